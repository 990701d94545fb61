package jca;

import common.*;
import java.math.*;
import java.security.*;
import java.security.spec.*;
import java.util.*;
import javax.crypto.*;
import javax.crypto.spec.*;

/** Key pairs, their parameters, signatures and key agreement. */
public class PublicKeys {
    public static void generators(List<KeyPairGenerator> out) throws Exception {
        out.add(KeyPairGenerator.getInstance("DSA")); // expect: jca/KeyPairGenerator/dsa
        out.add(KeyPairGenerator.getInstance("Rainbow")); // doubt: jca/KeyPairGenerator/unknown-algorithm
        out.add(KeyPairGenerator.getInstance("ML-DSA-65")); // twin: jca/KeyPairGenerator/dsa unknown-algorithm
        KeyPairGenerator.getInstance("RSA").initialize(3072); // expect: jca/KeyPairGenerator/unused
    }

    public static void shortKey() throws Exception {
        KeyPairGenerator generator = KeyPairGenerator.getInstance("DiffieHellman");
        generator.initialize(1024); // expect: jca/KeyPairGenerator/short-key
        generator.generateKeyPair().getPublic(); // expect: jca/KeyPair/unfit-pair
    }

    public static void sizes() throws Exception {
        KeyPairGenerator rsa = KeyPairGenerator.getInstance("RSA");
        rsa.initialize(2048); // expect: jca/KeyPairGenerator/modest-key
        rsa.initialize(3072); // twin: jca/KeyPairGenerator/short-key modest-key unused
        KeyPair pair = rsa.generateKeyPair();
        new KeyPair(pair.getPublic(), pair.getPrivate()).getPublic(); // twin: jca/KeyPair/unfit-pair
        KeyPairGenerator ec = KeyPairGenerator.getInstance("EC");
        ec.initialize(256); // twin: jca/KeyPairGenerator/small-curve short-key
        ec.initialize(192); // expect: jca/KeyPairGenerator/small-curve
        ec.generateKeyPair();
    }

    public static void specs() throws Exception {
        KeyPairGenerator rsa = KeyPairGenerator.getInstance("RSA");
        rsa.initialize(new RSAKeyGenParameterSpec(3072, RSAKeyGenParameterSpec.F4)); // twin: jca/KeyPairGenerator/small-exponent unfit-parameters
        rsa.initialize(new RSAKeyGenParameterSpec(3072, BigInteger.valueOf(3))); // expect: jca/KeyPairGenerator/small-exponent
        var weak = new RSAKeyGenParameterSpec(1024, RSAKeyGenParameterSpec.F4); // expect: jca/RSAKeyGenParameterSpec/short-key
        rsa.initialize(weak); // expect: jca/KeyPairGenerator/unfit-parameters
        rsa.generateKeyPair();
        new RSAKeyGenParameterSpec(2048, RSAKeyGenParameterSpec.F4); // expect: jca/RSAKeyGenParameterSpec/modest-key
        new RSAKeyGenParameterSpec(4096, RSAKeyGenParameterSpec.F4); // twin: jca/RSAKeyGenParameterSpec/short-key modest-key
    }

    public static void curves(EllipticCurve curve, ECPoint base) throws Exception {
        new ECGenParameterSpec("prime192v1"); // expect: jca/ECGenParameterSpec/small-curve
        new ECGenParameterSpec("P-224"); // expect: jca/ECGenParameterSpec/legacy-curve
        new ECGenParameterSpec("numsp256d1"); // doubt: jca/ECGenParameterSpec/unknown-curve
        new ECGenParameterSpec("NIST P-256"); // twin: jca/ECGenParameterSpec/small-curve legacy-curve unknown-curve
        new ECParameterSpec(curve, base, new BigInteger("f".repeat(40), 16), 1); // expect: jca/ECParameterSpec/small-curve
        new ECParameterSpec(curve, base, new BigInteger("f".repeat(64), 16), 1); // twin: jca/ECParameterSpec/small-curve
    }

    public static void groups(BigInteger base) throws Exception {
        BigInteger small = new BigInteger("f".repeat(256), 16);
        BigInteger large = new BigInteger("f".repeat(768), 16);
        new DHParameterSpec(small, base); // expect: jca/DHParameterSpec/short-modulus
        new DHParameterSpec(large, base, 160); // expect: jca/DHParameterSpec/short-exponent
        new DHParameterSpec(large, base, 0); // twin: jca/DHParameterSpec/short-modulus short-exponent
        new DSAParameterSpec(small, base, base); // expect: jca/DSAParameterSpec/short-modulus
        new DSAParameterSpec(large, base, base); // twin: jca/DSAParameterSpec/short-modulus
        new DHGenParameterSpec(1024, 256); // expect: jca/DHGenParameterSpec/short-modulus
        new DHGenParameterSpec(3072, 160); // expect: jca/DHGenParameterSpec/short-exponent
        new DHGenParameterSpec(3072, 256); // twin: jca/DHGenParameterSpec/short-modulus short-exponent
        new DSAGenParameterSpec(1024, 160); // expect: jca/DSAGenParameterSpec/short-modulus
        new DSAGenParameterSpec(3072, 256); // twin: jca/DSAGenParameterSpec/short-modulus
        AlgorithmParameterGenerator.getInstance("DH").init(1024); // expect: jca/AlgorithmParameterGenerator/short-modulus
        AlgorithmParameterGenerator.getInstance("DH").init(3072); // twin: jca/AlgorithmParameterGenerator/short-modulus
    }

    public static void paddings(MGF1ParameterSpec mask) throws Exception {
        new MGF1ParameterSpec("MD5"); // expect: jca/MGF1ParameterSpec/weak-digest
        new MGF1ParameterSpec("SHA-1"); // twin: jca/MGF1ParameterSpec/weak-digest
        new OAEPParameterSpec("MD5", "MGF1", mask, PSource.PSpecified.DEFAULT); // expect: jca/OAEPParameterSpec/weak-digest
        new OAEPParameterSpec("SHA-1", "MGF1", mask, PSource.PSpecified.DEFAULT); // twin: jca/OAEPParameterSpec/weak-digest
        new PSSParameterSpec("SHA-1", "MGF1", mask, 20, 1); // expect: jca/PSSParameterSpec/weak-digest
        new PSSParameterSpec("SHA-256", "MGF1", mask, 32, 1); // twin: jca/PSSParameterSpec/weak-digest
    }

    public static void imported(BigInteger modulus, ECParameterSpec curve) throws Exception {
        byte[] constant = Base64.getDecoder().decode("ZXhhbXBsZQ==");
        new PKCS8EncodedKeySpec(constant); // expect: jca/PKCS8EncodedKeySpec/hard-coded-key
        var encoded = new PKCS8EncodedKeySpec(Fresh.bytes()); // twin: jca/PKCS8EncodedKeySpec/hard-coded-key
        new RSAPrivateKeySpec(modulus, new BigInteger("123456789")); // expect: jca/RSAPrivateKeySpec/hard-coded-key
        new RSAPrivateKeySpec(modulus, new BigInteger(1, Fresh.bytes())); // twin: jca/RSAPrivateKeySpec/hard-coded-key
        new ECPrivateKeySpec(new BigInteger("123456789"), curve); // expect: jca/ECPrivateKeySpec/hard-coded-key
        new ECPrivateKeySpec(new BigInteger(1, Fresh.bytes()), curve); // twin: jca/ECPrivateKeySpec/hard-coded-key
        KeyFactory.getInstance("Rainbow"); // doubt: jca/KeyFactory/unknown-algorithm
        KeyFactory factory = KeyFactory.getInstance("RSA"); // twin: jca/KeyFactory/unknown-algorithm
        factory.generatePublic(new X509EncodedKeySpec(constant));
        factory.generatePrivate(encoded); // twin: jca/KeyFactory/wrong-encoding
        factory.generatePrivate(new X509EncodedKeySpec(constant)); // expect: jca/KeyFactory/wrong-encoding
    }

    public static void schemes(List<Signature> out) throws Exception {
        out.add(Signature.getInstance("1.2.840.113549.1.1.4")); // expect: jca/Signature/broken-signature
        out.add(Signature.getInstance("DSA")); // expect: jca/Signature/weak-signature
        out.add(Signature.getInstance("SHA256withDSA")); // expect: jca/Signature/dsa
        out.add(Signature.getInstance("NONEwithECDSA")); // expect: jca/Signature/raw-signature
        out.add(Signature.getInstance("Rainbow")); // doubt: jca/Signature/unknown-algorithm
        out.add(Signature.getInstance("SHA256withECDSA")); // twin: jca/Signature/broken-signature weak-signature dsa raw-signature
        out.add(Signature.getInstance("ML-DSA")); // twin: jca/Signature/dsa unknown-algorithm
    }

    public static void signingKeys() throws Exception {
        Signature signature = Signature.getInstance("SHA256withRSA");
        PrivateKey destroyed = Pairs.fresh().getPrivate();
        destroyed.destroy();
        signature.initSign(destroyed); // expect: jca/Signature/unfit-key
        PrivateKey shared = Pairs.fresh().getPrivate();
        Cipher.getInstance("RSA/ECB/OAEPPadding").init(Cipher.DECRYPT_MODE, shared);
        signature.initSign(shared); // expect: jca/Signature/key-reuse
        signature.initSign(Pairs.fresh().getPrivate()); // twin: jca/Signature/unfit-key key-reuse
    }

    public static void signatureOrder(byte[] data) throws Exception {
        Signature.getInstance("SHA256withRSA"); // expect: jca/Signature/unused
        Signature.getInstance("SHA256withRSA").update(data); // expect: jca/Signature/call-order
        Signature abandoned = Signature.getInstance("SHA256withRSA");
        abandoned.initVerify(Pairs.fresh().getPublic());
        abandoned.update(data); // expect: jca/Signature/unfinished
        Signature signature = Signature.getInstance("SHA256withRSA"); // twin: jca/Signature/unused
        signature.initSign(Pairs.fresh().getPrivate());
        byte[] signed = signature.sign();
        signature.initVerify(Pairs.fresh().getPublic());
        signature.update(data); // twin: jca/Signature/unfinished
        signature.verify(signed); // twin: jca/Signature/call-order
    }

    public static void agreement(PublicKey peer, List<KeyAgreement> out) throws Exception {
        out.add(KeyAgreement.getInstance("SIDH")); // doubt: jca/KeyAgreement/unknown-algorithm
        KeyAgreement.getInstance("XDH"); // expect: jca/KeyAgreement/unused
        KeyAgreement.getInstance("XDH").doPhase(peer, true); // expect: jca/KeyAgreement/call-order
        KeyAgreement agreement = KeyAgreement.getInstance("XDH"); // twin: jca/KeyAgreement/unknown-algorithm unused
        PrivateKey key = KeyPairGenerator.getInstance("XDH").generateKeyPair().getPrivate();
        agreement.init(key); // twin: jca/KeyAgreement/unfit-key
        agreement.doPhase(peer, true); // twin: jca/KeyAgreement/call-order
        agreement.generateSecret();
        key.destroy();
        agreement.init(key); // expect: jca/KeyAgreement/unfit-key
    }
}
