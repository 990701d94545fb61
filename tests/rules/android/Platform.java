package android;

import android.content.*;
import android.net.*;
import android.net.http.*;
import android.security.*;
import android.security.keystore.*;
import android.webkit.*;
import java.security.*;
import java.util.*;
import javax.crypto.*;

/** The key store, WebView and providers. */
public class Platform {
    public static void generated(KeyGenParameterSpec.Builder builder) throws Exception {
        builder.setBlockModes(KeyProperties.BLOCK_MODE_GCM, KeyProperties.BLOCK_MODE_ECB); // expect: android/KeyGenParameterSpec.Builder/ecb
        builder.setBlockModes(KeyProperties.BLOCK_MODE_GCM); // twin: android/KeyGenParameterSpec.Builder/ecb
        builder.setEncryptionPaddings(KeyProperties.ENCRYPTION_PADDING_RSA_PKCS1); // expect: android/KeyGenParameterSpec.Builder/pkcs1-padding
        builder.setEncryptionPaddings(KeyProperties.ENCRYPTION_PADDING_NONE); // twin: android/KeyGenParameterSpec.Builder/pkcs1-padding
        builder.setDigests(KeyProperties.DIGEST_MD5); // expect: android/KeyGenParameterSpec.Builder/weak-digest
        builder.setDigests(KeyProperties.DIGEST_SHA256, KeyProperties.DIGEST_SHA1); // twin: android/KeyGenParameterSpec.Builder/weak-digest
        builder.setRandomizedEncryptionRequired(false); // expect: android/KeyGenParameterSpec.Builder/deterministic-encryption
        builder.setRandomizedEncryptionRequired(true); // twin: android/KeyGenParameterSpec.Builder/deterministic-encryption
    }

    public static void imported(KeyProtection.Builder builder) throws Exception {
        builder.setBlockModes(KeyProperties.BLOCK_MODE_GCM, KeyProperties.BLOCK_MODE_ECB); // expect: android/KeyProtection.Builder/ecb
        builder.setBlockModes(KeyProperties.BLOCK_MODE_GCM); // twin: android/KeyProtection.Builder/ecb
        builder.setEncryptionPaddings(KeyProperties.ENCRYPTION_PADDING_RSA_PKCS1); // expect: android/KeyProtection.Builder/pkcs1-padding
        builder.setEncryptionPaddings(KeyProperties.ENCRYPTION_PADDING_NONE); // twin: android/KeyProtection.Builder/pkcs1-padding
        builder.setDigests(KeyProperties.DIGEST_MD5); // expect: android/KeyProtection.Builder/weak-digest
        builder.setDigests(KeyProperties.DIGEST_SHA256, KeyProperties.DIGEST_SHA1); // twin: android/KeyProtection.Builder/weak-digest
        builder.setRandomizedEncryptionRequired(false); // expect: android/KeyProtection.Builder/deterministic-encryption
        builder.setRandomizedEncryptionRequired(true); // twin: android/KeyProtection.Builder/deterministic-encryption
    }

    public static void chained() throws Exception {
        new KeyGenParameterSpec.Builder("alias", KeyProperties.PURPOSE_SIGN)
            .setDigests(KeyProperties.DIGEST_SHA256)
            .setKeySize(1024) // expect: android/KeyGenParameterSpec.Builder/short-key
            .build();
        KeyGenParameterSpec spec = new KeyGenParameterSpec.Builder("alias", KeyProperties.PURPOSE_SIGN)
            .setKeySize(256) // twin: android/KeyGenParameterSpec.Builder/short-key
            .build();
        KeyPairGenerator generator = KeyPairGenerator.getInstance(KeyProperties.KEY_ALGORITHM_EC, "AndroidKeyStore");
        generator.initialize(spec); // twin: jca/KeyPairGenerator/unfit-parameters
        generator.generateKeyPair();
    }

    public static void older(Context context) throws Exception {
        new KeyPairGeneratorSpec.Builder(context).setKeySize(512); // expect: android/KeyPairGeneratorSpec.Builder/short-key
        new KeyPairGeneratorSpec.Builder(context).setKeySize(2048); // twin: android/KeyPairGeneratorSpec.Builder/short-key
    }

    public static void providers(List<Object> out) throws Exception {
        out.add(SecureRandom.getInstance("DRBG", "Crypto")); // expect: android/SecureRandom/crypto-provider
        out.add(SecureRandom.getInstance("DRBG", "SUN")); // twin: android/SecureRandom/crypto-provider
        out.add(Cipher.getInstance("AES/GCM/NoPadding", "BC")); // doubt: android/Cipher/bc-provider
        out.add(Cipher.getInstance("AES/GCM/NoPadding", "AndroidKeyStore")); // expect: android/Cipher/keystore-provider
        out.add(Cipher.getInstance("AES/GCM/NoPadding", "AndroidOpenSSL")); // twin: android/Cipher/keystore-provider bc-provider
        out.add(Mac.getInstance("HmacSHA256", "AndroidKeyStore")); // expect: android/Mac/keystore-provider
        out.add(Mac.getInstance("HmacSHA256")); // twin: android/Mac/keystore-provider
        out.add(Signature.getInstance("SHA256withECDSA", "AndroidKeyStore")); // expect: android/Signature/keystore-provider
        out.add(Signature.getInstance("SHA256withECDSA")); // twin: android/Signature/keystore-provider
    }

    public static void sockets() throws Exception {
        SSLCertificateSocketFactory.getInsecure(0, null); // expect: android/SSLCertificateSocketFactory/insecure-factory
        SSLCertificateSocketFactory.getDefault(0, null); // twin: android/SSLCertificateSocketFactory/insecure-factory
    }

    public static class Careless extends WebViewClient {
        public void onReceivedSslError(WebView view, SslErrorHandler handler, SslError error) {
            handler.proceed(); // expect: android/WebViewClient/ignores-ssl-errors
        }
    }

    public static class Careful extends WebViewClient {
        public void onReceivedSslError(WebView view, SslErrorHandler handler, SslError error) {
            if (error.getPrimaryError() == SslError.SSL_DATE_INVALID && view.isPrivateBrowsingEnabled()) {
                handler.proceed(); // twin: android/WebViewClient/ignores-ssl-errors
            } else {
                handler.cancel();
            }
        }
    }
}
