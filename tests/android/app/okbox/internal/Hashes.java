package okbox.internal;

import java.security.GeneralSecurityException;
import java.security.MessageDigest;

/** Stands for a library that the app bundles. */
public class Hashes {
    public static byte[] quick(byte[] data) throws GeneralSecurityException {
        return MessageDigest.getInstance("MD5").digest(data); // expect: constraint
    }

    public static byte[] named(String algorithm, byte[] data) throws GeneralSecurityException {
        return MessageDigest.getInstance(algorithm).digest(data);
    }
}
