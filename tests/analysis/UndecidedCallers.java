package analysis;

import java.security.MessageDigest;

/** A helper's bad value is not proven while a caller's constants, which may exclude it, are not worked out. */
public class UndecidedCallers {
    private static byte[] hash(boolean isLegacy, byte[] data) throws Exception {
        return MessageDigest.getInstance(isLegacy ? "MD5" : "SHA-256").digest(data); // expect-unproven: budget
    }

    public static byte[] good(byte[] data) throws Exception {
        int sum = 0;
        for (int i = 0; i < 1000; i++) sum += 2;
        return hash(sum < 0, data);
    }

    private static byte[] sameHash(boolean isLegacy, byte[] data) throws Exception {
        return MessageDigest.getInstance(isLegacy ? "MD5" : "SHA-256").digest(data); // expect: constraint
    }

    public static byte[] bad(byte[] data) throws Exception {
        return sameHash(data.length < 16, data);
    }
}
