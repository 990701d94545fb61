import io.jsonwebtoken.Jwts;
import java.security.KeyPair;
import javax.crypto.SecretKey;

public class Jjwt {
    public static void main(String[] arguments) {
        SecretKey secret = Jwts.SIG.HS256.key().build();
        Jwts.parser().verifyWith(secret).build().parse(Jwts.builder().subject("me").signWith(secret).compact());
        KeyPair ec = Jwts.SIG.ES384.keyPair().build();
        Jwts.parser().verifyWith(ec.getPublic()).build().parse(Jwts.builder().subject("me").signWith(ec.getPrivate()).compact());
        KeyPair rsa = Jwts.SIG.RS256.keyPair().build();
        String sealed = Jwts.builder().subject("me").encryptWith(rsa.getPublic(), Jwts.KEY.RSA_OAEP_256, Jwts.ENC.A256GCM).compact();
        Jwts.parser().decryptWith(rsa.getPrivate()).build().parse(sealed);
    }
}
