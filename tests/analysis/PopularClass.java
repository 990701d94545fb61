package analysis;

import java.security.SecureRandom;
import java.util.List;
import java.util.function.BiFunction;
import javax.crypto.spec.SecretKeySpec;

/** Two objects of a class that many others use stay apart, however many callers its constructor has. */
public class PopularClass {
    private static final class Cell<V> {
        private final V value;

        Cell(V value) {
            this.value = value;
        }

        V get() {
            return value;
        }
    }

    public static Object others() {
        return List.of(
                new Cell<>("a"), new Cell<>("b"), new Cell<>("c"), new Cell<>("d"), new Cell<>("e"), new Cell<>("f"),
                new Cell<>("g"), new Cell<>("h"), new Cell<>("i"), new Cell<>("j"), new Cell<>("k"), new Cell<>("l"),
                new Cell<>("m"), new Cell<>("n"), new Cell<>("o"), new Cell<>("p"), new Cell<>("q"), new Cell<>("r"));
    }

    public static Object good() {
        Cell<Cell<byte[]>> fresh = new Cell<>(new Cell<>(new SecureRandom().generateSeed(16)));
        Cell<Cell<byte[]>> zeros = new Cell<>(new Cell<>(new byte[16]));
        BiFunction<Cell<byte[]>, Cell<byte[]>, Object> first = (used, decoy) -> {
            byte[] key = used.get();
            return List.of(decoy.get(), new SecretKeySpec(key, "AES")); // unproven
        };
        return first.apply(fresh.get(), zeros.get());
    }

    public static Object bad() {
        Cell<Cell<byte[]>> fresh = new Cell<>(new Cell<>(new SecureRandom().generateSeed(16)));
        Cell<Cell<byte[]>> zeros = new Cell<>(new Cell<>(new byte[16]));
        BiFunction<Cell<byte[]>, Cell<byte[]>, Object> first = (used, decoy) -> {
            byte[] key = used.get();
            return List.of(decoy.get(), new SecretKeySpec(key, "AES")); // expect: constraint
        };
        return first.apply(zeros.get(), fresh.get());
    }
}
