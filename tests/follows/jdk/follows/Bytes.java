package follows;

import java.io.DataInputStream;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.security.MessageDigest;
import java.security.SecureRandom;
import java.util.Arrays;
import java.util.Base64;
import java.util.HexFormat;
import java.util.Random;
import java.util.concurrent.ThreadLocalRandom;
import javax.crypto.Cipher;
import javax.crypto.SecretKey;
import javax.crypto.spec.GCMParameterSpec;
import javax.crypto.spec.SecretKeySpec;

/** Where the bytes of a key come from. */
public class Bytes {
    private static byte[] fresh(int count) {
        byte[] bytes = new byte[count];
        new SecureRandom().nextBytes(bytes);
        return bytes;
    }

    public static void constants() {
        new SecretKeySpec(new byte[32], "AES"); // expect: constraint
        new SecretKeySpec(fresh(32), "AES"); // silent
        byte[] wiped = fresh(32);
        Arrays.fill(wiped, (byte) 7);
        new SecretKeySpec(wiped, "AES"); // expect: constraint
    }

    public static void wipedAfterUse() {
        byte[] key = fresh(32);
        new SecretKeySpec(key, "AES"); // silent
        Arrays.fill(key, (byte) 0);
    }

    public static void filledTooLate() {
        byte[] key = new byte[32];
        new SecretKeySpec(key, "AES"); // expect: constraint
        new SecureRandom().nextBytes(key);
    }

    public static void filledFromOutside(InputStream in, ByteBuffer buffer, byte[] given) throws Exception {
        byte[] read = new byte[32];
        new DataInputStream(in).readFully(read);
        new SecretKeySpec(read, "AES"); // unproven
        byte[] taken = new byte[32];
        buffer.get(taken);
        new SecretKeySpec(taken, "AES"); // unproven
        byte[] mixed = new byte[32];
        for (int i = 0; i < given.length; i++) {
            mixed[i % 32] ^= given[i];
        }
        new SecretKeySpec(mixed, "AES"); // unproven
        byte[] wrapped = new byte[32];
        ByteBuffer.wrap(wrapped).put(given);
        new SecretKeySpec(wrapped, "AES"); // unproven
    }

    public static void copies() {
        new SecretKeySpec(Arrays.copyOf("short".getBytes(), 16), "AES"); // expect: constraint
        new SecretKeySpec(Arrays.copyOfRange(fresh(64), 32, 64), "AES"); // silent
        new SecretKeySpec(ByteBuffer.allocate(16).putLong(1).putLong(2).array(), "AES"); // expect: constraint
        new SecretKeySpec(ByteBuffer.allocate(32).putInt(1).put(fresh(28)).array(), "AES"); // unproven
    }

    public static void encodings() {
        new SecretKeySpec(Base64.getUrlDecoder().decode("ZXhhbXBsZS1vbmx5LWtleQ"), "AES"); // expect: constraint
        new SecretKeySpec(Base64.getMimeDecoder().decode(Base64.getEncoder().encode(fresh(16))), "AES"); // silent
        new SecretKeySpec(HexFormat.ofDelimiter(":").parseHex("00:11:22:33"), "HmacSHA256"); // expect: constraint
        new SecretKeySpec(HexFormat.of().parseHex(HexFormat.of().formatHex(fresh(16))), "AES"); // silent
    }

    private static byte[] fromHex(String text) {
        byte[] bytes = new byte[text.length() / 2];
        for (int i = 0; i < text.length(); i += 2) {
            bytes[i / 2] = (byte) ((Character.digit(text.charAt(i), 16) << 4) + Character.digit(text.charAt(i + 1), 16));
        }
        return bytes;
    }

    public static void ownLoop(String given) {
        new SecretKeySpec(fromHex("00112233445566778899aabbccddeeff"), "AES"); // expect: constraint
        new SecretKeySpec(fromHex(given), "AES"); // unproven
    }

    private static byte[] hash(byte[] first, byte[] second) throws Exception {
        MessageDigest digest = MessageDigest.getInstance("SHA-256");
        digest.update(first);
        return digest.digest(second);
    }

    public static void digests(byte[] given) throws Exception {
        new SecretKeySpec(hash("label".getBytes(), "secret".getBytes()), "AES"); // expect: constraint
        new SecretKeySpec(hash(fresh(32), "label".getBytes()), "AES"); // unproven
        new SecretKeySpec(hash(given, "label".getBytes()), "AES"); // unproven
    }

    private static byte[] from(Random random) {
        byte[] bytes = new byte[32];
        random.nextBytes(bytes);
        return bytes;
    }

    public static void generators(Random given) throws Exception {
        new SecretKeySpec(from(new Random()), "AES"); // expect: constraint
        new SecretKeySpec(from(ThreadLocalRandom.current()), "AES"); // expect: constraint
        new SecretKeySpec(from(SecureRandom.getInstanceStrong()), "AES"); // silent
        new SecretKeySpec(from(given), "AES"); // unproven
        new SecretKeySpec(ByteBuffer.allocate(16).putDouble(Math.random()).array(), "AES"); // expect: constraint
        new SecretKeySpec(ByteBuffer.allocate(16).putLong(System.nanoTime()).array(), "AES"); // expect: constraint
    }

    public static void seeded() throws Exception {
        SecureRandom random = SecureRandom.getInstance("SHA1PRNG"); // may
        random.setSeed("password".getBytes()); // expect-one: seed constraint|predicate
        new SecretKeySpec(from(random), "AES"); // expect-one: seed constraint|predicate
    }

    public static Object lengths(SecretKey key) throws Exception {
        Cipher brief = Cipher.getInstance("AES/GCM/NoPadding");
        GCMParameterSpec nonce = new GCMParameterSpec(128, Arrays.copyOf(fresh(12), 4)); // expect-one: nonce constraint|contradiction
        brief.init(Cipher.ENCRYPT_MODE, key, nonce); // expect-one: nonce constraint|contradiction
        Cipher usual = Cipher.getInstance("AES/GCM/NoPadding");
        usual.init(Cipher.ENCRYPT_MODE, key, new GCMParameterSpec(128, Arrays.copyOf(fresh(32), 12))); // unproven
        return new Object[] { brief.doFinal(), usual.doFinal() };
    }
}
