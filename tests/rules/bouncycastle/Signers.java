package bouncycastle;

import common.*;
import org.bouncycastle.crypto.*;
import org.bouncycastle.crypto.digests.*;
import org.bouncycastle.crypto.engines.*;
import org.bouncycastle.crypto.macs.*;
import org.bouncycastle.crypto.signers.*;

/** MACs and signers. */
public class Signers {
    public static void hmac(CipherParameters key, byte[] data) throws Exception {
        new HMac(new SHA256Digest()).update(data, 0, 16); // expect: bouncycastle/HMac/call-order
        Mac signer = new HMac(new SHA256Digest());
        signer.init(key);
        signer.update(data, 0, 16); // twin: bouncycastle/HMac/call-order unfinished
        signer.doFinal(data, 0);
        signer.update(data, 0, 16); // expect: bouncycastle/HMac/unfinished
    }

    public static void cmac(CipherParameters key, byte[] data) throws Exception {
        new CMac(AESEngine.newInstance()).update(data, 0, 16); // expect: bouncycastle/CMac/call-order
        Mac signer = new CMac(AESEngine.newInstance());
        signer.init(key);
        signer.update(data, 0, 16); // twin: bouncycastle/CMac/call-order unfinished
        signer.doFinal(data, 0);
        signer.update(data, 0, 16); // expect: bouncycastle/CMac/unfinished
    }

    public static void rsaDigestSigner(CipherParameters key, byte[] data) throws Exception {
        new RSADigestSigner(new SHA256Digest()).update(data, 0, 16); // expect: bouncycastle/RSADigestSigner/call-order
        Signer signer = new RSADigestSigner(new SHA256Digest()); // twin: bouncycastle/RSADigestSigner/weak-signature
        signer.init(true, key);
        signer.update(data, 0, 16); // twin: bouncycastle/RSADigestSigner/call-order unfinished
        signer.generateSignature();
        signer.update(data, 0, 16); // expect: bouncycastle/RSADigestSigner/unfinished
        new RSADigestSigner(new SHA1Digest()); // expect: bouncycastle/RSADigestSigner/weak-signature
    }

    public static void dsaDigestSigner(CipherParameters key, byte[] data) throws Exception {
        new DSADigestSigner(new ECDSASigner(), new SHA256Digest()).update(data, 0, 16); // expect: bouncycastle/DSADigestSigner/call-order
        Signer signer = new DSADigestSigner(new ECDSASigner(), new SHA256Digest()); // twin: bouncycastle/DSADigestSigner/weak-signature
        signer.init(true, key);
        signer.update(data, 0, 16); // twin: bouncycastle/DSADigestSigner/call-order unfinished
        signer.generateSignature();
        signer.update(data, 0, 16); // expect: bouncycastle/DSADigestSigner/unfinished
        new DSADigestSigner(new ECDSASigner(), new SHA1Digest()); // expect: bouncycastle/DSADigestSigner/weak-signature
    }

    public static void pssSigner(CipherParameters key, byte[] data) throws Exception {
        new PSSSigner(new RSAEngine(), new SHA256Digest(), 32).update(data, 0, 16); // expect: bouncycastle/PSSSigner/call-order
        Signer signer = new PSSSigner(new RSAEngine(), new SHA256Digest(), 32); // twin: bouncycastle/PSSSigner/weak-signature
        signer.init(true, key);
        signer.update(data, 0, 16); // twin: bouncycastle/PSSSigner/call-order unfinished
        signer.generateSignature();
        signer.update(data, 0, 16); // expect: bouncycastle/PSSSigner/unfinished
        new PSSSigner(new RSAEngine(), new SHA1Digest(), 32); // expect: bouncycastle/PSSSigner/weak-signature
    }

    public static void ed25519Signer(CipherParameters key, byte[] data) throws Exception {
        new Ed25519Signer().update(data, 0, 16); // expect: bouncycastle/Ed25519Signer/call-order
        Signer signer = new Ed25519Signer();
        signer.init(true, key);
        signer.update(data, 0, 16); // twin: bouncycastle/Ed25519Signer/call-order unfinished
        signer.generateSignature();
        signer.update(data, 0, 16); // expect: bouncycastle/Ed25519Signer/unfinished
    }

    public static void ed448Signer(CipherParameters key, byte[] data) throws Exception {
        new Ed448Signer(data).update(data, 0, 16); // expect: bouncycastle/Ed448Signer/call-order
        Signer signer = new Ed448Signer(data);
        signer.init(true, key);
        signer.update(data, 0, 16); // twin: bouncycastle/Ed448Signer/call-order unfinished
        signer.generateSignature();
        signer.update(data, 0, 16); // expect: bouncycastle/Ed448Signer/unfinished
    }
}
