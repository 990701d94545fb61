package analysis;

import javax.crypto.Mac;
import javax.crypto.spec.SecretKeySpec;

/** The null of a failed lookup makes a constructor throw, so no key comes of it that could be unfit. */
public class FailedLookups {
    private static String keyAlgorithm(String uri) {
        return uri.endsWith("#hmac-sha256") ? "HmacSHA256" : null;
    }

    public static byte[] good(String uri, byte[] secret) throws Exception {
        Mac mac = Mac.getInstance("HmacSHA256");
        mac.init(new SecretKeySpec(secret, keyAlgorithm(uri)));
        return mac.doFinal();
    }

    public static byte[] bad(String uri) throws Exception {
        Mac mac = Mac.getInstance("HmacSHA256");
        mac.init(new SecretKeySpec(new byte[32], keyAlgorithm(uri))); // expect: constraint
        return mac.doFinal();
    }
}
