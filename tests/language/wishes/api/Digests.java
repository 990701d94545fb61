package api;

public class Digests {
    public static String md5Hex(String text) { return text; }
    public static String md5Hex(byte[] bytes, int offset) { return null; }
    public static byte[] md5(byte[] bytes) { return bytes; }
    public static String sha256Hex(String text) { return text; }
    public static String sha1Hex(String text, boolean salted) { return text; }
}
