import javax.crypto.Cipher;
import javax.crypto.spec.SecretKeySpec;

/** A key is not unfit because the field that names its algorithm is null until it is set. */
public class UnsetAlgorithm {
    private String algorithm;

    public void configure() {
        algorithm = "AES";
    }

    public byte[] wrap(byte[] key, java.security.Key other) throws Exception {
        Cipher cipher = Cipher.getInstance("AESWrap");
        cipher.init(Cipher.WRAP_MODE, new SecretKeySpec(key, algorithm)); // unproven
        return cipher.wrap(other);
    }

    public static byte[] wrapWithMacKey(byte[] key, java.security.Key other) throws Exception {
        Cipher cipher = Cipher.getInstance("AESWrap");
        cipher.init(Cipher.WRAP_MODE, new SecretKeySpec(key, "HmacSHA256")); // expect: predicate
        return cipher.wrap(other);
    }
}
