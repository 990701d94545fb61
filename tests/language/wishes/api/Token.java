package api;

public class Token {
    public native boolean verify(byte[] key);
    public native String claims();
    public static native byte[] tag(byte[] data);
    public static native byte[] hash(byte[] data);
    public static native byte[] salted(byte[] data);
    public static native void store(byte[] data);
    public static native byte[] decrypt(byte[] data);
}
