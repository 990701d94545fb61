package follows;

import static java.security.MessageDigest.getInstance;

import java.security.SecureRandom;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import javax.crypto.KeyGenerator;
import javax.crypto.Mac;
import javax.crypto.spec.SecretKeySpec;

/** Fields, aliases, and objects that outlive the method that made them. */
public class Fields {
    private static class Box {
        String name;
        Box next;
        List<byte[]> keys = new ArrayList<>();
    }

    public static void strongUpdate() throws Exception {
        Box box = new Box();
        box.name = "MD5";
        getInstance(box.name).digest(); // expect: constraint
        rename(box, "SHA-256");
        getInstance(box.name).digest(); // silent
    }

    public static void updateOfOneOfTwo(boolean which) throws Exception {
        Box first = new Box();
        Box second = new Box();
        first.name = "MD5";
        second.name = "SHA-256";
        (which ? first : second).name = "SHA-512";
        getInstance(first.name).digest(); // expect: constraint
        getInstance(second.name).digest(); // silent
    }

    public static void writtenAfterTheRead() throws Exception {
        Box box = new Box();
        box.name = "SHA-256";
        getInstance(box.name).digest(); // silent
        box.name = "MD5";
    }

    public static void writtenForTheNextRound(int rounds) throws Exception {
        Box box = new Box();
        box.name = "SHA-256";
        for (int i = 0; i < rounds; i++) {
            getInstance(box.name).digest(); // expect: constraint
            box.name = "MD5";
        }
    }

    public static void cycle() throws Exception {
        Box first = new Box();
        first.next = new Box();
        first.next.next = first;
        rename(first, "MD5");
        rename(first.next, "SHA-256");
        getInstance(first.next.next.name).digest(); // expect: constraint
        getInstance(first.next.next.next.name).digest(); // silent
    }

    private static void rename(Box box, String name) {
        box.name = name;
    }

    public static List<Callable<Object>> keyInListInFieldInLambda() {
        Box fixed = new Box();
        fixed.keys.add(new byte[32]);
        Box fresh = new Box();
        fresh.keys.add(new SecureRandom().generateSeed(32));
        Callable<Object> bad = () -> new SecretKeySpec(fixed.keys.get(0), "AES"); // expect: constraint
        Callable<Object> good = () -> new SecretKeySpec(fresh.keys.get(0), "AES"); // silent
        return List.of(bad, good);
    }

    public static final class Switchable {
        private String name = "SHA-256";

        public void beCompatible() {
            name = "MD5";
        }

        public byte[] digest() throws Exception {
            return getInstance(name).digest(); // expect: constraint
        }
    }

    public static final class Upgradable {
        private String name = "SHA-256";

        public void beStrong() {
            name = "SHA-512";
        }

        public byte[] digest() throws Exception {
            return getInstance(name).digest(); // silent
        }
    }

    public static final class Ready {
        private final Mac mac = Mac.getInstance("HmacSHA256");

        public Ready() throws Exception {
            mac.init(KeyGenerator.getInstance("HmacSHA256").generateKey());
        }

        public void add(byte[] data) {
            mac.update(data);
        }

        public byte[] finish() {
            return mac.doFinal();
        }
    }

    public static final class NeverReady {
        private final Mac mac;

        public NeverReady() throws Exception {
            mac = Mac.getInstance("HmacSHA256");
        }

        public byte[] finish(byte[] data) {
            return mac.doFinal(data); // expect: typestate
        }
    }

    private static class Holder {
        static final String WEAK = "MD".concat("5");
        static final String SOUND = WEAK.isEmpty() ? WEAK : "SHA-256";
    }

    public static void initialisers() throws Exception {
        getInstance(Holder.WEAK).digest(); // expect: constraint
        getInstance(Holder.SOUND).digest(); // silent
    }
}
