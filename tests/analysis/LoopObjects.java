package analysis;

import java.security.MessageDigest;

/** An object that a late round of a loop makes has the values that this round gives it. */
public class LoopObjects {
    static class Options {
        String digest;
    }

    public static void bad(byte[] data) throws Exception {
        for (int i = 0; i < 1000; i++) {
            if (i > data.length + 500 || i > 500) {
                Options options = new Options();
                options.digest = "MD5";
                MessageDigest.getInstance(options.digest).digest(data); // expect: constraint
            }
        }
    }

    public static void good(byte[] data) throws Exception {
        for (int i = 0; i < 1000; i++) {
            if (i > data.length + 500 || i > 500) {
                Options options = new Options();
                options.digest = "SHA-256";
                MessageDigest.getInstance(options.digest).digest(data); // silent
            }
        }
    }
}
