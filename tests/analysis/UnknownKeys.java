package analysis;

import java.util.HashMap;
import java.util.Map;
import javax.crypto.spec.PBEKeySpec;

/** A value that is stored under an unknown key is not taken to be the one under a known key. */
public class UnknownKeys {
    public static PBEKeySpec good(String scheme, String password, byte[] salt) {
        Map<String, String> options = new HashMap<>();
        options.put("password", password);
        options.put(scheme + ".size", "256");
        return new PBEKeySpec(options.get("password").toCharArray(), salt, 600_000, 256); // unproven
    }

    public static PBEKeySpec bad(String scheme, String size, byte[] salt) {
        Map<String, String> options = new HashMap<>();
        options.put(scheme + ".size", size);
        options.put("password", "changeit");
        return new PBEKeySpec(options.get("password").toCharArray(), salt, 600_000, 256); // expect: constraint
    }
}
