package bouncycastle;

import common.*;
import java.security.*;
import org.bouncycastle.crypto.*;
import org.bouncycastle.crypto.digests.*;
import org.bouncycastle.crypto.encodings.*;
import org.bouncycastle.crypto.engines.*;
import org.bouncycastle.crypto.generators.*;
import org.bouncycastle.crypto.macs.*;
import org.bouncycastle.crypto.paddings.*;
import org.bouncycastle.crypto.params.*;
import org.bouncycastle.crypto.prng.*;

/** Engines, digests and others that are a fault wherever they are made. */
public class Primitives {
    public static void engines() throws Exception {
        new DESEngine(); // expect: bouncycastle/DESEngine/broken-cipher
        new RC2Engine(); // expect: bouncycastle/RC2Engine/broken-cipher
        new RC4Engine(); // expect: bouncycastle/RC4Engine/broken-cipher
        new SkipjackEngine(); // expect: bouncycastle/SkipjackEngine/broken-cipher
        new TEAEngine(); // expect: bouncycastle/TEAEngine/broken-cipher
        new NullEngine(); // expect: bouncycastle/NullEngine/broken-cipher
        new DESedeEngine(); // expect: bouncycastle/DESedeEngine/weak-cipher
        new BlowfishEngine(); // expect: bouncycastle/BlowfishEngine/weak-cipher
        new CAST5Engine(); // expect: bouncycastle/CAST5Engine/weak-cipher
        new IDEAEngine(); // expect: bouncycastle/IDEAEngine/weak-cipher
        new XTEAEngine(); // expect: bouncycastle/XTEAEngine/weak-cipher
        new GOST28147Engine(); // expect: bouncycastle/GOST28147Engine/weak-cipher
        new RC532Engine(); // expect: bouncycastle/RC532Engine/weak-cipher
        new AESFastEngine(); // expect: bouncycastle/AESFastEngine/cache-timing
        AESEngine.newInstance(); // twin: bouncycastle/*Engine/broken-cipher weak-cipher cache-timing
    }

    public static void digests(byte[] out) throws Exception {
        new MD2Digest(); // expect: bouncycastle/MD2Digest/broken-digest
        new MD4Digest(); // expect: bouncycastle/MD4Digest/broken-digest
        new MD5Digest(); // expect: bouncycastle/MD5Digest/weak-digest
        new RIPEMD128Digest(); // expect: bouncycastle/RIPEMD128Digest/weak-digest
        new SHA1Digest().doFinal(out, 0); // expect: bouncycastle/SHA1Digest/weak-digest
        new SHA256Digest().doFinal(out, 0); // twin: bouncycastle/*Digest/broken-digest weak-digest
    }

    public static void sha1InHmac(byte[] out) throws Exception {
        HMac mac = new HMac(new SHA1Digest());
        mac.init(new KeyParameter(Fresh.bytes()));
        mac.doFinal(out, 0);
    }

    public static void rsa(RSAKeyParameters key, byte[] data) throws Exception {
        new RSAEngine().processBlock(data, 0, data.length); // expect: bouncycastle/RSAEngine/no-padding
        new PKCS1Encoding(new RSAEngine()).init(true, key); // expect: bouncycastle/PKCS1Encoding/pkcs1-padding
        OAEPEncoding cipher = new OAEPEncoding(new RSAEngine(), new SHA256Digest());
        cipher.init(true, key); // twin: bouncycastle/PKCS1Encoding/pkcs1-padding
        cipher.processBlock(data, 0, data.length); // twin: bouncycastle/RSAEngine/no-padding
    }

    public static void others(byte[] seed) throws Exception {
        new ZeroBytePadding(); // expect: bouncycastle/ZeroBytePadding/ambiguous-padding
        new PKCS7Padding(); // twin: bouncycastle/ZeroBytePadding/ambiguous-padding
        new CBCBlockCipherMac(AESEngine.newInstance()); // expect: bouncycastle/CBCBlockCipherMac/weak-mac
        new CMac(AESEngine.newInstance()); // twin: bouncycastle/CBCBlockCipherMac/weak-mac
        new OpenSSLPBEParametersGenerator(); // expect: bouncycastle/OpenSSLPBEParametersGenerator/weak-kdf
        new Argon2BytesGenerator(); // twin: bouncycastle/OpenSSLPBEParametersGenerator/weak-kdf
        new FixedSecureRandom(seed); // expect: bouncycastle/FixedSecureRandom/fixed-random
        new SecureRandom(); // twin: bouncycastle/FixedSecureRandom/fixed-random
    }
}
