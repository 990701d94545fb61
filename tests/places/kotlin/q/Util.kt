package q
import java.security.MessageDigest
inline fun quick(d: ByteArray) = MessageDigest.getInstance("MD2").digest(d)
inline fun later(crossinline f: () -> Int) = object : Runnable {
    override fun run() {
        MessageDigest.getInstance("MD5").digest()
        f()
    }
}
