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
}
