package analysis;

import java.util.Base64;
import javax.crypto.spec.PBEKeySpec;
import javax.crypto.spec.SecretKeySpec;

/** Null or empty data that stands in for an absent value is no secret of the program. */
public class AbsentData {
    public static PBEKeySpec badDefault(String given, byte[] salt) {
        char[] password = (given == null ? "changeit" : given).toCharArray();
        return new PBEKeySpec(password, salt, 600_000, 256); // expect: constraint
    }

    public static PBEKeySpec goodEmptyText(String given, byte[] salt) {
        char[] password = (given == null ? "" : given).toCharArray();
        return new PBEKeySpec(password, salt, 600_000, 256);
    }

    public static PBEKeySpec goodEmptyArray(char[] given, byte[] salt) {
        return new PBEKeySpec(given == null ? new char[0] : given, salt, 600_000, 256);
    }

    public static SecretKeySpec goodNull(String encoded) {
        return new SecretKeySpec(Base64.getDecoder().decode(orNull(encoded)), "AES");
    }

    private static String orNull(String text) {
        return text.isEmpty() ? null : text;
    }
}
