package follows;

import static java.security.MessageDigest.getInstance;

import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.channels.ReadableByteChannel;
import java.security.SecureRandom;
import java.util.*;
import java.util.concurrent.ExecutorService;
import java.util.function.Consumer;
import java.util.stream.Stream;
import javax.crypto.*;
import javax.crypto.spec.GCMParameterSpec;
import javax.crypto.spec.SecretKeySpec;

/** Correct code in which a bad value or a wrong order is close at hand. Nothing here may be proven. */
public class LooksWrong {
    private static final byte[] FILLED_AT_START = new byte[32];

    static {
        new SecureRandom().nextBytes(FILLED_AT_START);
    }

    public static void zerosFilledByOthers(Mac mac, Cipher cipher, ReadableByteChannel channel, Consumer<byte[]> filler)
            throws Exception {
        new SecretKeySpec(FILLED_AT_START, "AES"); // silent
        byte[][] keys = { new byte[32], new byte[32], new byte[32], new byte[32] };
        mac.doFinal(keys[0], 0);
        new SecretKeySpec(keys[0], "AES"); // unproven
        cipher.doFinal(new byte[48], 0, 48, keys[1]);
        new SecretKeySpec(keys[1], "AES"); // unproven
        channel.read(ByteBuffer.wrap(keys[2]));
        new SecretKeySpec(keys[2], "AES"); // unproven
        filler.accept(keys[3]);
        new SecretKeySpec(keys[3], "AES"); // unproven
    }

    public static void zerosFilledInLoops(InputStream in, int count) throws Exception {
        byte[] key = new byte[32];
        for (int done = 0; done < key.length; ) {
            done += in.read(key, done, key.length - done);
        }
        new SecretKeySpec(key, "AES"); // unproven
        byte[][] keys = new byte[count][32];
        for (byte[] each : keys) {
            new SecureRandom().nextBytes(each);
        }
        new SecretKeySpec(keys[0], "AES"); // unproven
    }

    public static void constantMixedWithSecret(byte[] secret) {
        byte[] padded = new byte[64];
        Arrays.fill(padded, (byte) 0x36);
        for (int i = 0; i < secret.length; i++) {
            padded[i] ^= secret[i];
        }
        new SecretKeySpec(padded, "HmacSHA256"); // unproven
        byte[] labelled = Arrays.copyOf("label".getBytes(), 5 + secret.length);
        System.arraycopy(secret, 0, labelled, 5, secret.length);
        new SecretKeySpec(labelled, "HmacSHA256"); // unproven
        byte[] alphabet = "abcdefghijklmnopqrstuvwxyz012345".getBytes();
        byte[] drawn = new byte[64];
        for (int i = 0; i < drawn.length; i++) {
            drawn[i] = alphabet[new SecureRandom().nextInt(32)];
        }
        new SecretKeySpec(drawn, "HmacSHA256"); // unproven
    }

    public static void secureGeneratorsInDisguise() {
        byte[] key = new byte[32];
        new Random() {
            @Override public void nextBytes(byte[] bytes) {
                new SecureRandom().nextBytes(bytes);
            }
        }.nextBytes(key);
        new SecretKeySpec(key, "AES"); // unproven
    }

    public static final class Configured {
        private byte[] key = new byte[0];
        private int bits = -1;
        private int required;

        public void configure(byte[] key, int bits, int required) {
            this.key = key;
            this.bits = bits;
            this.required = required;
        }

        public SecretKey key() throws Exception {
            if (key.length > 0) {
                return new SecretKeySpec(key, "AES"); // unproven
            }
            KeyGenerator generator = KeyGenerator.getInstance("AES");
            if (bits > 0) {
                generator.init(bits); // unproven
            } else if (required != 0) {
                generator.init(required); // unproven
            }
            return generator.generateKey();
        }
    }

    public static final class Injected {
        private int bits;
        private byte[] key;

        public Object[] keys() throws Exception {
            KeyGenerator generator = KeyGenerator.getInstance("AES");
            generator.init(bits); // unproven
            return new Object[] { generator.generateKey(), new SecretKeySpec(key, "AES") }; // unproven
        }
    }

    /** NIST SP 800-38D allows a counter as the nonce. */
    public static final class Counting {
        private final SecretKey key = KeyGenerator.getInstance("AES").generateKey();
        private long sent;

        public Counting() throws Exception { }

        public byte[] seal(byte[] data) throws Exception {
            byte[] nonce = ByteBuffer.allocate(12).putLong(4, ++sent).array();
            Cipher cipher = Cipher.getInstance("AES/GCM/NoPadding");
            cipher.init(Cipher.ENCRYPT_MODE, key, new GCMParameterSpec(128, nonce)); // unproven
            return cipher.doFinal(data);
        }
    }

    public static final class InitialisedOnDemand {
        private final Mac mac = Mac.getInstance("HmacSHA256");
        private boolean ready;

        public InitialisedOnDemand() throws Exception { }

        public byte[] sign(SecretKey key) throws Exception {
            if (!ready) {
                mac.init(key);
                ready = true;
            }
            return mac.doFinal(); // unproven
        }
    }

    public static List<byte[]> initialisedInOneLoopAndUsedInAnother(SecretKey key) throws Exception {
        List<Mac> macs = List.of(Mac.getInstance("HmacSHA256"), Mac.getInstance("HmacSHA512"));
        for (Mac mac : macs) {
            mac.init(key);
        }
        List<byte[]> tags = new ArrayList<>();
        for (Mac mac : macs) {
            tags.add(mac.doFinal()); // unproven
        }
        return tags;
    }

    public static byte[] initialisedElsewhere(SecretKey key, ExecutorService pool) throws Exception {
        Mac mac = Mac.getInstance("HmacSHA256");
        pool.submit(() -> {
            mac.init(key);
            return null;
        }).get();
        return mac.doFinal(); // unproven
    }

    public static byte[] initialisedInTheFirstRound(SecretKey key, byte[][] parts) throws Exception {
        Mac mac = Mac.getInstance("HmacSHA256");
        byte[] tag = null;
        for (int i = 0; i < parts.length; i++) {
            if (i == 0) {
                mac.init(key);
            }
            tag = mac.doFinal(parts[i]); // unproven
        }
        return tag;
    }

    private static void refuse(String name) {
        throw new IllegalArgumentException(name);
    }

    public static void refusedBeforeUse(boolean old) throws Exception {
        String name = old ? "MD5" : "SHA-256";
        if (Set.of("MD5", "SHA-1").contains(name)) {
            refuse(name);
        }
        getInstance(name).digest(); // unproven
    }

    public static void exitsBeforeUse(boolean known) throws Exception {
        String name = "MD5";
        if (known) {
            name = "SHA-256";
        } else {
            System.exit(1);
        }
        getInstance(name).digest(); // unproven
    }

    private enum Digest {
        MD5(false), SHA256(true);

        final boolean sound;

        Digest(boolean sound) {
            this.sound = sound;
        }
    }

    public static void filtered() throws Exception {
        for (Digest digest : Digest.values()) {
            if (digest.sound) {
                getInstance(digest.name()).digest(); // unproven
            }
        }
        getInstance(Stream.of("MD5", "SHA-256").filter(name -> name.length() > 3).findFirst().get()).digest(); // unproven
        List<String> names = new ArrayList<>(List.of("MD5", "SHA-256"));
        names.removeIf(name -> name.startsWith("MD"));
        getInstance(names.get(0)).digest(); // unproven
        Map<String, String> byAge = new HashMap<>(Map.of("any", "MD5"));
        byAge.replaceAll((age, name) -> "SHA-256");
        getInstance(byAge.get("any")).digest(); // unproven
        String[] sorted = { "SHA-256", "MD5" };
        Arrays.sort(sorted);
        getInstance(sorted[1]).digest(); // unproven
    }
}
