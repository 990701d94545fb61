package quantum;

import java.security.*;
import java.util.*;
import javax.crypto.*;

/** What the policy marks, and what it takes over from jca. */
public class Classical {
    public static void marked(List<Object> out) throws Exception {
        out.add(KeyAgreement.getInstance("X25519")); // expect: quantum/KeyAgreement/key-establishment
        out.add(KeyAgreement.getInstance("NewHope")); // twin: quantum/KeyAgreement/key-establishment
        out.add(KEM.getInstance("DHKEM")); // expect: quantum/KEM/key-establishment
        out.add(KEM.getInstance("ML-KEM")); // twin: quantum/KEM/key-establishment
        out.add(Cipher.getInstance("RSA/ECB/OAEPPadding")); // expect: quantum/Cipher/key-establishment
        out.add(Cipher.getInstance("AES/GCM/NoPadding")); // twin: quantum/Cipher/key-establishment
        out.add(Signature.getInstance("Ed25519")); // expect: quantum/Signature/signature
        out.add(Signature.getInstance("ML-DSA-65")); // twin: quantum/Signature/signature
        out.add(Signature.getInstance("SHA256withXMSS")); // twin: quantum/Signature/signature
        out.add(KeyPairGenerator.getInstance("EC")); // expect: quantum/KeyPairGenerator/key-pair
        out.add(KeyPairGenerator.getInstance("ML-KEM-768")); // twin: quantum/KeyPairGenerator/key-pair
    }

    public static void inherited(List<Object> out) throws Exception {
        out.add(MessageDigest.getInstance("MD5")); // expect: jca/MessageDigest/weak-digest
        out.add(MessageDigest.getInstance("SHA-224")); // expect: jca/MessageDigest/legacy-digest
        KeyPairGenerator generator = KeyPairGenerator.getInstance("RSA"); // expect: quantum/KeyPairGenerator/key-pair
        generator.initialize(2048); // twin: jca/KeyPairGenerator/modest-key
        generator.generateKeyPair();
    }
}
