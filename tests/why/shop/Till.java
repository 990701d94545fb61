package shop;

import java.security.MessageDigest;
import javax.crypto.Mac;
import javax.crypto.SecretKey;

public class Till {
    private static boolean isLegacy() {
        return false;
    }

    public static byte[] dead(byte[] data) throws Exception {
        if (isLegacy()) {
            return MessageDigest.getInstance("MD5").digest(data);
        }
        return MessageDigest.getInstance("SHA-256").digest(data);
    }

    private static byte[] hash(String name, byte[] data) throws Exception {
        return MessageDigest.getInstance(name).digest(data);
    }

    public static int callers(byte[] data) throws Exception {
        return hash("SHA-256", data).length + hash("SHA-512", data).length;
    }

    public static byte[] open(String name) throws Exception {
        return MessageDigest.getInstance(name).digest();
    }

    public static byte[] missing() throws Exception {
        return MessageDigest.getInstance(other.Settings.digest()).digest();
    }

    public static byte[] unready(SecretKey key, boolean isKeyed) throws Exception {
        Mac mac = Mac.getInstance("HmacSHA256");
        if (isKeyed) {
            mac.init(key);
        }
        return mac.doFinal();
    }

    public static String plain(int count) {
        return "items: ".concat(Integer.toString(count));
    }

    private static int ackermann(int m, int n) {
        return m == 0 ? n + 1 : n == 0 ? ackermann(m - 1, 1) : ackermann(m - 1, ackermann(m, n - 1));
    }

    public static byte[] far() throws Exception {
        String name = "SHA-" + ackermann(4, 1);
        return MessageDigest.getInstance(name).digest();
    }
}
