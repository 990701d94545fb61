import com.auth0.jwt.JWT;
import com.auth0.jwt.algorithms.Algorithm;
import java.security.*;
import java.security.interfaces.*;

public class JavaJwt {
    public static void main(String[] arguments) throws Exception {
        KeyPair rsa = KeyPairGenerator.getInstance("RSA").generateKeyPair();
        KeyPairGenerator curves = KeyPairGenerator.getInstance("EC");
        curves.initialize(256);
        KeyPair ec = curves.generateKeyPair();
        Algorithm[] algorithms = {
            Algorithm.HMAC256("secret"),
            Algorithm.RSA512((RSAPublicKey) rsa.getPublic(), (RSAPrivateKey) rsa.getPrivate()),
            Algorithm.ECDSA256((ECPublicKey) ec.getPublic(), (ECPrivateKey) ec.getPrivate()),
        };
        for (Algorithm algorithm : algorithms) {
            JWT.require(algorithm).build().verify(JWT.create().withSubject("me").sign(algorithm));
        }
    }
}
