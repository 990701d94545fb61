package follows;

import static java.security.MessageDigest.getInstance;

import java.math.BigInteger;
import java.security.KeyPairGenerator;
import java.security.spec.RSAKeyGenParameterSpec;
import java.util.List;
import java.util.Locale;
import java.util.StringJoiner;
import javax.crypto.spec.PBEParameterSpec;

/** Strings and numbers that the program computes. */
public class Computed {
    private static String sha(int bits) {
        return "SHA" + '-' + bits;
    }

    public static void concatenation() throws Exception {
        getInstance(sha(1)).digest(); // expect: constraint
        getInstance(sha(256)).digest(); // silent
    }

    public static void builders() throws Exception {
        StringBuilder name = new StringBuilder("SHA-1");
        getInstance(name.toString()).digest(); // expect: constraint
        name.setLength(4);
        getInstance(name.append(512).toString()).digest(); // silent
        getInstance(new StringBuilder("5DM").reverse().toString()).digest(); // expect: constraint
        getInstance(new StringBuffer("256").insert(0, "SHA-").toString()).digest(); // silent
    }

    public static void rewriting() throws Exception {
        getInstance("md5".toUpperCase(Locale.ROOT)).digest(); // expect: constraint
        getInstance("SHA-256".toLowerCase()).digest(); // silent
        getInstance("SHA_1".replace('_', '-')).digest(); // expect: constraint
        getInstance("SHA-1".replace("1", "384")).digest(); // silent
        getInstance("SHA-256".replaceAll("[0-9]+", "1")).digest(); // expect: constraint
        getInstance("MD5withRSA".substring(0, 3)).digest(); // expect: constraint
        getInstance("MD5,SHA-256".substring(4)).digest(); // silent
        getInstance("MD5, SHA-256".split(",\\s*")[0]).digest(); // expect: constraint
        getInstance("MD5, SHA-256".split(",\\s*")[1]).digest(); // silent
    }

    public static void formatting() throws Exception {
        getInstance(String.format("%s-%d", "SHA", 1)).digest(); // expect: constraint
        getInstance(String.format(Locale.ROOT, "%2$s-%1$d", 256, "SHA")).digest(); // silent
        getInstance("MD%d".formatted(5)).digest(); // expect: constraint
        getInstance(String.join("-", "SHA", "1")).digest(); // expect: constraint
        getInstance(String.join("-", List.of("SHA3", "256"))).digest(); // silent
        getInstance(new StringJoiner("-").add("SHA").add("1").toString()).digest(); // expect: constraint
    }

    public static void arithmetic(byte[] salt) {
        int base = 1000;
        new PBEParameterSpec(salt, base / 2); // expect: constraint
        new PBEParameterSpec(salt, base * base); // unproven
        new PBEParameterSpec(salt, Math.min(base, 1 << 20)); // expect: constraint
        new PBEParameterSpec(salt, Math.max(base, 1 << 20)); // unproven
        new PBEParameterSpec(salt, Integer.parseInt("ff", 16)); // expect: constraint
        new PBEParameterSpec(salt, Integer.parseInt("fffff", 16)); // unproven
        new PBEParameterSpec(salt, (int) Long.parseLong("4294967396")); // expect: constraint
        new PBEParameterSpec(salt, BigInteger.TEN.pow(2).intValue()); // expect: constraint
        new PBEParameterSpec(salt, BigInteger.TEN.pow(6).intValue()); // unproven
    }

    public static Object smallExponent() throws Exception {
        KeyPairGenerator generator = KeyPairGenerator.getInstance("RSA");
        generator.initialize(new RSAKeyGenParameterSpec(3072, BigInteger.ONE.add(BigInteger.TWO))); // expect: contradiction
        return generator.generateKeyPair();
    }

    public static Object usualExponent() throws Exception {
        KeyPairGenerator generator = KeyPairGenerator.getInstance("RSA");
        generator.initialize(new RSAKeyGenParameterSpec(3072, new BigInteger("10001", 16))); // silent
        return generator.generateKeyPair();
    }
}
