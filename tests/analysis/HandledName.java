package analysis;

import java.security.MessageDigest;

/** A name that a switch handles never reaches the default branch. */
public class HandledName {
    public static byte[] good(String given, byte[] data) throws Exception {
        String name = given != null ? given : "MD5";
        switch (name.replace("_", "-").toUpperCase()) {
            case "MD5":
                return data;
            default:
                return MessageDigest.getInstance(name).digest(data);
        }
    }

    public static byte[] bad(String given, byte[] data) throws Exception {
        String name = given != null ? given : "MD5";
        switch (name.replace("_", "-").toUpperCase()) {
            case "NONE":
                return data;
            default:
                return MessageDigest.getInstance(name).digest(data); // expect: constraint
        }
    }
}
