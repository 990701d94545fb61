package com.acme.vault;

import java.security.GeneralSecurityException;
import javax.crypto.Cipher;

class Ciphers {
    static Cipher old() throws GeneralSecurityException {
        return Cipher.getInstance("RC4"); // expect: jca/Cipher/broken-cipher
    }
}
