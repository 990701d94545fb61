package jca;

import java.security.KeyPair;
import java.security.KeyPairGenerator;

/** Sound key pairs for the other fixtures. */
public class Pairs {
    public static KeyPair fresh() throws Exception {
        return KeyPairGenerator.getInstance("RSA").generateKeyPair();
    }
}
