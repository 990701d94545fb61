import api.*;
import api.Client.Mode;
import java.util.*;
import java.util.function.Consumer;

/** Where a proof needs a caller or a field, and where there must be none. */
public class Doubts {
    private static final Policy MINE = Policy.ANY;
    private final Parsers.Builder held = Parsers.builder();

    public void setUp(byte[] key) {
        held.skew(1).key(key);
    }

    public void builders(Consumer<Parsers.Builder> configure, boolean signs, byte[] key, String token) {
        held.build().claims(token); // unproven: no-key
        Parsers.Builder escaped = Parsers.builder();
        configure.accept(escaped);
        escaped.build().claims(token); // unproven: no-key
        keyed(Parsers.builder(), key).build().claims(token);
        Parsers.Builder optional = Parsers.builder();
        if (signs) optional = optional.key(key);
        optional.build().claims(token); // expect: no-key
    }

    private static Parsers.Builder keyed(Parsers.Builder builder, byte[] key) {
        return builder.key(key);
    }

    public static void constants(boolean strict, Mode mode) {
        new Client().policy(MINE); // expect: any-policy
        new Client().verify(strict ? Mode.FULL : Mode.NONE); // expect: unverified
        switch (mode) {
            case NONE: return;
            default: new Client().verify(Mode.FULL);
        }
    }

    public static void literals(List<String> texts) {
        send(true);
        hash(true);
        hash(false);
        texts.forEach(Digests::md5Hex); // expect: md5
    }

    private static void send(boolean secure) {
        Client client = new Client();
        client.secure(secure);
        client.send();
    }

    private static void hash(boolean salted) {
        Digests.sha1Hex("text", salted); // expect: unsalted
    }

    public static void settings(String key, Map<String, Object> others) {
        Map<String, Object> keyed = new HashMap<>(), copied = new HashMap<>();
        keyed.put(key, "true");
        new Client().configure(keyed); // unproven: never-set
        copied.putAll(others);
        new Client().configure(copied); // unproven: never-set
    }
}
