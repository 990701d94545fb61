package library;

import java.security.Key;
import java.security.MessageDigest;
import java.util.function.Supplier;
import javax.crypto.Mac;

/** A dependency. Its own faults are not reported. */
public class Toolkit {
    public static String legacyName() {
        return "MD5";
    }

    public static String modernName() {
        return "SHA-256";
    }

    public static byte[] digest(String name) throws Exception {
        return MessageDigest.getInstance(name).digest();
    }

    public static byte[] digest(Supplier<String> name) throws Exception {
        return digest(name.get());
    }

    public static byte[] checksum() throws Exception {
        return MessageDigest.getInstance("MD5").digest();
    }

    public static void prepare(Mac mac, Key key) throws Exception {
        mac.init(key);
    }

    public static void generate(byte[] output, byte[] context) {
        new java.security.SecureRandom().nextBytes(output);
    }

    public static void describe(Mac mac) {
        System.out.println(mac.getAlgorithm());
    }
}
