package com.acme;

import java.security.GeneralSecurityException;
import java.security.MessageDigest;
import java.security.PrivateKey;
import java.security.Signature;
import javax.crypto.Cipher;
import javax.crypto.SecretKey;
import javax.crypto.spec.SecretKeySpec;

/** One finding of each sort that the reports present differently. */
public class Vault {
    public byte[] seal(SecretKey key, byte[] secret) throws GeneralSecurityException {
        return Crypto.encrypt(Settings.legacyCipher(), key, secret);
    }

    public byte[] cacheKey(byte[] request) throws GeneralSecurityException {
        return MessageDigest.getInstance("MD5").digest(request);
    }

    public byte[] sign(PrivateKey key, byte[] receipt) throws GeneralSecurityException {
        Signature signature = Signature.getInstance("SHA256withECDSA");
        signature.update(receipt);
        signature.initSign(key);
        return signature.sign();
    }

    public byte[] archive(byte[] receipt) throws GeneralSecurityException {
        byte[] bytes = "0123456789abcdef".getBytes();
        SecretKey key = new SecretKeySpec(bytes, "AES");
        Cipher cipher = Cipher.getInstance("AES/GCM/NoPadding");
        cipher.init(Cipher.ENCRYPT_MODE, key);
        return cipher.doFinal(receipt);
    }

    public byte[] checksum(String algorithm, byte[] file) throws GeneralSecurityException {
        return MessageDigest.getInstance(algorithm).digest(file);
    }
}
