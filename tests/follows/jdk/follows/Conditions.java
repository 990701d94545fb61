package follows;

import static java.security.MessageDigest.getInstance;

import java.security.KeyPair;
import java.security.KeyPairGenerator;
import java.security.SecureRandom;
import javax.crypto.Cipher;
import javax.crypto.Mac;
import javax.crypto.SecretKey;
import javax.crypto.spec.GCMParameterSpec;

/** Branches that constants decide, and values that belong together. */
public class Conditions {
    private static boolean legacy = false;

    private static String byVersion(long version) {
        return version < 2 ? "MD5" : "SHA-256";
    }

    private static String byName(String profile) {
        return profile.equalsIgnoreCase("legacy") ? "MD5" : "SHA-256";
    }

    private static String byType(Object value) {
        return value instanceof String ? "MD5" : "SHA-256";
    }

    public static void decided() throws Exception {
        getInstance(byVersion(1)).digest(); // expect: constraint
        getInstance(byVersion(2)).digest(); // silent
        getInstance(byName("LEGACY")).digest(); // expect: constraint
        getInstance(byName("modern")).digest(); // silent
        getInstance(byType("text")).digest(); // expect: constraint
        getInstance(byType(new Object())).digest(); // silent
        getInstance(legacy ? "MD5" : "SHA-256").digest(); // silent
    }

    private static void onlyIf(boolean wanted) throws Exception {
        if (wanted) {
            getInstance("MD5").digest(); // silent
        }
    }

    public static void neverWanted() throws Exception {
        onlyIf(false);
    }

    public static void guardedByItsValue(boolean old) throws Exception {
        String name = old ? "MD5" : "SHA-256";
        if (!name.equals("MD5")) {
            getInstance(name).digest(); // silent
        } else {
            getInstance(name).digest(); // expect: constraint
        }
    }

    public static byte[] sameCondition(boolean signed, SecretKey key) throws Exception {
        Mac mac = Mac.getInstance("HmacSHA256");
        if (signed) {
            mac.init(key);
        }
        return signed ? mac.doFinal() : null; // unproven
    }

    public static byte[] oppositeCondition(boolean signed, SecretKey key) throws Exception {
        Mac mac = Mac.getInstance("HmacSHA256");
        if (signed) {
            mac.init(key);
        }
        return signed ? null : mac.doFinal(); // expect: typestate
    }

    private static KeyPair pair(String algorithm, int bits) throws Exception {
        KeyPairGenerator generator = KeyPairGenerator.getInstance(algorithm);
        generator.initialize(bits); // silent
        return generator.generateKeyPair();
    }

    public static KeyPair sizeByCall(boolean curve) throws Exception {
        return curve ? pair("EC", 256) : pair("RSA", 3072);
    }

    public static KeyPair sizeByBranch(boolean curve) throws Exception {
        KeyPairGenerator generator = KeyPairGenerator.getInstance(curve ? "EC" : "RSA");
        generator.initialize(curve ? 256 : 3072); // silent
        return generator.generateKeyPair();
    }

    public static KeyPair sizeCrossed(boolean curve) throws Exception {
        KeyPairGenerator generator = KeyPairGenerator.getInstance(curve ? "RSA" : "EC");
        generator.initialize(curve ? 512 : 384); // expect: constraint
        return generator.generateKeyPair();
    }

    private static byte[] sound(int mode, SecretKey key, byte[] nonce, byte[] data) throws Exception {
        Cipher cipher = Cipher.getInstance("AES/GCM/NoPadding");
        cipher.init(mode, key, new GCMParameterSpec(128, nonce)); // unproven
        return cipher.doFinal(data);
    }

    public static byte[] oldMessageSealedAnew(SecretKey key, byte[] old) throws Exception {
        byte[] plain = sound(Cipher.DECRYPT_MODE, key, new byte[12], old);
        return sound(Cipher.ENCRYPT_MODE, key, new SecureRandom().generateSeed(12), plain);
    }

    private static byte[] crossed(int mode, SecretKey key, byte[] nonce, byte[] data) throws Exception {
        Cipher cipher = Cipher.getInstance("AES/GCM/NoPadding");
        cipher.init(mode, key, new GCMParameterSpec(128, nonce)); // expect: constraint|predicate
        return cipher.doFinal(data);
    }

    public static byte[] newMessageSealedAsOfOld(SecretKey key, byte[] nonce, byte[] sealed) throws Exception {
        return crossed(Cipher.ENCRYPT_MODE, key, new byte[12], crossed(Cipher.DECRYPT_MODE, key, nonce, sealed));
    }
}
