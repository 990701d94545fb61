package analysis;

import javax.crypto.spec.SecretKeySpec;

/** Arithmetic on a number from outside gives one from outside, however many paths it has. */
public class OwnDigits {
    private static int above(int a, int b) {
        return (int) ((long) b - (long) a >>> 63);
    }

    private static int digit(int c) {
        int isDecimal = above(c, 47) & above(58, c), isLower = above(c, 96) & above(103, c);
        int isUpper = above(c, 64) & above(71, c);
        int digit = -isDecimal & c - 48 | -isLower & c - 87 | -isUpper & c - 55;
        return (isDecimal | isLower | isUpper) == 0 ? -1 : digit;
    }

    private static byte[] decode(String text) {
        byte[] bytes = new byte[text.length() / 2];
        for (int i = 0; i < bytes.length; i++) {
            bytes[i] = (byte) (digit(text.charAt(2 * i)) << 4 | digit(text.charAt(2 * i + 1)));
        }
        return bytes;
    }

    public static SecretKeySpec good(String text) {
        return new SecretKeySpec(decode(text), "AES"); // expect-unproven: caller
    }

    public static SecretKeySpec bad() {
        return new SecretKeySpec(decode("000102030405060708090a0b0c0d0e0f"), "AES"); // expect: constraint
    }
}
