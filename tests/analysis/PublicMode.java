package analysis;

import java.security.MessageDigest;

/** A mode that a public method sets may be one that no caller in the input selects. */
public class PublicMode {
    private int mode;

    public void select(int mode) {
        this.mode = mode;
    }

    public void selectFirst() {
        select(1);
    }

    public byte[] bad(byte[] data) throws Exception {
        if (mode != 2) {
            throw new IllegalStateException();
        }
        return MessageDigest.getInstance("MD5").digest(data); // expect: constraint
    }

    public static byte[] either(boolean isLegacy, byte[] data) throws Exception {
        return MessageDigest.getInstance(isLegacy ? "MD5" : "SHA-256").digest(data); // expect-unproven: caller
    }

    public static byte[] current(byte[] data) throws Exception {
        return either(false, data);
    }

    public byte[] good(byte[] data) throws Exception {
        if (mode != 2) {
            throw new IllegalStateException();
        }
        return MessageDigest.getInstance("SHA-256").digest(data); // silent
    }
}
