package app;

import static java.security.MessageDigest.getInstance;

import java.security.Key;
import javax.crypto.Mac;
import library.Toolkit;

/** Values and objects that cross into a dependency and back. */
public class Client {
    public static void valuesFromIt() throws Exception {
        getInstance(Toolkit.legacyName()).digest(); // expect: constraint
        getInstance(Toolkit.modernName()).digest(); // silent
    }

    public static void valuesIntoIt() throws Exception {
        Toolkit.digest("MD5"); // expect: constraint
        Toolkit.digest("SHA-256"); // silent
        Toolkit.digest(() -> "SHA-1"); // expect: constraint
        Toolkit.digest(() -> "SHA-512"); // silent
        Toolkit.checksum(); // silent
    }

    public static byte[] preparedByIt(Key key) throws Exception {
        Mac mac = Mac.getInstance("HmacSHA256");
        Toolkit.prepare(mac, key);
        return mac.doFinal(); // silent
    }

    public static byte[] onlyShownToIt() throws Exception {
        Mac mac = Mac.getInstance("HmacSHA256");
        Toolkit.describe(mac);
        return mac.doFinal(); // expect: typestate
    }
}
