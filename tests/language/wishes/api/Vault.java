package api;

public class Vault {
    public Vault(byte[] key) {}
    public static native byte[] decode(String text, int flags);
    public static native void fill(byte[] buffer);
    public static native void roll(byte[] buffer);
    public static native void log(String what, String text);
}
