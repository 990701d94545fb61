// Values pass through executors, and what comes from constants alone stays so when there is too much to compute.
import java.security.Key;
import java.security.MessageDigest;
import java.security.SecureRandom;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import javax.crypto.spec.SecretKeySpec;

public class TasksAndLongWork {
    static Object badTask(ExecutorService pool) throws Exception {
        return MessageDigest.getInstance(pool.submit(() -> "MD5").get()); // expect: constraint
    }

    static Object goodTask(ExecutorService pool) throws Exception {
        return MessageDigest.getInstance(pool.submit(() -> "SHA-256").get()); // silent
    }

    static Object badCombination() throws Exception {
        var name = CompletableFuture.completedFuture("SHA").thenCombine(CompletableFuture.supplyAsync(() -> 1), (a, b) -> a + b);
        return MessageDigest.getInstance(name.get()); // expect: constraint
    }

    private static byte[] stretched(byte[] seed) {
        byte[] key = new byte[32];
        for (int round = 0; round < 50_000_000; round++) key[round % 32] ^= seed[round % seed.length] + round;
        return key;
    }

    static Key badStretched() {
        return new SecretKeySpec(stretched(new byte[] {1, 2, 3}), "AES"); // expect: constraint
    }

    private static byte[] salted(byte[] seed) {
        byte[] key = stretched(seed);
        for (int round = 0; round < 50_000_000; round++) key[round % 32] ^= 1;
        new SecureRandom().nextBytes(key);
        return key;
    }

    static Key goodSalted() {
        return new SecretKeySpec(salted(new byte[] {1, 2, 3}), "AES");
    }

    static void badEach() throws Exception {
        for (String name : Set.of("SHA-256", "MD5")) MessageDigest.getInstance(name); // expect: constraint
    }

    static Object anyOne() throws Exception {
        return MessageDigest.getInstance(Set.of("MD5", "SHA-256").iterator().next()); // unproven
    }
}
