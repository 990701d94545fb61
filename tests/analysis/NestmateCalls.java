import java.security.MessageDigest;

/** A method of a subclass does not override a private one, which a nestmate calls virtually. */
public class NestmateCalls {
    static class Base {
        private String sound() { return "SHA-256"; }
        private String weak() { return "MD5"; }
    }

    static class Sub extends Base {
        String sound() { return "MD5"; }
        String weak() { return "SHA-256"; }
    }

    public static byte[] correct(byte[] data) throws Exception {
        Base base = new Sub();
        return MessageDigest.getInstance(base.sound()).digest(data);
    }

    public static byte[] misuse(byte[] data) throws Exception {
        Base base = new Sub();
        return MessageDigest.getInstance(base.weak()).digest(data); // expect: constraint
    }
}
