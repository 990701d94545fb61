import java.io.Serializable;
import java.util.function.Function;
import java.util.function.Supplier;

class Modern {
    record Point(int x) {}

    interface Narrow { String get(); }
    interface Wide { Object get(); }
    interface Both extends Narrow, Wide {}

    Supplier<String> captures(String text) { return () -> text + this; }
    static Function<String, Object> constructs() { return StringBuilder::new; }
    static Runnable serializable() { return (Runnable & Serializable) Thread::yield; }
    static Both bridged() { return () -> "x"; }
    static String concatenates(char c, long n) { return "a\0🔑" + c + "\1" + n; }
    static byte[] table() { return new byte[] {1, -2, 3}; }
    String callsPrivate() { return 𝒳(); }
    private String 𝒳() { return null; }
}
