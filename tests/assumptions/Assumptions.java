package assumptions;

import static java.security.MessageDigest.getInstance;

import java.io.IOException;
import java.io.InputStream;
import java.security.MessageDigest;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.prefs.Preferences;
import javax.crypto.spec.PBEKeySpec;
import javax.crypto.spec.SecretKeySpec;

/** One case for each assumption, which the comment before its marker names. */
public class Assumptions {
    public static byte[] outsideTest() throws Exception {
        String name = System.getenv("OLD") == null ? "SHA-256" : "MD5";
        return getInstance(name).digest(); /* OutsideTest */ // expect: constraint
    }

    public static byte[] afterFailure(InputStream in) throws Exception {
        String name = "SHA-256";
        try {
            in.reset();
        } catch (IOException e) {
            name = "MD5";
        }
        return getInstance(name).digest(); /* Throws */ // expect: constraint
    }

    public static byte[] unset(Preferences settings) throws Exception {
        return getInstance(settings.get("digest", "MD5")).digest(); /* Default */ // expect: constraint
    }

    public static class Modes {
        private String name = "SHA-256";

        public void useOld() {
            name = "MD5";
        }

        public byte[] hash() throws Exception {
            return getInstance(name).digest(); /* FieldValue */ // expect: constraint
        }
    }

    public static class Open {
        public String name = "MD5";

        public byte[] hash() throws Exception {
            return getInstance(name).digest(); /* FieldChange */ // expect: constraint
        }
    }

    public static byte[] emptyLoop(int count) throws Exception {
        String name = "MD5";
        for (int i = 0; i < count; i++) {
            name = "SHA-256";
        }
        return getInstance(name).digest(); /* EmptyLoop */ // unproven
    }

    public static byte[] changedAnswer(java.net.Socket socket) throws Exception {
        String name = socket.isClosed() ? "MD5" : "SHA-256";
        return getInstance(socket.isClosed() ? "SHA-256" : name).digest(); /* ChangedAnswer */ // unproven
    }

    interface Profile {
        String name();
    }

    static class Old implements Profile {
        public String name() {
            return "MD5";
        }
    }

    static class Current implements Profile {
        public String name() {
            return "SHA-256";
        }
    }

    static byte[] dispatch(Profile profile, int count) throws Exception {
        byte[] digest = getInstance(profile.name()).digest(); /* Dispatch */ // unproven
        return count == 0 ? digest : again(profile, count);
    }

    static byte[] again(Profile profile, int count) throws Exception {
        return dispatch(profile, count - 1);
    }

    public static byte[] undecidedConstant() throws Exception {
        byte[] hash = getInstance("SHA-256").digest("constant".getBytes());
        return getInstance(hash[0] == 7 ? "MD5" : "SHA-256").digest(); /* UndecidedConstant */ // unproven
    }

    private static int ackermann(int m, int n) {
        return m == 0 ? n + 1 : n == 0 ? ackermann(m - 1, 1) : ackermann(m - 1, ackermann(m, n - 1));
    }

    public static byte[] unexplored() throws Exception {
        return getInstance(ackermann(4, 1) == 7 ? "MD5" : "SHA-256").digest(); /* Unexplored */ // unproven
    }

    public static byte[] unknownKey(String key) throws Exception {
        Map<String, String> names = new HashMap<>();
        names.put("digest", "SHA-256");
        names.put(key, "MD5");
        return getInstance(names.get("digest")).digest(); /* UnknownKey */ // unproven
    }

    public static class Scheme {
        final String name;

        public Scheme() {
            name = "SHA-256";
        }

        public Scheme(int version) {
            name = "MD5";
        }
    }

    public static byte[] unknownObject() throws Exception {
        Scheme scheme = (Scheme) System.getProperties().get("scheme");
        return getInstance(scheme.name).digest(); /* UnknownObject */ // unproven
    }

    static class Heir extends Absent {}

    public static byte[] missingClass() throws Exception {
        Object heir = new Heir();
        return getInstance(heir instanceof Runnable ? "MD5" : "SHA-256").digest(); /* MissingClass */ // unproven
    }

    public static Runnable callOrder() {
        Job job = new Job();
        job.name = "MD5";
        return job;
    }

    static class Job implements Runnable {
        String name;

        public void run() {
            try {
                getInstance(name).digest(); /* CallOrder */ // expect: constraint
            } catch (Exception e) {
                throw new IllegalStateException(e);
            }
        }
    }

    public static class Lazy {
        private int rounds;

        void configure() {
            rounds = 600_000;
        }

        public PBEKeySpec spec(char[] password, byte[] salt) {
            return new PBEKeySpec(password, salt, rounds, 256); /* UnsetField */ // unproven
        }
    }

    public static SecretKeySpec blankBuffer(byte[] decoded) {
        byte[] key = new byte[32];
        if (decoded != null) {
            System.arraycopy(decoded, 0, key, 0, 32);
        }
        return new SecretKeySpec(key, "AES"); /* BlankBuffer */ // unproven
    }

    public static class Resettable {
        private int rounds = 600_000;

        void reset() {
            rounds = -1;
        }

        public PBEKeySpec spec(char[] password, byte[] salt) {
            return new PBEKeySpec(password, salt, rounds, 256); /* EmptyData */ // unproven
        }
    }

    public enum Hash {
        OLD("MD5"),
        CURRENT("SHA-256");

        final String algorithm;

        Hash(String algorithm) {
            this.algorithm = algorithm;
        }

        public byte[] of(byte[] data) throws Exception {
            return getInstance(algorithm).digest(data); /* UnchosenValue */ // unproven
        }
    }

    public static class Wiping {
        private char[] password;

        public void use(char[] given) {
            password = given;
            Arrays.fill(given, ' ');
        }

        public PBEKeySpec spec(byte[] salt) {
            return new PBEKeySpec(password, salt, 600_000, 256); /* Wiped */ // unproven
        }
    }

    public static class Configured {
        private final String name = ackermann(4, 1) == 7 ? "MD5" : "SHA-256";

        public byte[] hash() throws Exception {
            return getInstance(name).digest(); /* UnprovenStore */ // unproven
        }
    }

    public static void unknownArgument(java.net.URLConnection connection, boolean caches) {
        connection.setUseCaches(caches); /* UnknownArgument */
    }

    public static MessageDigest unlistedName() throws Exception {
        return getInstance("HOUSE-512"); /* UnlistedName */ // expect-unproven: external
    }
}

class Absent {}
