package unproven;

import static java.security.MessageDigest.getInstance;

import java.nio.file.Files;
import java.nio.file.Path;
import javax.crypto.Mac;
import javax.crypto.spec.SecretKeySpec;
import library.Toolkit;

/** What cannot be followed is unproven, with its reason. The library is not given to the checker. */
public class Reasons {
    public static void caller(String name, String[] names) throws Exception {
        getInstance(name).digest(); // expect-unproven: caller
        getInstance(names[0]).digest(); // expect-unproven: caller
        getInstance("SHA-" + name).digest(); // expect-unproven: caller
    }

    public static void external() throws Exception {
        getInstance(System.getenv("DIGEST")).digest(); // expect-unproven: external
        getInstance(Files.readString(Path.of("MD5"))).digest(); // expect-unproven: external
    }

    public static byte[] missingClass() throws Exception {
        getInstance(Toolkit.legacyName()).digest(); // expect-unproven: missing-class
        Mac mac = Mac.getInstance("HmacSHA256");
        Toolkit.describe(mac);
        return mac.doFinal(); // expect-unproven: missing-class
    }

    public static SecretKeySpec filledByMissingClass() {
        byte[] key = new byte[32];
        Toolkit.generate(key, null);
        return new SecretKeySpec(key, "AES"); // expect-unproven: missing-class
    }

    public static byte[] reflection(String method) throws Exception {
        getInstance((String) Reasons.class.getMethod(method).invoke(null)).digest(); // expect-unproven: reflection
        getInstance((String) Reasons.class.getField(method).get(null)).digest(); // expect-unproven: reflection
        Mac mac = Mac.getInstance("HmacSHA256");
        Reasons.class.getMethod(method, Mac.class).invoke(null, mac);
        return mac.doFinal(); // expect-unproven: reflection
    }

    private static native String nameFromC();

    private static native void fillFromC(byte[] bytes);

    public static void nativeCode() throws Exception {
        getInstance(nameFromC()).digest(); // expect-unproven: native
        byte[] key = new byte[32];
        fillFromC(key);
        new SecretKeySpec(key, "AES"); // unproven
    }

    private static int ackermann(int m, int n) {
        return m == 0 ? n + 1 : n == 0 ? ackermann(m - 1, 1) : ackermann(m - 1, ackermann(m, n - 1));
    }

    public static void budget() throws Exception {
        getInstance("SHA-" + ackermann(4, 1)).digest(); // expect-unproven: budget
    }

    public static void knownAndUnknown(boolean old, String given) throws Exception {
        getInstance(old ? "MD5" : given).digest(); // expect: constraint
        getInstance(old ? "SHA-256" : given).digest(); // expect-unproven: caller
    }
}
