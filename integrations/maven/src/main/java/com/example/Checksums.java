package com.example;

import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;

public final class Checksums {
    /** With "MD5" in place of "SHA-256", the build fails. */
    public static byte[] of(byte[] content) throws NoSuchAlgorithmException {
        return MessageDigest.getInstance("SHA-256").digest(content);
    }
}
