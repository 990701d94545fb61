package analysis;

import java.security.MessageDigest;

/** Values that pass through direct and mutual recursion. */
public class Recursion {
    public static byte[] badDirect(int depth, byte[] data) throws Exception {
        return MessageDigest.getInstance(descend("MD5", depth)).digest(data); // expect: constraint
    }

    public static byte[] goodDirect(int depth, byte[] data) throws Exception {
        return MessageDigest.getInstance(descend("SHA-256", depth)).digest(data); // silent
    }

    public static byte[] badMutual(int depth, byte[] data) throws Exception {
        return MessageDigest.getInstance(even("MD5", "SHA-256", depth)).digest(data); // expect: constraint
    }

    public static byte[] goodMutual(int depth, byte[] data) throws Exception {
        return MessageDigest.getInstance(even("SHA-256", "MD5", depth)).digest(data); // silent
    }

    private static String descend(String name, int depth) {
        return depth <= 0 ? name : descend(name, depth - 1);
    }

    private static String even(String name, String decoy, int depth) {
        return depth <= 0 ? name : odd(decoy, name, depth - 1);
    }

    private static String odd(String decoy, String name, int depth) {
        return depth <= 0 ? name : even(name, decoy, depth - 1);
    }
}
