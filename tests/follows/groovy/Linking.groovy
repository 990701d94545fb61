package idioms

import java.nio.charset.StandardCharsets
import java.security.KeyPairGenerator
import java.security.MessageDigest
import java.security.SecureRandom
import javax.crypto.Cipher
import javax.crypto.KeyGenerator
import javax.crypto.spec.IvParameterSpec
import javax.crypto.spec.SecretKeySpec

class Choice {
    String name = 'MD5'

    String pick(int bits) { 'SHA-1' }

    String pick(String hint) { 'SHA-256' }
}

/** What has to be worked out to link a dynamic call. */
class Linking {
    static void boxes() {
        def legacy = false
        MessageDigest.getInstance(legacy ? 'MD5' : 'SHA-256').digest() // silent
    }

    static void strings() {
        def bits = 1
        MessageDigest.getInstance("SHA-$bits").digest() // expect: constraint
        MessageDigest.getInstance('MD' + 5).digest() // expect: constraint
        MessageDigest.getInstance('SHA-' + 256).digest() // silent
    }

    static void overloads() {
        MessageDigest.getInstance(new Choice().pick(1)).digest() // expect: constraint
        MessageDigest.getInstance(new Choice().pick('1')).digest() // silent
    }

    static void overloadOfAnUnknownArgument(given) {
        MessageDigest.getInstance(new Choice().pick(given)).digest() // unproven
    }

    static void properties() {
        MessageDigest.getInstance(new Choice().name).digest() // expect: constraint
        def choice = new Choice()
        choice.name = 'SHA-256'
        MessageDigest.getInstance(choice.name).digest() // silent
    }

    static void keys() {
        new SecretKeySpec('sixteen letters.'.bytes, 'AES') // expect: constraint
        new SecretKeySpec('sixteen letters.'.getBytes(StandardCharsets.UTF_8), 'AES') // expect: constraint
        new SecretKeySpec('c2l4dGVlbiBsZXR0ZXJzLg=='.decodeBase64(), 'AES') // expect: constraint
        new SecretKeySpec([1, 2, 3, 4, 5, 6, 7, 8, 1, 2, 3, 4, 5, 6, 7, 8] as byte[], 'AES') // expect: constraint
    }

    static void sizes() {
        def weak = KeyPairGenerator.getInstance('RSA')
        weak.initialize(1024) // expect: constraint
        weak.generateKeyPair()
        def strong = KeyPairGenerator.getInstance('RSA')
        strong.initialize(4096) // silent
        strong.generateKeyPair()
    }

    static byte[] constantsOfThePlatform(byte[] data) {
        def key = KeyGenerator.getInstance('AES').generateKey()
        def cipher = Cipher.getInstance('AES/CTR/NoPadding')
        try {
            cipher.init(Cipher.DECRYPT_MODE, key, new IvParameterSpec(new byte[16])) // unproven
            cipher.doFinal(data)
            cipher.init(Cipher.ENCRYPT_MODE, key, new IvParameterSpec(new byte[16])) // expect: constraint
            return cipher.doFinal(data)
        } catch (IllegalStateException ignored) {
            return null
        }
    }

    static void closures() {
        [1, 2].each { MessageDigest.getInstance('MD5').digest() } // expect: constraint
    }
}
