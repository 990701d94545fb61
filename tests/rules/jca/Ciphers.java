package jca;

import common.*;
import java.io.*;
import java.security.*;
import java.util.*;
import javax.crypto.*;
import javax.crypto.spec.*;

/** Transformations, IVs, keys and the order of calls. */
public class Ciphers {
    public static void transformations(List<Cipher> out) throws Exception {
        out.add(Cipher.getInstance("DES/CBC/PKCS5Padding")); // expect: jca/Cipher/broken-cipher
        out.add(Cipher.getInstance("ARCFOUR")); // expect: jca/Cipher/broken-cipher
        out.add(Cipher.getInstance("PBEWithMD5AndDES")); // expect: jca/Cipher/broken-cipher
        out.add(Cipher.getInstance("TripleDES/CBC/PKCS5Padding")); // expect: jca/Cipher/weak-cipher
        out.add(Cipher.getInstance("AES")); // expect: jca/Cipher/ecb
        out.add(Cipher.getInstance("OID.2.16.840.1.101.3.4.1.41")); // expect: jca/Cipher/ecb
        out.add(Cipher.getInstance("RSA/NONE/NoPadding")); // expect: jca/Cipher/no-padding
        out.add(Cipher.getInstance("RSA")); // expect: jca/Cipher/default-padding
        out.add(Cipher.getInstance("RSA/ECB/PKCS1Padding")); // expect: jca/Cipher/pkcs1-padding
        out.add(Cipher.getInstance("AES/CTR/NoPadding")); // expect: jca/Cipher/unauthenticated
        out.add(Cipher.getInstance("PBEWithHmacSHA512/256AndAES_256")); // expect: jca/Cipher/unauthenticated
        out.add(Cipher.getInstance("Kuznyechik/MGM/NoPadding")); // doubt: jca/Cipher/unknown-algorithm
        out.add(Cipher.getInstance("AES/HCTR2/NoPadding")); // doubt: jca/Cipher/unknown-algorithm
        out.add(Cipher.getInstance("AES_256/GCM/NoPadding")); // twin: jca/Cipher/broken-cipher weak-cipher ecb unauthenticated
        out.add(Cipher.getInstance("AESWrap")); // twin: jca/Cipher/ecb unauthenticated unknown-algorithm
        out.add(Cipher.getInstance("RSA/ECB/OAEPPadding")); // twin: jca/Cipher/ecb no-padding default-padding pkcs1-padding
    }

    public static void nullCipher() throws Exception {
        new NullCipher(); // expect: jca/NullCipher/no-encryption
        Cipher.getInstance("AES/GCM/NoPadding").init(1, Fresh.key()); // twin: jca/NullCipher/no-encryption
    }

    public static void ivs(byte[] stored) throws Exception {
        Cipher cipher = Cipher.getInstance("AES/GCM/NoPadding");
        cipher.init(Cipher.ENCRYPT_MODE, Fresh.key(), new GCMParameterSpec(128, new byte[12])); // expect: jca/Cipher/constant-iv
        cipher.init(Cipher.WRAP_MODE, Fresh.key(), new GCMParameterSpec(128, new byte[12])); // expect: jca/Cipher/constant-iv
        byte[] guessable = new byte[12];
        new Random().nextBytes(guessable);
        cipher.init(Cipher.ENCRYPT_MODE, Fresh.key(), new GCMParameterSpec(128, guessable)); // expect: jca/Cipher/predictable-iv
        cipher.init(Cipher.ENCRYPT_MODE, Fresh.key(), new GCMParameterSpec(128, Fresh.bytes(), 0, 4)); // expect: jca/Cipher/short-nonce
        cipher.init(Cipher.ENCRYPT_MODE, Fresh.key(), Fresh.nonce()); // twin: jca/Cipher/constant-iv predictable-iv short-nonce
        cipher.init(Cipher.DECRYPT_MODE, Fresh.key(), new GCMParameterSpec(128, stored)); // twin: jca/Cipher/constant-iv short-nonce
        cipher.init(Cipher.DECRYPT_MODE, Fresh.key(), new GCMParameterSpec(128, new byte[12])); // twin: jca/Cipher/constant-iv
    }

    public static void ivInParameters() throws Exception {
        AlgorithmParameters parameters = AlgorithmParameters.getInstance("GCM");
        parameters.init(new GCMParameterSpec(128, new byte[12]));
        Cipher.getInstance("AES/GCM/NoPadding").init(Cipher.ENCRYPT_MODE, Fresh.key(), parameters); // expect: jca/Cipher/constant-iv
    }

    public static void nonceTwice(byte[] data) throws Exception {
        SecretKey key = Fresh.key();
        byte[] nonce = Fresh.bytes();
        Cipher cipher = Cipher.getInstance("AES/GCM/NoPadding");
        cipher.init(Cipher.ENCRYPT_MODE, key, new GCMParameterSpec(128, nonce));
        cipher.doFinal(data);
        cipher.init(Cipher.ENCRYPT_MODE, key, new GCMParameterSpec(128, nonce)); // expect: jca/Cipher/nonce-reuse
    }

    public static void nonceRefilled(byte[] data) throws Exception {
        SecretKey key = Fresh.key();
        byte[] nonce = Fresh.bytes();
        Cipher cipher = Cipher.getInstance("AES/GCM/NoPadding");
        cipher.init(Cipher.ENCRYPT_MODE, key, new GCMParameterSpec(128, nonce));
        cipher.doFinal(data);
        new SecureRandom().nextBytes(nonce);
        cipher.init(Cipher.ENCRYPT_MODE, key, new GCMParameterSpec(128, nonce)); // twin: jca/Cipher/nonce-reuse
        cipher.doFinal(data); // twin: jca/Cipher/missing-init
    }

    public static void nonceUnderTwoKeys() throws Exception {
        GCMParameterSpec nonce = Fresh.nonce();
        Cipher.getInstance("AES/GCM/NoPadding").init(Cipher.ENCRYPT_MODE, Fresh.key(), nonce);
        Cipher.getInstance("AES/GCM/NoPadding").init(Cipher.ENCRYPT_MODE, Fresh.key(), nonce); // twin: jca/Cipher/nonce-reuse
    }

    public static void twoMessages(byte[] data) throws Exception {
        Cipher cipher = Cipher.getInstance("AES/GCM/NoPadding");
        cipher.init(Cipher.ENCRYPT_MODE, Fresh.key(), Fresh.nonce());
        cipher.doFinal(data);
        cipher.doFinal(data); // expect: jca/Cipher/missing-init
    }

    public static void twoRsaMessages(byte[] data) throws Exception {
        Cipher cipher = Cipher.getInstance("RSA/ECB/OAEPPadding");
        cipher.init(Cipher.ENCRYPT_MODE, Pairs.fresh().getPublic()); // twin: jca/Cipher/unfit-key
        cipher.doFinal(data);
        cipher.doFinal(data); // twin: jca/Cipher/missing-init
    }

    public static void keyOfAnotherAlgorithm() throws Exception {
        Cipher cipher = Cipher.getInstance("ChaCha20-Poly1305");
        cipher.init(Cipher.ENCRYPT_MODE, Fresh.key()); // expect: jca/Cipher/unfit-key
        cipher.init(Cipher.ENCRYPT_MODE, KeyGenerator.getInstance("ChaCha20").generateKey()); // twin: jca/Cipher/unfit-key
        cipher.init(Cipher.ENCRYPT_MODE, new SecretKeySpec(Fresh.bytes(), "ChaCha20")); // twin: jca/Cipher/unfit-key
    }

    public static void keyOfMac() throws Exception {
        SecretKey key = Fresh.key();
        Mac.getInstance("HmacSHA256").init(key);
        Cipher.getInstance("AES/GCM/NoPadding").init(Cipher.ENCRYPT_MODE, key); // expect: jca/Cipher/key-reuse
    }

    public static void keysFromTwoRanges() throws Exception {
        byte[] both = Fresh.bytes();
        Mac.getInstance("HmacSHA256").init(new SecretKeySpec(both, 0, 16, "HmacSHA256"));
        Cipher cipher = Cipher.getInstance("AES/GCM/NoPadding");
        cipher.init(Cipher.ENCRYPT_MODE, new SecretKeySpec(both, 16, 16, "AES")); // twin: jca/Cipher/key-reuse
    }

    public static void keysFromTwoCopies() throws Exception {
        byte[] both = Fresh.bytes();
        Mac.getInstance("HmacSHA256").init(new SecretKeySpec(Arrays.copyOfRange(both, 0, 16), "HmacSHA256"));
        Cipher cipher = Cipher.getInstance("AES/GCM/NoPadding");
        cipher.init(Cipher.ENCRYPT_MODE, new SecretKeySpec(Arrays.copyOfRange(both, 16, 32), "AES")); // twin: jca/Cipher/key-reuse
    }

    public static void order(byte[] data) throws Exception {
        Cipher.getInstance("AES/GCM/NoPadding"); // expect: jca/Cipher/unused
        Cipher.getInstance("AES/GCM/NoPadding").doFinal(data); // expect: jca/Cipher/call-order
        Cipher abandoned = Cipher.getInstance("AES/GCM/NoPadding");
        abandoned.init(Cipher.ENCRYPT_MODE, Fresh.key());
        abandoned.update(data); // expect: jca/Cipher/unfinished
        Cipher cipher = Cipher.getInstance("AES/GCM/NoPadding"); // twin: jca/Cipher/unused
        cipher.init(Cipher.ENCRYPT_MODE, Fresh.key());
        cipher.init(Cipher.ENCRYPT_MODE, Fresh.key()); // twin: jca/Cipher/call-order
        cipher.updateAAD(data);
        cipher.update(data); // twin: jca/Cipher/unfinished
        cipher.doFinal();
    }

    public static void output(OutputStream sink, Cipher cipher, byte[] data) throws Exception {
        new CipherOutputStream(sink, cipher); // expect: jca/CipherOutputStream/unused
        new CipherOutputStream(sink, cipher).write(data); // expect: jca/CipherOutputStream/unfinished
        CipherOutputStream stream = new CipherOutputStream(sink, cipher); // twin: jca/CipherOutputStream/unused
        stream.write(data); // twin: jca/CipherOutputStream/unfinished call-order
        stream.close();
        stream.write(data); // expect: jca/CipherOutputStream/call-order
    }

    public static void input(InputStream source, Cipher cipher) throws Exception {
        CipherInputStream stream = new CipherInputStream(source, cipher);
        stream.read(); // twin: jca/CipherInputStream/call-order
        stream.close();
        stream.read(); // expect: jca/CipherInputStream/call-order
    }

    public static void parameters() throws Exception {
        AlgorithmParameters.getInstance("GCM").getEncoded(); // expect: jca/AlgorithmParameters/call-order
        AlgorithmParameters parameters = AlgorithmParameters.getInstance("GCM");
        parameters.init(Fresh.nonce());
        parameters.getEncoded(); // twin: jca/AlgorithmParameters/call-order
    }

    public static void tags() throws Exception {
        new GCMParameterSpec(16, Fresh.bytes()); // expect: jca/GCMParameterSpec/tag-length
        new GCMParameterSpec(96, Fresh.bytes()); // expect: jca/GCMParameterSpec/short-tag
        new GCMParameterSpec(128, Fresh.bytes()); // twin: jca/GCMParameterSpec/tag-length short-tag
    }
}
