package idioms

import java.security.MessageDigest.getInstance
import java.security.{Key, SecureRandom}
import javax.crypto.Mac
import javax.crypto.spec.SecretKeySpec

private case class Suite(digest: String = "MD5", spare: String = "SHA-512")

private trait Named {
  def name: String = "MD5"
  val stored: String = "SHA-1"
}

private class Legacy extends Named

private class Modern extends Named {
  override def name: String = "SHA-256"
  override val stored: String = "SHA-512"
}

object Vault {
  val Weak: String = "MD5"
  val Sound: String = "SHA-256"
  private val Secret = Array[Byte](1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15, 16)
}

final class Vault {
  private lazy val lazyWeak = "MD5"
  private lazy val lazySound = "SHA-256"

  private def named(prefix: String = "SHA-", bits: Int = 1) = s"$prefix$bits"

  private def byName(name: => String) = name

  private def byAge(age: String) = age match {
    case "old" => "MD5"
    case _ => "SHA-256"
  }

  def companions(): Unit = {
    getInstance(Vault.Weak).digest() // expect: constraint
    getInstance(Vault.Sound).digest() // silent
    new SecretKeySpec(Vault.Secret, "AES") // expect: constraint
  }

  def lazyValues(): Unit = {
    getInstance(lazyWeak).digest() // expect: constraint
    getInstance(lazySound).digest() // silent
  }

  def defaultArguments(): Unit = {
    getInstance(named()).digest() // expect: constraint
    getInstance(named(bits = 256)).digest() // silent
    getInstance(Suite().digest).digest() // expect: constraint
    getInstance(Suite().copy(digest = "SHA-384").digest).digest() // silent
  }

  def traits(): Unit = {
    getInstance(new Legacy().name).digest() // expect: constraint
    getInstance(new Modern().name).digest() // silent
    getInstance(new Legacy().stored).digest() // expect: constraint
    getInstance(new Modern().stored).digest() // silent
  }

  def functionsAndMatches(): Unit = {
    getInstance(byName("MD5")).digest() // expect: constraint
    getInstance(byName("SHA-256")).digest() // silent
    getInstance(byAge("old")).digest() // expect: constraint
    getInstance(byAge("new")).digest() // silent
    val (weak, sound) = ("MD5", "SHA-256")
    getInstance(weak).digest() // expect: constraint
    getInstance(sound).digest() // silent
  }

  def capturedVariable(): Unit = {
    var name = "MD5"
    byName { name = "SHA-256"; name }
    getInstance(name).digest() // silent
  }

  def standardLibrary(chosen: Option[String]): Unit = {
    getInstance(chosen.getOrElse("MD5")).digest() // expect: constraint
    getInstance(chosen.getOrElse("SHA-256")).digest() // expect-unproven: caller
    getInstance(Some("MD5").get).digest() // expect: constraint
    getInstance(Option("SHA-256").get).digest() // silent
    getInstance(List("MD5", "SHA-256")(0)).digest() // expect: constraint
    getInstance(List("MD5", "SHA-256")(1)).digest() // unproven
    getInstance(Map("old" -> "MD5", "new" -> "SHA-256").apply("new")).digest() // unproven
  }

  def keys(): Unit = {
    new SecretKeySpec("sixteen letters.".getBytes("UTF-8"), "AES") // expect: constraint
    val fresh = new Array[Byte](16)
    new SecureRandom().nextBytes(fresh)
    new SecretKeySpec(fresh, "AES") // silent
    val guessable = new Array[Byte](16)
    scala.util.Random.nextBytes(16).copyToArray(guessable)
    new SecretKeySpec(guessable, "AES") // may
    new SecretKeySpec(scala.util.Random.nextBytes(16), "AES") // expect: constraint
  }

  def initialised(key: Key, parts: Seq[Array[Byte]]): Array[Byte] = {
    val mac = Mac.getInstance("HmacSHA256")
    mac.init(key)
    parts.foreach(part => mac.update(part)) // unproven
    mac.doFinal() // unproven
  }

  def notInitialised(): Array[Byte] = Mac.getInstance("HmacSHA256").doFinal() // expect: typestate
}
