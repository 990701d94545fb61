package bouncycastle;

import common.*;
import java.math.*;
import java.security.*;
import java.util.*;
import org.bouncycastle.crypto.digests.*;
import org.bouncycastle.crypto.generators.*;
import org.bouncycastle.crypto.params.*;

/** Keys, their generators and their derivation. */
public class Keys {
    public static void secretKeys(String text) throws Exception {
        new KeyParameter(new byte[16]); // expect: bouncycastle/KeyParameter/hard-coded-key
        byte[] guessable = new byte[16];
        new Random().nextBytes(guessable);
        new KeyParameter(guessable); // expect: bouncycastle/KeyParameter/predictable-key
        new KeyParameter(text.getBytes()); // expect: bouncycastle/KeyParameter/text-key
        new KeyParameter(Fresh.bytes()); // twin: bouncycastle/KeyParameter/hard-coded-key predictable-key text-key
    }

    public static void privateKeys(BigInteger n, ECDomainParameters curve) throws Exception {
        BigInteger constant = new BigInteger("123456789");
        BigInteger random = new BigInteger(1, Fresh.bytes());
        new RSAKeyParameters(true, n, constant); // expect: bouncycastle/RSAKeyParameters/hard-coded-key
        new RSAKeyParameters(false, n, constant); // twin: bouncycastle/RSAKeyParameters/hard-coded-key
        new RSAPrivateCrtKeyParameters(n, n, constant, n, n, n, n, n); // expect: bouncycastle/RSAPrivateCrtKeyParameters/hard-coded-key
        new RSAPrivateCrtKeyParameters(n, constant, random, n, n, n, n, n); // twin: bouncycastle/RSAPrivateCrtKeyParameters/hard-coded-key
        new ECPrivateKeyParameters(constant, curve); // expect: bouncycastle/ECPrivateKeyParameters/hard-coded-key
        new ECPrivateKeyParameters(random, curve); // twin: bouncycastle/ECPrivateKeyParameters/hard-coded-key
        new Ed25519PrivateKeyParameters(new byte[32]); // expect: bouncycastle/Ed25519PrivateKeyParameters/hard-coded-key
        new Ed25519PrivateKeyParameters(Fresh.bytes()); // twin: bouncycastle/Ed25519PrivateKeyParameters/hard-coded-key
        new X25519PrivateKeyParameters(new byte[32], 0); // expect: bouncycastle/X25519PrivateKeyParameters/hard-coded-key
        new X25519PrivateKeyParameters(Fresh.bytes(), 0); // twin: bouncycastle/X25519PrivateKeyParameters/hard-coded-key
    }

    public static void rsa(SecureRandom random) throws Exception {
        BigInteger f4 = BigInteger.valueOf(65537);
        new RSAKeyGenerationParameters(f4, random, 1024, 128); // expect: bouncycastle/RSAKeyGenerationParameters/short-key
        new RSAKeyGenerationParameters(f4, random, 2048, 128); // expect: bouncycastle/RSAKeyGenerationParameters/modest-key
        new RSAKeyGenerationParameters(BigInteger.valueOf(3), random, 3072, 128); // expect: bouncycastle/RSAKeyGenerationParameters/small-exponent
        var sound = new RSAKeyGenerationParameters(f4, random, 3072, 128); // twin: bouncycastle/RSAKeyGenerationParameters/short-key modest-key small-exponent
        new RSAKeyPairGenerator().generateKeyPair(); // expect: bouncycastle/RSAKeyPairGenerator/call-order
        RSAKeyPairGenerator generator = new RSAKeyPairGenerator();
        generator.init(sound);
        generator.generateKeyPair(); // twin: bouncycastle/RSAKeyPairGenerator/call-order
    }

    public static void groups(ECKeyGenerationParameters parameters, ECDomainParameters base, SecureRandom random) throws Exception {
        new ECKeyPairGenerator().generateKeyPair(); // expect: bouncycastle/ECKeyPairGenerator/call-order
        ECKeyPairGenerator generator = new ECKeyPairGenerator();
        generator.init(parameters);
        generator.generateKeyPair(); // twin: bouncycastle/ECKeyPairGenerator/call-order
        new ECDomainParameters(base.getCurve(), base.getG(), new BigInteger("f".repeat(40), 16)); // expect: bouncycastle/ECDomainParameters/small-curve
        new ECDomainParameters(base.getCurve(), base.getG(), new BigInteger("f".repeat(64), 16)); // twin: bouncycastle/ECDomainParameters/small-curve
        new DHParametersGenerator().init(1024, 128, random); // expect: bouncycastle/DHParametersGenerator/short-modulus
        new DHParametersGenerator().init(3072, 128, random); // twin: bouncycastle/DHParametersGenerator/short-modulus
        new DSAParametersGenerator().init(1024, 128, random); // expect: bouncycastle/DSAParametersGenerator/short-modulus
        new DSAParametersGenerator().init(3072, 128, random); // twin: bouncycastle/DSAParametersGenerator/short-modulus
    }

    public static void pkcs5s2() throws Exception {
        var generator = new PKCS5S2ParametersGenerator(new SHA256Digest());
        generator.init("word".getBytes(), Fresh.bytes(), 600_000); // expect: bouncycastle/PKCS5S2ParametersGenerator/hard-coded-password
        generator.init(Fresh.bytes(), new byte[16], 600_000); // expect: bouncycastle/PKCS5S2ParametersGenerator/constant-salt
        generator.init(Fresh.bytes(), Fresh.bytes(), 1000); // expect: bouncycastle/PKCS5S2ParametersGenerator/few-iterations
        generator.init(Fresh.bytes(), Fresh.bytes(), 600_000); // twin: bouncycastle/PKCS5S2ParametersGenerator/hard-coded-password constant-salt few-iterations
    }

    public static void pkcs12() throws Exception {
        var generator = new PKCS12ParametersGenerator(new SHA256Digest());
        generator.init("word".getBytes(), Fresh.bytes(), 600_000); // expect: bouncycastle/PKCS12ParametersGenerator/hard-coded-password
        generator.init(Fresh.bytes(), new byte[16], 600_000); // expect: bouncycastle/PKCS12ParametersGenerator/constant-salt
        generator.init(Fresh.bytes(), Fresh.bytes(), 1000); // expect: bouncycastle/PKCS12ParametersGenerator/few-iterations
        generator.init(Fresh.bytes(), Fresh.bytes(), 600_000); // twin: bouncycastle/PKCS12ParametersGenerator/hard-coded-password constant-salt few-iterations
    }

    public static void scrypt() throws Exception {
        SCrypt.generate("word".getBytes(), Fresh.bytes(), 131072, 8, 1, 32); // expect: bouncycastle/SCrypt/hard-coded-password
        SCrypt.generate(Fresh.bytes(), new byte[16], 131072, 8, 1, 32); // expect: bouncycastle/SCrypt/constant-salt
        SCrypt.generate(Fresh.bytes(), Fresh.bytes(), 1024, 8, 1, 32); // expect: bouncycastle/SCrypt/low-cost
        SCrypt.generate(Fresh.bytes(), Fresh.bytes(), 131072, 8, 1, 32); // twin: bouncycastle/SCrypt/hard-coded-password constant-salt low-cost
    }

    public static void bcrypt(byte[] password) throws Exception {
        BCrypt.generate(password, new byte[16], 12); // expect: bouncycastle/BCrypt/constant-salt
        BCrypt.generate(password, Fresh.bytes(), 4); // expect: bouncycastle/BCrypt/low-cost
        BCrypt.generate(password, Fresh.bytes(), 12); // twin: bouncycastle/BCrypt/constant-salt low-cost
        OpenBSDBCrypt.generate(password, new byte[16], 12); // expect: bouncycastle/OpenBSDBCrypt/constant-salt
        OpenBSDBCrypt.generate(password, Fresh.bytes(), 4); // expect: bouncycastle/OpenBSDBCrypt/low-cost
        OpenBSDBCrypt.generate(password, Fresh.bytes(), 12); // twin: bouncycastle/OpenBSDBCrypt/constant-salt low-cost
    }

    public static void argon2() throws Exception {
        new Argon2Parameters.Builder().withSalt(new byte[16]); // expect: bouncycastle/Argon2Parameters.Builder/constant-salt
        new Argon2Parameters.Builder().withMemoryAsKB(1024); // expect: bouncycastle/Argon2Parameters.Builder/low-cost
        new Argon2Parameters.Builder().withMemoryPowOfTwo(10); // expect: bouncycastle/Argon2Parameters.Builder/low-cost
        new Argon2Parameters.Builder().withSalt(Fresh.bytes()).withMemoryAsKB(19456); // twin: bouncycastle/Argon2Parameters.Builder/constant-salt low-cost
    }

    public static void hkdf(HKDFParameters parameters) throws Exception {
        new HKDFBytesGenerator(new SHA256Digest()).generateBytes(new byte[32], 0, 32); // expect: bouncycastle/HKDFBytesGenerator/call-order
        HKDFBytesGenerator generator = new HKDFBytesGenerator(new SHA256Digest());
        generator.init(parameters);
        byte[] key = new byte[32];
        generator.generateBytes(key, 0, 32); // twin: bouncycastle/HKDFBytesGenerator/call-order
        new KeyParameter(key); // twin: bouncycastle/KeyParameter/hard-coded-key
    }
}
