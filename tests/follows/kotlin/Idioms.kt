package idioms

import java.io.ByteArrayOutputStream
import java.security.Key
import java.security.MessageDigest.getInstance
import java.security.SecureRandom
import java.util.Base64
import javax.crypto.Cipher
import javax.crypto.CipherOutputStream
import javax.crypto.KeyGenerator
import javax.crypto.Mac
import javax.crypto.spec.SecretKeySpec
import kotlin.coroutines.resume
import kotlin.coroutines.suspendCoroutine

private fun maybe(name: String): String? = name

fun nullChecks(given: String?) {
    getInstance(maybe("MD5")!!).digest() // expect: constraint
    getInstance(maybe("SHA-256")!!).digest() // silent
    getInstance(given ?: "MD5").digest() // expect: constraint
    getInstance(given ?: "SHA-256").digest() // expect-unproven: caller
    getInstance(requireNotNull(maybe("sha-1")).uppercase()).digest() // expect: constraint
    maybe("SHA-512")?.let { getInstance(it).digest() } // silent
}

private fun named(prefix: String = "SHA-", bits: Int = 1) = "$prefix$bits"

private data class Suite(val digest: String = "MD5", val spare: String = "SHA-512")

fun defaultArguments() {
    getInstance(named()).digest() // expect: constraint
    getInstance(named(bits = 256)).digest() // silent
    getInstance(Suite().digest).digest() // expect: constraint
    getInstance(Suite(digest = "SHA-256").digest).digest() // silent
    getInstance(Suite().copy(digest = "SHA-384").digest).digest() // silent
    val (weak, sound) = Suite()
    getInstance(weak).digest() // expect: constraint
    getInstance(sound).digest() // silent
}

class Vault {
    private val lazyWeak by lazy { "MD5" }
    private val lazySound by lazy(LazyThreadSafetyMode.NONE) { "SHA-256" }
    private lateinit var late: String

    fun companions() {
        getInstance(weak).digest() // expect: constraint
        getInstance(sound).digest() // silent
        getInstance(Defaults.weak).digest() // expect: constraint
        getInstance(Defaults.sound).digest() // silent
        SecretKeySpec(KEY, "AES") // expect: constraint
    }

    fun delegates() {
        getInstance(lazyWeak).digest() // expect: constraint
        getInstance(lazySound).digest() // silent
        late = "SHA-1"
        getInstance(late).digest() // expect: constraint
    }

    companion object {
        val weak = "MD5"
        val sound = "SHA-256"
        private val KEY = byteArrayOf(1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15, 16)
    }
}

private object Defaults {
    val weak = "SHA-1"
    val sound = "SHA-512"
}

private enum class Age { OLD, NEW }

private fun byAge(age: Age) = when (age) {
    Age.OLD -> "MD5"
    Age.NEW -> "SHA-256"
}

private fun call(block: () -> String) = block()

fun standardLibrary() {
    getInstance(byAge(Age.OLD)).digest() // expect: constraint
    getInstance(byAge(Age.NEW)).digest() // silent
    getInstance(call { "MD5" }).digest() // expect: constraint
    getInstance(call { "SHA-256" }).digest() // silent
    getInstance(listOf("MD5", "SHA-256")[0]).digest() // expect: constraint
    getInstance(listOf("MD5", "SHA-256")[1]).digest() // silent
    getInstance(mapOf("old" to "MD5", "new" to "SHA-256")["old"]).digest() // expect: constraint
    getInstance(mapOf("old" to "MD5", "new" to "SHA-256")["new"]).digest() // silent
    getInstance("SHA_1".replace("_", "-")).digest() // expect: constraint
    getInstance(" SHA-256 ".trim()).digest() // silent
}

fun capturedVariable() {
    var name = "MD5"
    call { name = "SHA-256"; name }
    getInstance(name).digest() // silent
}

fun keys(given: String) {
    SecretKeySpec("sixteen letters.".toByteArray(), "AES") // expect: constraint
    SecretKeySpec("sixteen letters.".encodeToByteArray(), "AES") // expect: constraint
    SecretKeySpec(ByteArray(16) { it.toByte() }, "AES") // expect: constraint
    SecretKeySpec(kotlin.random.Random.nextBytes(16), "AES") // expect: constraint
    SecretKeySpec(ByteArray(16).also { SecureRandom().nextBytes(it) }, "AES") // silent
    SecretKeySpec(Base64.getDecoder().decode(given), "AES") // unproven
}

fun applied(key: Key): ByteArray = Mac.getInstance("HmacSHA256").apply { init(key) }.doFinal() // unproven

fun notApplied(): ByteArray = Mac.getInstance("HmacSHA256").apply { reset() }.doFinal() // expect: typestate

private fun sealer() = Cipher.getInstance("AES/GCM/NoPadding").apply {
    init(Cipher.ENCRYPT_MODE, KeyGenerator.getInstance("AES").generateKey())
}

fun used(data: ByteArray): ByteArray {
    val sink = ByteArrayOutputStream()
    CipherOutputStream(sink, sealer()).use { it.write(data) } // silent
    return sink.toByteArray()
}

fun notUsed(data: ByteArray): ByteArray {
    val sink = ByteArrayOutputStream()
    CipherOutputStream(sink, sealer()).let { it.write(data) } // expect: incomplete
    return sink.toByteArray()
}

private suspend fun pause(): Unit = suspendCoroutine { waiting -> Thread { waiting.resume(Unit) }.start() }

private suspend fun later(name: String): String {
    pause()
    return name
}

suspend fun keptAcrossSuspension() {
    val weak = named()
    val sound = named(bits = 256)
    pause()
    getInstance(weak).digest() // expect: constraint
    getInstance(sound).digest() // unproven
}

suspend fun returnedAfterSuspension() {
    getInstance(later("MD5")).digest() // expect: constraint
    getInstance(later("SHA-256")).digest() // unproven
}

suspend fun initialisedBeforeSuspension(key: Key): ByteArray {
    val mac = Mac.getInstance("HmacSHA256")
    mac.init(key)
    mac.update(1) // unproven
    pause()
    return mac.doFinal() // unproven
}

suspend fun filledBeforeSuspension() {
    val key = ByteArray(16)
    SecureRandom().nextBytes(key)
    pause()
    SecretKeySpec(key, "AES") // unproven
}
