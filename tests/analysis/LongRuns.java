package analysis;

import java.security.KeyPairGenerator;

/** A value that takes more steps than a run has at first is worked out in a higher tier. */
public class LongRuns {
    private static int stirred(int number) {
        int up = number, down = number;
        for (int i = 0; i < 120; i++) {
            up += i;
            down -= i;
            up += 3;
            down -= 3;
        }
        return (up + down) / 2;
    }

    private static int stirredOften(int number) {
        return stirred(stirred(stirred(stirred(stirred(stirred(stirred(stirred(number))))))));
    }

    public static Object bad() throws Exception {
        KeyPairGenerator generator = KeyPairGenerator.getInstance("RSA");
        generator.initialize(stirredOften(stirredOften(stirredOften(1024)))); // expect: constraint
        return generator.generateKeyPair();
    }

    public static Object good() throws Exception {
        KeyPairGenerator generator = KeyPairGenerator.getInstance("RSA");
        generator.initialize(stirredOften(stirredOften(stirredOften(4096)))); // silent
        return generator.generateKeyPair();
    }
}
