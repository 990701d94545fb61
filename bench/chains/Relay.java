package library;

/** The code that generated programs find on their class path. */
public class Relay<V> {
    private final V value;

    public Relay(V value) {
        this.value = value;
    }

    public V get() {
        return value;
    }

    public static <V> V second(V first, V second) {
        return second;
    }
}
