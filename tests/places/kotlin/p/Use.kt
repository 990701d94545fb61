package p
import java.security.MessageDigest
import q.later

fun order(list: List<ByteArray>) =
    list.sortedBy { MessageDigest.getInstance("MD4").digest(it)[0] }

fun nested(list: List<ByteArray>) =
    list.sortedBy { data ->
        data.size
        listOf(1).map { q.quick(data) }.size
    }

fun viaObject() =
    later { 1 }

fun plain(d: ByteArray) = q.quick(d)
