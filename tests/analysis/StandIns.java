package analysis;

import java.math.BigInteger;
import java.security.MessageDigest;
import java.security.spec.ECParameterSpec;
import java.security.spec.ECPrivateKeySpec;
import javax.crypto.spec.SecretKeySpec;

/** What is made of data that stands for missing input is no secret of the program. */
public class StandIns {
    public static ECPrivateKeySpec goodZero(byte[] octets, ECParameterSpec curve) {
        return new ECPrivateKeySpec(octets.length == 0 ? BigInteger.ZERO : new BigInteger(1, octets), curve);
    }

    public static ECPrivateKeySpec badTen(byte[] octets, ECParameterSpec curve) {
        BigInteger secret = octets.length == 0 ? BigInteger.TEN : new BigInteger(1, octets);
        return new ECPrivateKeySpec(secret, curve); // expect: constraint
    }

    public static SecretKeySpec goodDigest(byte[] given) throws Exception {
        byte[] secret = given == null ? new byte[0] : given;
        return new SecretKeySpec(MessageDigest.getInstance("SHA-256").digest(secret), "AES");
    }

    public static SecretKeySpec badDigest(byte[] given) throws Exception {
        byte[] secret = given == null ? new byte[8] : given;
        return new SecretKeySpec(MessageDigest.getInstance("SHA-256").digest(secret), "AES"); // expect: constraint
    }

    public static SecretKeySpec goodCopy(byte[] packet, int length) {
        byte[] key = new byte[length];
        System.arraycopy(packet.length == 0 ? new byte[0] : packet, 4, key, 0, length);
        return new SecretKeySpec(key, "AES");
    }

    public static SecretKeySpec badCopy(byte[] packet, int length) {
        byte[] key = new byte[length];
        System.arraycopy(packet.length == 0 ? new byte[64] : packet, 4, key, 0, length);
        return new SecretKeySpec(key, "AES"); // expect: constraint
    }
}
