package jca;

import common.*;
import java.nio.charset.*;
import java.security.*;
import java.util.*;
import javax.crypto.*;
import javax.crypto.spec.*;

/** Where secret keys come from. */
public class SecretKeys {
    public static void generators(List<KeyGenerator> out) throws Exception {
        out.add(KeyGenerator.getInstance("RC2")); // expect: jca/KeyGenerator/broken-cipher
        out.add(KeyGenerator.getInstance("Blowfish")); // expect: jca/KeyGenerator/weak-cipher
        out.add(KeyGenerator.getInstance("Kuznyechik")); // doubt: jca/KeyGenerator/unknown-algorithm
        out.add(KeyGenerator.getInstance("HmacSHA256")); // twin: jca/KeyGenerator/broken-cipher weak-cipher unknown-algorithm
    }

    public static void sizes() throws Exception {
        KeyGenerator generator = KeyGenerator.getInstance("AES");
        generator.init(64); // expect: jca/KeyGenerator/short-key
        generator.generateKey();
        KeyGenerator odd = KeyGenerator.getInstance("AES");
        odd.init(512); // expect: jca/KeyGenerator/key-size
        odd.generateKey();
        KeyGenerator.getInstance("AES").init(256); // expect: jca/KeyGenerator/unused
        KeyGenerator sound = KeyGenerator.getInstance("AES");
        sound.init(128); // twin: jca/KeyGenerator/short-key key-size unused
        sound.generateKey();
    }

    public static void origins(String secret) throws Exception {
        new SecretKeySpec(new byte[16], "AES"); // expect: jca/SecretKeySpec/hard-coded-key
        new SecretKeySpec(new byte[32], 16, 16, "AES"); // expect: jca/SecretKeySpec/hard-coded-key
        new SecretKeySpec(MessageDigest.getInstance("SHA-256").digest("word".getBytes()), "AES"); // expect: jca/SecretKeySpec/hard-coded-key
        byte[] guessable = new byte[16];
        new Random().nextBytes(guessable);
        new SecretKeySpec(guessable, "AES"); // expect: jca/SecretKeySpec/predictable-key
        new SecretKeySpec(secret.getBytes(StandardCharsets.UTF_8), "AES"); // expect: jca/SecretKeySpec/text-key
        new SecretKeySpec(secret.getBytes(StandardCharsets.UTF_8), "HmacSHA256"); // twin: jca/SecretKeySpec/text-key
        new SecretKeySpec(secret.getBytes(StandardCharsets.UTF_8), "MAC"); // twin: jca/SecretKeySpec/text-key
        new SecretKeySpec(Fresh.bytes(), "AES"); // twin: jca/SecretKeySpec/hard-coded-key predictable-key text-key
        new SecretKeySpec(Fresh.key().getEncoded(), "AES"); // twin: jca/SecretKeySpec/hard-coded-key public-key-as-secret
        new SecretKeySpec(Pairs.fresh().getPublic().getEncoded(), "HmacSHA256"); // expect: jca/SecretKeySpec/public-key-as-secret
    }

    public static void agreed(KeyAgreement agreement) throws Exception {
        byte[] secret = agreement.generateSecret();
        SecretKey raw = new SecretKeySpec(secret, "AES");
        SecretKey derived = new SecretKeySpec(MessageDigest.getInstance("SHA-256").digest(raw.getEncoded()), "AES");
        Cipher cipher = Cipher.getInstance("AES/GCM/NoPadding");
        cipher.init(Cipher.ENCRYPT_MODE, derived); // twin: jca/Cipher/raw-shared-secret
        cipher.init(Cipher.ENCRYPT_MODE, raw); // expect: jca/Cipher/raw-shared-secret
    }

    public static void desKeys() throws Exception {
        new DESKeySpec("8 bytes.".getBytes()); // expect: jca/DESKeySpec/hard-coded-key
        new DESKeySpec(Fresh.bytes()); // twin: jca/DESKeySpec/hard-coded-key
        new DESedeKeySpec(new byte[24]); // expect: jca/DESedeKeySpec/hard-coded-key
        new DESedeKeySpec(Fresh.bytes()); // twin: jca/DESedeKeySpec/hard-coded-key
    }

    public static void derived(String password, KEM.Encapsulator encapsulator) throws Exception {
        KDF.getInstance("Balloon"); // doubt: jca/KDF/unknown-algorithm
        KDF kdf = KDF.getInstance("HKDF-SHA256"); // twin: jca/KDF/unknown-algorithm
        HKDFParameterSpec.ofExtract().addIKM(new byte[32]); // doubt: jca/HKDFParameterSpec.Builder/hard-coded-key
        HKDFParameterSpec.ofExtract().addIKM(password.getBytes()); // expect: jca/HKDFParameterSpec.Builder/text-key
        var builder = HKDFParameterSpec.ofExtract().addIKM(Fresh.bytes()); // twin: jca/HKDFParameterSpec.Builder/hard-coded-key text-key
        SecretKey key = kdf.deriveKey("AES", builder.thenExpand(null, 32));
        Cipher.getInstance("AES/GCM/NoPadding").init(Cipher.ENCRYPT_MODE, key); // twin: jca/Cipher/unfit-key
        KEM.getInstance("SIKE"); // doubt: jca/KEM/unknown-algorithm
        KEM.getInstance("ML-KEM"); // twin: jca/KEM/unknown-algorithm
        encapsulator.encapsulate(0, 8, "AES"); // expect: jca/KEM.Encapsulator/short-key
        key = encapsulator.encapsulate(0, 32, "AES").key(); // twin: jca/KEM.Encapsulator/short-key
        Cipher.getInstance("AES/GCM/NoPadding").init(Cipher.ENCRYPT_MODE, key); // twin: jca/Cipher/unfit-key
    }

    public static void seeds() throws Exception {
        new SecureRandom(new byte[] {1, 2, 3}); // expect: jca/SecureRandom/constant-seed
        new SecureRandom().setSeed(42L); // expect: jca/SecureRandom/constant-seed
        new SecureRandom().setSeed(System.currentTimeMillis()); // expect: jca/SecureRandom/predictable-seed
        new SecureRandom(Fresh.bytes()); // twin: jca/SecureRandom/constant-seed predictable-seed
        SecureRandom seeded = new SecureRandom();
        seeded.nextBytes(new byte[1]);
        seeded.setSeed(42L); // twin: jca/SecureRandom/constant-seed
        seeded.setSeed(System.nanoTime()); // twin: jca/SecureRandom/predictable-seed
        SecureRandom.getInstance("SHA1PRNG"); // expect: jca/SecureRandom/legacy-generator
        SecureRandom.getInstance("Yarrow"); // doubt: jca/SecureRandom/unknown-algorithm
        SecureRandom.getInstance("DRBG"); // twin: jca/SecureRandom/legacy-generator unknown-algorithm
    }
}
