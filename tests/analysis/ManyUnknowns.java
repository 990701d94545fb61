import java.security.MessageDigest;

/** Tests of a value with many unknown alternatives stay small, and agree with each other. */
public class ManyUnknowns {
    private static String setting(int source) {
        String name;
        switch (source) {
            case 0: name = System.getenv("DIGEST_0"); break;
            case 1: name = System.getenv("DIGEST_1"); break;
            case 2: name = System.getenv("DIGEST_2"); break;
            case 3: name = System.getenv("DIGEST_3"); break;
            case 4: name = System.getenv("DIGEST_4"); break;
            case 5: name = System.getenv("DIGEST_5"); break;
            case 6: name = System.getenv("DIGEST_6"); break;
            case 7: name = System.getenv("DIGEST_7"); break;
            case 8: name = System.getenv("DIGEST_8"); break;
            case 9: name = System.getenv("DIGEST_9"); break;
            case 10: name = System.getenv("DIGEST_10"); break;
            case 11: name = System.getenv("DIGEST_11"); break;
            case 12: name = System.getenv("DIGEST_12"); break;
            case 13: name = System.getenv("DIGEST_13"); break;
            case 14: name = System.getenv("DIGEST_14"); break;
            case 15: name = System.getenv("DIGEST_15"); break;
            case 16: name = System.getenv("DIGEST_16"); break;
            case 17: name = System.getenv("DIGEST_17"); break;
            case 18: name = System.getenv("DIGEST_18"); break;
            default: name = System.getenv("DIGEST");
        }
        return name;
    }

    public static byte[] weak(int source, byte[] data) throws Exception {
        String name = setting(source);
        String algorithm = "legacy".equals(name) ? "MD5" : "SHA-256";
        return MessageDigest.getInstance(algorithm).digest(data); // expect: constraint
    }

    public static byte[] sound(int source, byte[] data) throws Exception {
        String name = setting(source);
        String algorithm = "legacy".equals(name) ? "MD5" : "SHA-256";
        if ("legacy".equals(name)) {
            return data;
        }
        return MessageDigest.getInstance(algorithm).digest(data); // silent
    }
}
