import javax.crypto.spec.SecretKeySpec;

/** Copying no bytes out of a blank buffer makes no constant key. */
public class EmptyCopies {
    private static byte[] prefix(byte[] buffer, int count) {
        byte[] copy = new byte[count];
        System.arraycopy(buffer, 0, copy, 0, count);
        return copy;
    }

    public static SecretKeySpec nothingDecoded() {
        return new SecretKeySpec(prefix(new byte[32], 0), "AES"); // silent
    }

    public static SecretKeySpec blank() {
        return new SecretKeySpec(prefix(new byte[32], 16), "AES"); // expect: constraint
    }
}
