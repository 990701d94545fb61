package analysis;

import java.io.BufferedReader;
import java.math.BigInteger;
import java.security.Key;
import java.security.MessageDigest;
import java.security.spec.RSAPrivateKeySpec;
import java.util.Base64;
import javax.crypto.Cipher;
import javax.crypto.Mac;
import javax.crypto.spec.SecretKeySpec;

/** Correct code that has a wrong-looking path, each beside a misuse of the same shape. */
public class RealCodeShapes {
    public enum Hash {
        OLD("MD5"), NEW("SHA-256");

        final String name;

        Hash(String name) {
            this.name = name;
        }
    }

    public static byte[] goodAnyConstant(Hash hash, byte[] data) throws Exception {
        return MessageDigest.getInstance(hash.name).digest(data); // expect-unproven: caller
    }

    public static byte[] badThatConstant(byte[] data) throws Exception {
        return MessageDigest.getInstance(Hash.OLD.name).digest(data); // expect: constraint
    }

    public static byte[] goodCast(boolean isMac, Key key) throws Exception {
        Object engine = isMac ? Mac.getInstance("HmacSHA256") : Cipher.getInstance("AES/GCM/NoPadding");
        Mac mac = (Mac) engine;
        mac.init(key);
        return mac.doFinal();
    }

    public static byte[] goodClone(Key key) throws Exception {
        Mac mac = Mac.getInstance("HmacSHA256");
        mac.init(key);
        return ((Mac) mac.clone()).doFinal();
    }

    public static byte[] badNoInit() throws Exception {
        return Mac.getInstance("HmacSHA256").doFinal(); // expect: typestate
    }

    public static Key goodBuilderStillEmpty(BufferedReader in) throws Exception {
        StringBuilder text = new StringBuilder();
        for (String line = in.readLine(); !line.startsWith("--"); line = in.readLine()) {
            text.append(line);
        }
        return new SecretKeySpec(Base64.getDecoder().decode(text.toString()), "AES");
    }

    public static Key badBuilder() {
        StringBuilder text = new StringBuilder().append("c2l4dGVlbiBsZXR0ZXJzLg==");
        return new SecretKeySpec(Base64.getDecoder().decode(text.toString()), "AES"); // expect: constraint
    }

    public static Object goodEmptyNumber(BigInteger modulus, String text) {
        byte[] bytes = text.isEmpty() ? new byte[0] : Base64.getDecoder().decode(text);
        return new RSAPrivateKeySpec(modulus, new BigInteger(1, bytes));
    }
}
