package analysis;

import java.util.Arrays;
import javax.crypto.spec.SecretKeySpec;

/** Arrays that start as zeros and are then filled from data of the caller. */
public class FilledBuffers {
    public static SecretKeySpec bad() {
        return new SecretKeySpec(new byte[16], "AES"); // expect: constraint
    }

    public static SecretKeySpec goodLoop(byte[] secret) {
        byte[] padded = new byte[21];
        System.arraycopy(secret, 0, padded, 0, 16);
        return new SecretKeySpec(spread(padded, 7), "HmacSHA256");
    }

    private static byte[] spread(byte[] input, int offset) {
        int[] wide = new int[input.length];
        for (int i = 0; i < wide.length; i++) {
            wide[i] = input[i] < 0 ? input[i] + 256 : input[i];
        }
        byte[] result = new byte[2];
        result[0] = (byte) wide[offset];
        result[1] = (byte) (wide[offset] << 7 | wide[offset + 1] >> 1);
        return result;
    }

    public static SecretKeySpec goodMaybeCopied(byte[] decoded, int length) {
        byte[] key = new byte[length];
        if (decoded != null) {
            System.arraycopy(decoded, 0, key, 0, length);
        }
        return new SecretKeySpec(key, "AES");
    }
}
