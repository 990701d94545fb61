package analysis;

import java.security.Signature;
import java.security.PrivateKey;
import java.security.PublicKey;

/** One class signs or verifies, by its constructor; no caller here mixes the roles. */
public class TwoRoles {
    private final Signature signature;

    public TwoRoles(PrivateKey key) throws Exception {
        signature = Signature.getInstance("SHA256withRSA");
        signature.initSign(key);
    }

    public TwoRoles(PublicKey key) throws Exception {
        signature = Signature.getInstance("SHA256withRSA");
        signature.initVerify(key);
    }

    public byte[] goodSign(byte[] data) throws Exception {
        signature.update(data);
        return signature.sign();
    }

    public boolean goodVerify(byte[] data, byte[] proof) throws Exception {
        signature.update(data);
        return signature.verify(proof);
    }

    public static byte[] bad(PublicKey key, byte[] data) throws Exception {
        Signature verifier = Signature.getInstance("SHA256withRSA");
        verifier.initVerify(key);
        verifier.update(data);
        return verifier.sign(); // expect: typestate
    }
}
