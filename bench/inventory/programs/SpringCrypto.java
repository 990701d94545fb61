import org.springframework.security.crypto.encrypt.Encryptors;
import org.springframework.security.crypto.password.*;

public class SpringCrypto {
    @SuppressWarnings("deprecation")
    public static void main(String[] arguments) {
        Encryptors.standard("password", "5c0744940b5c369b").encrypt(new byte[8]);
        Encryptors.stronger("password", "5c0744940b5c369b").encrypt(new byte[8]);
        new Pbkdf2PasswordEncoder("", 16, 1000, Pbkdf2PasswordEncoder.SecretKeyFactoryAlgorithm.PBKDF2WithHmacSHA512).encode("password");
        new MessageDigestPasswordEncoder("MD5").encode("password");
        new StandardPasswordEncoder().encode("password");
        new LdapShaPasswordEncoder().encode("password");
    }
}
