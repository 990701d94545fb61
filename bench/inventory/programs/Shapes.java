import java.nio.charset.StandardCharsets;
import java.security.*;
import java.security.cert.CertificateFactory;
import java.security.spec.*;
import java.util.*;
import javax.crypto.*;
import javax.crypto.spec.*;
import javax.net.ssl.SSLContext;

/** The JDK's services, and the ways by which a name gets to them. */
public class Shapes {
    interface Factory { Object make(String name) throws Exception; }

    enum Hash {
        OLD("MD5"), NEW("SHA3-256");

        final String standardName;

        Hash(String standardName) { this.standardName = standardName; }

        MessageDigest make() throws Exception { return MessageDigest.getInstance(standardName); }
    }

    static class Settings { String mac = "HmacSHA1"; }

    static final ThreadLocal<MessageDigest> SHARED = ThreadLocal.withInitial(() -> {
        try {
            return MessageDigest.getInstance("SHA-384");
        } catch (NoSuchAlgorithmException e) {
            throw new IllegalStateException(e);
        }
    });

    public static void main(String[] arguments) throws Exception {
        services();
        aliases();
        ways();
    }

    static void services() throws Exception {
        KeyGenerator generator = KeyGenerator.getInstance("AES");
        generator.init(256);
        Cipher cipher = Cipher.getInstance("AES/GCM/NoPadding");
        cipher.init(Cipher.ENCRYPT_MODE, generator.generateKey());
        KeyPairGenerator pairs = KeyPairGenerator.getInstance("EC");
        pairs.initialize(new ECGenParameterSpec("secp384r1"));
        KeyPair pair = pairs.generateKeyPair();
        Signature.getInstance("SHA384withECDSA").initSign(pair.getPrivate());
        KeyAgreement.getInstance("ECDH").init(pair.getPrivate());
        KeyFactory.getInstance("EC").generatePublic(new X509EncodedKeySpec(pair.getPublic().getEncoded()));
        SecretKeyFactory.getInstance("PBKDF2WithHmacSHA256");
        AlgorithmParameters.getInstance("EC");
        AlgorithmParameterGenerator.getInstance("DiffieHellman");
        SecureRandom.getInstance("DRBG");
        SSLContext.getInstance("TLSv1.3");
        KeyStore.getInstance("PKCS12");
        KeyStore.getInstance(KeyStore.getDefaultType());
        CertificateFactory.getInstance("X.509");
    }

    static void aliases() throws Exception {
        MessageDigest.getInstance("sha");
        MessageDigest.getInstance("OID.2.16.840.1.101.3.4.2.3");
        Mac.getInstance("hmacsha256", "SunJCE");
        Cipher.getInstance("TripleDES/CBC/PKCS5Padding", Security.getProvider("SunJCE"));
        Cipher.getInstance("AESWrap_128");
        Cipher.getInstance("ARCFOUR");
        Signature.getInstance("1.2.840.113549.1.1.11");
        SSLContext.getInstance("SSL");
    }

    static void ways() throws Exception {
        for (Hash hash : Hash.values()) {
            hash.make();
        }
        for (String name : List.of("RSA", "DSA")) {
            KeyFactory.getInstance(name);
        }
        digest("SHA-256");
        digest(fromOutside("SHA-224"));
        Signature.getInstance("SHA" + 512 + "with" + Map.of("key", "RSA").get("key"));
        Settings settings = new Settings();
        mac(settings);
        settings.mac = fromOutside("HmacSHA512");
        mac(settings);
        System.setProperty("shapes.cipher", fromOutside("ChaCha20"));
        Cipher.getInstance(System.getProperty("shapes.cipher", "AES/CTR/NoPadding"));
        Factory byReference = MessageDigest::getInstance;
        byReference.make("SHA-512/256");
        Factory byLambda = name -> KeyGenerator.getInstance(name);
        byLambda.make("HmacSHA384");
        SHARED.get();
        try {
            Cipher.getInstance("Serpent/CBC/NoPadding");
        } catch (NoSuchAlgorithmException absent) {
            Cipher.getInstance("AES/CBC/NoPadding");
        }
    }

    static byte[] digest(String name) throws Exception {
        return MessageDigest.getInstance(name).digest();
    }

    static Mac mac(Settings settings) throws Exception {
        return Mac.getInstance(settings.mac);
    }

    /** Passes the text through a file, where no analysis can follow it. */
    static String fromOutside(String text) throws Exception {
        java.nio.file.Path file = java.nio.file.Files.createTempFile("name", null);
        try {
            return java.nio.file.Files.readString(java.nio.file.Files.writeString(file, text), StandardCharsets.UTF_8);
        } finally {
            java.nio.file.Files.delete(file);
        }
    }
}
