package analysis;

import java.util.Arrays;
import java.util.Map;
import java.util.function.Supplier;
import javax.crypto.spec.PBEKeySpec;

/** A password that is wiped after a callback has used it. */
public class WipedAfterUse {
    public static PBEKeySpec bad(char[] password, byte[] salt) {
        Arrays.fill(password, ' ');
        return new PBEKeySpec(password, salt, 600_000, 256); // expect: constraint
    }

    public static PBEKeySpec good(char[] password, byte[] salt, Map<String, Supplier<PBEKeySpec>> jobs) {
        try {
            jobs.put("derive", new Supplier<PBEKeySpec>() {
                @Override
                public PBEKeySpec get() {
                    return new PBEKeySpec(password, salt, 600_000, 256);
                }
            });
            return jobs.remove("derive").get();
        } finally {
            Arrays.fill(password, ' ');
        }
    }
}
