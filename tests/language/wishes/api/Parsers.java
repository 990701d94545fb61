package api;

public class Parsers {
    public static Builder builder() { return null; }
    public static void warmUp(Builder builder) {}

    public interface Builder {
        Builder key(byte[] key);
        Builder skew(int seconds);
        Builder requireIssuer(String issuer);
        Parser build();
    }

    public interface Parser {
        Object claims(String token);
    }
}
