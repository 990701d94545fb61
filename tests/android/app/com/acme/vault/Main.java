package com.acme.vault;

import java.security.GeneralSecurityException;
import javax.crypto.Cipher;
import okbox.internal.Hashes;

public class Main {
    public static Cipher legacy() throws GeneralSecurityException {
        return Ciphers.old();
    }

    public static byte[] fingerprint(byte[] data) throws GeneralSecurityException {
        return Hashes.quick(data);
    }

    public static byte[] checksum(byte[] data) throws GeneralSecurityException {
        return Hashes.named("SHA-256", data);
    }
}
