import com.nimbusds.jose.*;
import com.nimbusds.jose.crypto.*;
import com.nimbusds.jose.jwk.*;
import com.nimbusds.jose.jwk.gen.*;

public class Nimbus {
    public static void main(String[] arguments) throws Exception {
        RSAKey rsa = new RSAKeyGenerator(2048).keyIDFromThumbprint(true).generate();
        ECKey ec = new ECKeyGenerator(Curve.P_256).generate();
        sign(JWSAlgorithm.HS256, new MACSigner(new byte[32]), new MACVerifier(new byte[32]));
        sign(JWSAlgorithm.RS256, new RSASSASigner(rsa), new RSASSAVerifier(rsa));
        sign(JWSAlgorithm.PS384, new RSASSASigner(rsa), new RSASSAVerifier(rsa));
        sign(JWSAlgorithm.ES256, new ECDSASigner(ec), new ECDSAVerifier(ec));
        seal(JWEAlgorithm.RSA_OAEP_256, EncryptionMethod.A256GCM, new RSAEncrypter(rsa), new RSADecrypter(rsa));
        seal(JWEAlgorithm.ECDH_ES_A128KW, EncryptionMethod.A128CBC_HS256, new ECDHEncrypter(ec), new ECDHDecrypter(ec));
        seal(JWEAlgorithm.PBES2_HS256_A128KW, EncryptionMethod.A128GCM, new PasswordBasedEncrypter("password", 16, 1000),
                new PasswordBasedDecrypter("password"));
    }

    static void sign(JWSAlgorithm algorithm, JWSSigner signer, JWSVerifier verifier) throws Exception {
        JWSObject object = new JWSObject(new JWSHeader(algorithm), new Payload("text"));
        object.sign(signer);
        JWSObject.parse(object.serialize()).verify(verifier);
    }

    static void seal(JWEAlgorithm algorithm, EncryptionMethod method, JWEEncrypter sealer, JWEDecrypter opener) throws Exception {
        JWEObject object = new JWEObject(new JWEHeader(algorithm, method), new Payload("text"));
        object.encrypt(sealer);
        JWEObject.parse(object.serialize()).decrypt(opener);
    }
}
