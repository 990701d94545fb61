package analysis;

import java.security.MessageDigest;

/** In a method of one subclass, an inherited field does not have what the constructor of another puts there. */
public class SiblingMethods {
    static class Scheme {
        final String digest;

        Scheme(String digest) {
            this.digest = digest;
        }
    }

    public abstract static class Base {
        final Scheme scheme;

        Base(Scheme scheme) {
            this.scheme = scheme;
        }

        public byte[] hash(byte[] data) throws Exception {
            return hashAs(data, "");
        }

        abstract byte[] hashAs(byte[] data, String suffix) throws Exception;
    }

    public static class Good extends Base {
        public Good() {
            super(new Scheme("SHA-256"));
        }

        byte[] hashAs(byte[] data, String suffix) throws Exception {
            return MessageDigest.getInstance(scheme.digest + suffix).digest(data); // silent
        }
    }

    public static class Bad extends Base {
        public Bad() {
            super(new Scheme("MD5"));
        }

        byte[] hashAs(byte[] data, String suffix) throws Exception {
            return MessageDigest.getInstance(scheme.digest + suffix).digest(data); // expect: constraint
        }
    }
}
