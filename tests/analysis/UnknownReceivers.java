package analysis;

import java.security.MessageDigest;

/** Two calls on one unknown receiver reach the methods of one class. */
public class UnknownReceivers {
    public interface Profile {
        boolean isLegacy();

        String digest();
    }

    public static final class Legacy implements Profile {
        public boolean isLegacy() {
            return true;
        }

        public String digest() {
            return "MD5";
        }
    }

    public static final class Current implements Profile {
        public boolean isLegacy() {
            return false;
        }

        public String digest() {
            return "SHA-256";
        }
    }

    public static byte[] bad(Profile profile, byte[] data) throws Exception {
        String name = profile.isLegacy() ? profile.digest() : "SHA-512";
        return MessageDigest.getInstance(name).digest(data); // expect: constraint
    }

    public static byte[] good(Profile profile, byte[] data) throws Exception {
        String name = profile.isLegacy() ? "SHA-512" : profile.digest();
        return MessageDigest.getInstance(name).digest(data); // silent
    }

    public interface Sink {
        void take(String name) throws Exception;
    }

    public static final class Hashing implements Sink {
        public void take(String name) throws Exception {
            MessageDigest.getInstance(name).digest(); // unproven
        }
    }

    public static final class Logging implements Sink {
        public void take(String name) {
            System.out.println(name);
        }
    }

    /** Nothing says that a caller passes the sink that hashes. */
    public static void goodForSomeSink(Sink sink) throws Exception {
        sink.take("MD5");
    }

    public abstract static class Template {
        abstract void take(String name) throws Exception;

        /** Every subclass inherits this. */
        public void badForOneSubclass() throws Exception {
            take("MD5");
        }
    }

    public static final class HashingTemplate extends Template {
        void take(String name) throws Exception {
            MessageDigest.getInstance(name).digest(); // expect: constraint
        }
    }

    public static final class LoggingTemplate extends Template {
        void take(String name) {
            System.out.println(name);
        }
    }
}
