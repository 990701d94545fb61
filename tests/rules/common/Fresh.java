package common;

import java.security.SecureRandom;
import javax.crypto.KeyGenerator;
import javax.crypto.SecretKey;
import javax.crypto.spec.GCMParameterSpec;

/** Sound values for the fixtures of every rule set. */
public class Fresh {
    public static byte[] bytes() {
        byte[] bytes = new byte[32];
        new SecureRandom().nextBytes(bytes);
        return bytes;
    }

    public static GCMParameterSpec nonce() {
        return new GCMParameterSpec(128, bytes());
    }

    public static SecretKey key() throws Exception {
        return KeyGenerator.getInstance("AES").generateKey();
    }
}
