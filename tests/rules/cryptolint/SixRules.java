package cryptolint;

import common.*;
import java.security.*;
import java.util.*;
import javax.crypto.*;
import javax.crypto.spec.*;

/** The six rules, and faults that they leave alone. */
public class SixRules {
    public static void ciphers(SecretKey key) throws Exception {
        Cipher.getInstance("AES"); // expect: cryptolint/Cipher/ecb
        Cipher.getInstance("RSA/ECB/PKCS1Padding"); // twin: cryptolint/Cipher/ecb
        Cipher cipher = Cipher.getInstance("DES/CBC/PKCS5Padding"); // twin: cryptolint/Cipher/ecb
        cipher.init(Cipher.ENCRYPT_MODE, key, new IvParameterSpec(new byte[8])); // expect: cryptolint/Cipher/non-random-iv
        byte[] guessable = new byte[8];
        new Random().nextBytes(guessable);
        cipher.init(Cipher.ENCRYPT_MODE, key, new IvParameterSpec(guessable)); // expect: cryptolint/Cipher/non-random-iv
        cipher.init(Cipher.ENCRYPT_MODE, key, new IvParameterSpec(Fresh.bytes())); // twin: cryptolint/Cipher/non-random-iv
        cipher.init(Cipher.DECRYPT_MODE, key, new IvParameterSpec(new byte[8])); // twin: cryptolint/Cipher/non-random-iv
    }

    public static void keys() throws Exception {
        new SecretKeySpec("sixteen byte key".getBytes(), "AES"); // expect: cryptolint/SecretKeySpec/constant-key
        new SecretKeySpec(Fresh.bytes(), "AES"); // twin: cryptolint/SecretKeySpec/constant-key
    }

    public static void passwords(char[] password) throws Exception {
        new PBEKeySpec(password, new byte[16], 1000); // expect: cryptolint/PBEKeySpec/constant-salt
        new PBEKeySpec(password, Fresh.bytes(), 999); // expect: cryptolint/PBEKeySpec/few-iterations
        new PBEKeySpec(password, Fresh.bytes(), 1000); // twin: cryptolint/PBEKeySpec/constant-salt few-iterations
        new PBEParameterSpec(new byte[16], 1000); // expect: cryptolint/PBEParameterSpec/constant-salt
        new PBEParameterSpec(Fresh.bytes(), 999); // expect: cryptolint/PBEParameterSpec/few-iterations
        new PBEParameterSpec(Fresh.bytes(), 1000); // twin: cryptolint/PBEParameterSpec/constant-salt few-iterations
    }

    public static void seeds() throws Exception {
        new SecureRandom(new byte[] {1, 2, 3}); // expect: cryptolint/SecureRandom/static-seed
        new SecureRandom().setSeed(42L); // expect: cryptolint/SecureRandom/static-seed
        new SecureRandom(Fresh.bytes()); // twin: cryptolint/SecureRandom/static-seed
    }

    public static void notAmongTheSix() throws Exception {
        MessageDigest.getInstance("MD5").digest();
        Cipher.getInstance("AES/GCM/NoPadding").doFinal();
    }
}
