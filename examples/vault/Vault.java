import java.nio.charset.StandardCharsets;
import java.security.GeneralSecurityException;
import java.security.MessageDigest;
import javax.crypto.Cipher;
import javax.crypto.spec.SecretKeySpec;

/** Two misuses and one correct use. vault.jar is this file, built with `javac -g --release 8` and `jar`. */
public class Vault {
    private static final String SECRET = "correct horse 42";

    public static byte[] seal(byte[] data) throws GeneralSecurityException {
        Cipher cipher = cipher("AES");
        cipher.init(Cipher.ENCRYPT_MODE, key());
        return cipher.doFinal(data);
    }

    public static byte[] fingerprint(byte[] data) throws GeneralSecurityException {
        return MessageDigest.getInstance("SHA-256").digest(data);
    }

    private static Cipher cipher(String transformation) throws GeneralSecurityException {
        return Cipher.getInstance(transformation);
    }

    private static SecretKeySpec key() {
        return new SecretKeySpec(SECRET.getBytes(StandardCharsets.UTF_8), "AES");
    }
}
