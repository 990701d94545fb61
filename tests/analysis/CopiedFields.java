import java.security.MessageDigest;

/** Copying a field from one object to another gives it no new value. */
public class CopiedFields {
    public static class Sound {
        private final String name;

        public Sound() { name = "SHA-256"; }
        public Sound(Sound other) { name = other.name; }

        public byte[] hash(byte[] data) throws Exception {
            return MessageDigest.getInstance(name).digest(data); // silent
        }
    }

    public static class Weak {
        private final String name;

        public Weak() { name = "MD5"; }
        public Weak(Weak other) { name = other.name; }

        public byte[] hash(byte[] data) throws Exception {
            return MessageDigest.getInstance(name).digest(data); // expect: constraint
        }
    }
}
