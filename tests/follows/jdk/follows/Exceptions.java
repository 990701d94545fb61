package follows;

import static java.security.MessageDigest.getInstance;

import java.io.IOException;
import java.io.InputStream;
import java.security.InvalidKeyException;
import javax.crypto.Mac;
import javax.crypto.SecretKey;

/** Handlers, finally and try-with-resources. */
public class Exceptions {
    public static void fallback(InputStream in) throws Exception {
        String weakened = "SHA-256";
        String kept = "MD5";
        try {
            in.read();
            kept = "SHA-256";
        } catch (IOException failure) {
            weakened = "MD5";
            kept = "SHA-512";
        }
        getInstance(weakened).digest(); // expect: constraint
        getInstance(kept).digest(); // silent
    }

    public static void overwriteThatMayBeSkipped(InputStream in) throws Exception {
        String name = "MD5";
        try {
            in.read();
            name = "SHA-256";
        } catch (IOException ignored) {
            in.close();
        }
        getInstance(name).digest(); // expect: constraint
    }

    public static byte[] swallowedFailureOfInit(SecretKey key) throws Exception {
        Mac mac = Mac.getInstance("HmacSHA256");
        try {
            mac.init(key);
        } catch (InvalidKeyException failure) {
            failure.printStackTrace();
        }
        return mac.doFinal(); // may
    }

    public static void finishedInFinally(SecretKey key, InputStream in, byte[] tag) throws Exception {
        Mac mac = Mac.getInstance("HmacSHA256");
        mac.init(key);
        try {
            mac.update(in.readAllBytes()); // silent
        } finally {
            mac.doFinal(tag, 0);
        }
    }

    public static byte[] abandonedByThrowing(SecretKey key, byte[] data) throws Exception {
        Mac mac = Mac.getInstance("HmacSHA256");
        mac.init(key);
        mac.update(data); // silent
        if (data.length == 0) {
            throw new IOException("empty");
        }
        return mac.doFinal();
    }

    public static byte[] abandonedByReturning(SecretKey key, byte[] data) throws Exception {
        Mac mac = Mac.getInstance("HmacSHA256");
        mac.init(key);
        mac.update(data); // expect: incomplete
        return data.length == 0 ? data : mac.doFinal();
    }

    public static void finishedByClose(SecretKey key, byte[] data, byte[] tag) throws Exception {
        Mac mac = Mac.getInstance("HmacSHA256");
        mac.init(key);
        try (AutoCloseable finisher = () -> mac.doFinal(tag, 0)) {
            mac.update(data); // silent
        }
    }
}
