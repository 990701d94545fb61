package analysis;

import java.util.Base64;
import java.util.HashMap;
import java.util.Map;
import javax.crypto.spec.PBEKeySpec;

/** The pieces of a split text come from the text, not from the separator. */
public class SplitMessage {
    public static PBEKeySpec bad(char[] password) {
        byte[] salt = Base64.getDecoder().decode(fields("r=1,s=c2FsdHNhbHRzYWx0c2FsdA").get("s"));
        return new PBEKeySpec(password, salt, 600_000, 256); // expect: constraint
    }

    public static PBEKeySpec good(char[] password, String message) {
        byte[] salt = Base64.getDecoder().decode(fields(message).get("s"));
        return new PBEKeySpec(password, salt, 600_000, 256);
    }

    private static Map<String, String> fields(String message) {
        Map<String, String> fields = new HashMap<>();
        for (String field : message.split(",")) {
            String[] parts = field.split("=", 2);
            fields.put(parts[0], parts[1]);
        }
        return fields;
    }
}
