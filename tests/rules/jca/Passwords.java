package jca;

import common.*;
import java.io.*;
import java.net.*;
import java.security.*;
import java.util.*;
import javax.crypto.*;
import javax.crypto.spec.*;

/** Password-based keys, and stores that a password protects. */
public class Passwords {
    public static void specs(char[] password, String text) throws Exception {
        new PBEKeySpec("word".toCharArray(), Fresh.bytes(), 600_000, 256).clearPassword(); // expect: jca/PBEKeySpec/hard-coded-password
        new PBEKeySpec(text.toCharArray(), Fresh.bytes(), 600_000, 256).clearPassword(); // expect: jca/PBEKeySpec/password-in-string
        new PBEKeySpec(password, new byte[16], 600_000, 256).clearPassword(); // expect: jca/PBEKeySpec/constant-salt
        new PBEKeySpec(password, guessable(), 600_000, 256).clearPassword(); // expect: jca/PBEKeySpec/predictable-salt
        new PBEKeySpec(password, tiny(), 600_000, 256).clearPassword(); // expect: jca/PBEKeySpec/short-salt
        new PBEKeySpec(password, Fresh.bytes(), 999, 256).clearPassword(); // expect: jca/PBEKeySpec/too-few-iterations
        new PBEKeySpec(password, Fresh.bytes(), 1000, 256).clearPassword(); // expect: jca/PBEKeySpec/few-iterations
        new PBEKeySpec(password, Fresh.bytes(), 10_000, 256).clearPassword(); // expect: jca/PBEKeySpec/modest-iterations
        new PBEKeySpec(password, Fresh.bytes(), 600_000, 32).clearPassword(); // expect: jca/PBEKeySpec/short-key
        new PBEKeySpec(password, Fresh.bytes(), 600_000, 256); // expect: jca/PBEKeySpec/password-not-cleared
        new PBEKeySpec(password, Fresh.bytes(), 600_000, 256).clearPassword(); // twin: jca/PBEKeySpec/constant-salt predictable-salt short-salt too-few-iterations few-iterations modest-iterations short-key password-not-cleared no-salt
        new PBEKeySpec(Base64.getEncoder().encodeToString(Fresh.bytes()).toCharArray(), Fresh.bytes(), 600_000, 256).clearPassword(); // expect: jca/PBEKeySpec/password-in-string
    }

    public static void randomPassword() throws Exception {
        char[] password = new char[32];
        SecureRandom random = new SecureRandom();
        for (int i = 0; i < password.length; i++) {
            password[i] = (char) random.nextInt(128);
        }
        new PBEKeySpec(password, Fresh.bytes(), 600_000, 256).clearPassword(); // twin: jca/PBEKeySpec/hard-coded-password password-in-string
    }

    public static void unsalted(char[] password) throws Exception {
        PBEKeySpec spec = new PBEKeySpec(password); // expect: jca/PBEKeySpec/no-salt
        SecretKeyFactory.getInstance("PBKDF2WithHmacSHA256").generateSecret(spec); // expect: jca/SecretKeyFactory/unfit-spec
        spec.clearPassword();
    }

    public static void saltedByTheCipher(char[] password) throws Exception {
        PBEKeySpec spec = new PBEKeySpec(password); // doubt: jca/PBEKeySpec/no-salt
        SecretKeyFactory.getInstance("PBEWithHmacSHA256AndAES_256").generateSecret(spec); // twin: jca/SecretKeyFactory/unfit-spec
        spec.clearPassword();
    }

    public static void parameters() throws Exception {
        new PBEParameterSpec(new byte[16], 600_000); // expect: jca/PBEParameterSpec/constant-salt
        new PBEParameterSpec(guessable(), 600_000); // expect: jca/PBEParameterSpec/predictable-salt
        new PBEParameterSpec(tiny(), 600_000); // expect: jca/PBEParameterSpec/short-salt
        new PBEParameterSpec(Fresh.bytes(), 20); // expect: jca/PBEParameterSpec/too-few-iterations
        new PBEParameterSpec(Fresh.bytes(), 2048); // expect: jca/PBEParameterSpec/few-iterations
        new PBEParameterSpec(Fresh.bytes(), 65_536); // expect: jca/PBEParameterSpec/modest-iterations
        new PBEParameterSpec(Fresh.bytes(), 210_000); // twin: jca/PBEParameterSpec/constant-salt predictable-salt short-salt too-few-iterations few-iterations modest-iterations
    }

    public static void factories(char[] password) throws Exception {
        SecretKeyFactory.getInstance("PBEWithSHA1AndRC4_128"); // expect: jca/SecretKeyFactory/broken-cipher
        SecretKeyFactory.getInstance("PBEWithMD5AndTripleDES"); // expect: jca/SecretKeyFactory/weak-cipher
        SecretKeyFactory.getInstance("PBKDF2WithHmacSHA1"); // expect: jca/SecretKeyFactory/legacy-kdf
        SecretKeyFactory.getInstance("Balloon"); // doubt: jca/SecretKeyFactory/unknown-algorithm
        var factory = SecretKeyFactory.getInstance("PBKDF2WithHmacSHA512"); // twin: jca/SecretKeyFactory/broken-cipher weak-cipher legacy-kdf unknown-algorithm
        PBEKeySpec spec = new PBEKeySpec(password, Fresh.bytes(), 600_000, 256);
        factory.generateSecret(spec); // twin: jca/SecretKeyFactory/cleared-password
        spec.clearPassword();
        factory.generateSecret(spec); // expect: jca/SecretKeyFactory/cleared-password
    }

    public static void stores(InputStream in, OutputStream out, File file) throws Exception {
        KeyStore.getInstance("PKCS12").load(in, "word".toCharArray()); // expect: jca/KeyStore/hard-coded-password
        KeyStore.getInstance(file, "word".toCharArray()); // expect: jca/KeyStore/hard-coded-password
        KeyStore.getInstance("PKCS12").load(in, null); // twin: jca/KeyStore/hard-coded-password
        KeyStore.getInstance("PKCS12").load(in, new char[0]); // twin: jca/KeyStore/hard-coded-password
        KeyStore memory = KeyStore.getInstance("PKCS12"); // twin: jca/KeyStore/legacy-format unknown-format
        memory.load(null, "word".toCharArray()); // twin: jca/KeyStore/hard-coded-password
        memory.getKey("alias", "word".toCharArray()); // twin: jca/KeyStore/hard-coded-password call-order
        memory.store(out, "word".toCharArray()); // expect: jca/KeyStore/hard-coded-password
        KeyStore.getInstance("JKS"); // expect: jca/KeyStore/legacy-format
        KeyStore.getInstance("Vault"); // doubt: jca/KeyStore/unknown-format
        KeyStore.getInstance("PKCS12").aliases(); // expect: jca/KeyStore/call-order
    }

    public static void others() throws Exception {
        new KeyStore.PasswordProtection("word".toCharArray()); // expect: jca/KeyStore.PasswordProtection/hard-coded-password
        new KeyStore.PasswordProtection(new char[0]); // twin: jca/KeyStore.PasswordProtection/hard-coded-password
        new PasswordAuthentication("user", "word".toCharArray()); // expect: jca/PasswordAuthentication/hard-coded-password
        new PasswordAuthentication("user", "".toCharArray()); // twin: jca/PasswordAuthentication/hard-coded-password
    }

    private static byte[] guessable() {
        byte[] salt = new byte[16];
        new Random().nextBytes(salt);
        return salt;
    }

    private static byte[] tiny() {
        byte[] salt = new byte[8];
        new SecureRandom().nextBytes(salt);
        return salt;
    }
}
