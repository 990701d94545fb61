package idioms

import groovy.transform.CompileStatic
import java.security.Key
import java.security.MessageDigest
import java.security.SecureRandom
import javax.crypto.Mac
import javax.crypto.spec.SecretKeySpec

/** Groovy's default: every call is linked at run time. */
class Dynamic {
    private static final String WEAK = 'MD5'

    private static String same(String name) {
        name
    }

    static void digests(String given) {
        MessageDigest.getInstance('MD5').digest() // expect: constraint
        MessageDigest.getInstance('SHA-256').digest() // silent
        MessageDigest.getInstance(WEAK).digest() // expect: constraint
        MessageDigest.getInstance(same('SHA-1')).digest() // expect: constraint
        MessageDigest.getInstance(same('SHA-512')).digest() // silent
        MessageDigest.getInstance(given).digest() // expect-unproven: caller
    }

    static void keys() {
        new SecretKeySpec('sixteen letters.'.getBytes('UTF-8'), 'AES') // expect: constraint
        byte[] fresh = new byte[16]
        new SecureRandom().nextBytes(fresh)
        new SecretKeySpec(fresh, 'AES') // unproven
    }

    static byte[] initialised(Key key) {
        def mac = Mac.getInstance('HmacSHA256')
        mac.init(key)
        mac.doFinal() // unproven
    }

    static byte[] notInitialised() {
        def mac = Mac.getInstance('HmacSHA256')
        mac.doFinal() // expect: typestate
    }
}

@CompileStatic
class Static {
    private static String named(int bits = 1) {
        "SHA-${bits}"
    }

    static void digests() {
        MessageDigest.getInstance('MD5').digest() // expect: constraint
        MessageDigest.getInstance('SHA-256').digest() // silent
        MessageDigest.getInstance(named()).digest() // expect: constraint
        MessageDigest.getInstance(named(256)).digest() // unproven
    }

    static void keys() {
        new SecretKeySpec('sixteen letters.'.bytes, 'AES') // expect: constraint
        byte[] fresh = new byte[16]
        new SecureRandom().nextBytes(fresh)
        new SecretKeySpec(fresh, 'AES') // silent
    }

    static byte[] initialised(Key key) {
        Mac mac = Mac.getInstance('HmacSHA256')
        mac.init(key)
        mac.doFinal() // silent
    }

    static byte[] notInitialised() {
        Mac.getInstance('HmacSHA256').doFinal() // expect: typestate
    }
}
