import api.*;
import api.Client.Mode;
import java.security.Key;
import java.util.*;
import javax.crypto.Cipher;

/** Naming calls and values. */
public class Calls {
    private static final Mode SAVED = Mode.NONE;
    private final Parsers.Parser keyless = Parsers.builder().build();
    private final Parsers.Parser keyed = Parsers.builder().key(new byte[1]).build();

    public static void enums(Mode unknown) {
        new Client().verify(Mode.NONE); // expect: unverified
        new Client().verify(SAVED); // expect: unverified
        new Client().verify(Mode.LAX); // expect: lax
        new Client().verify(null); // expect: no-mode
        new Client().verify(Mode.FULL);
        new Client().verify(unknown); // unproven: constraint
        new Client().allow(Mode.FULL, Mode.NONE); // expect: allows-none
        new Client().allow(Mode.FULL, Mode.LAX);
    }

    public static void constants(Cipher cipher, Key key) throws Exception {
        new Client().transport(Client.PLAIN); // expect: plain
        new Client().transport(Client.SECURE);
        new Client().policy(Policy.ANY); // expect: any-policy
        new Client().policy(Policy.STRICT);
        new Client().policy(new Policy());
        new Client().policy(Policy.LEGACY); // expect: legacy
        cipher.init(Cipher.DECRYPT_MODE, key); // expect: decrypts
        cipher.init(Cipher.ENCRYPT_MODE, key, new java.security.SecureRandom());
    }

    public static void literals(boolean unknown) {
        Client off = new Client();
        off.secure(false);
        off.send(); // expect: insecure
        Client on = new Client();
        on.secure(true);
        on.send();
        Client open = new Client();
        open.secure(unknown);
        open.send(); // unproven: insecure
        new Client().option("proxy.host", null); // expect: proxy-off
        new Client().option("proxy.host", "localhost");
        new Client().option("agent", null);
        Digests.sha1Hex("text", false); // expect: unsalted
        Digests.sha1Hex("text", true);
        Digests.sha1Hex("text", unknown); // unproven: unsalted
    }

    public static void overloads(byte[] data) {
        Digests.md5Hex("text"); // expect: md5
        Digests.md5Hex(data, 0); // expect: md5
        Digests.md5(data); // expect: md5
        Digests.sha256Hex("text");
    }

    public static void settings(Map<String, Object> unknown) {
        new Client().configure(new HashMap<>()); // expect: never-set
        new Client().configure(Map.of("tls.check", "false")); // expect: switched-off
        new Client().configure(Map.of("tls.check", "TRUE", "rounds", "4")); // expect: few-rounds
        new Client().configure(unknown); // unproven: constraint
        Map<String, Object> settings = new HashMap<>();
        settings.put("tls.check", Boolean.TRUE);
        settings.put("rounds", 12);
        new Client().configure(settings);
    }

    public static void builders(byte[] key, String token) {
        Parsers.builder().build().claims(token); // expect: no-key
        Parsers.builder().requireIssuer("a").skew(3).build().claims(token); // expect: no-key
        Parsers.builder().requireIssuer("a").key(key).skew(3).build().claims(token);
        Parsers.builder().key(key).skew(900).build().claims(token); // expect: wide-skew
        Parsers.Builder builder = Parsers.builder();
        Parsers.Parser early = builder.build();
        builder.key(key);
        builder.build().claims(token);
        early.claims(token); // expect: no-key
    }

    public void fields(String token) {
        keyed.claims(token);
        keyless.claims(token); // expect: no-key
    }

    public static void supertypes(Links links, Links.Checker checker, Links.Link other, byte[] data) {
        links.open("a").write(data); // expect: unchecked
        Links.Link link = links.open("b");
        checker.check("b", link);
        send(link, data);
        other.write(data);
    }

    private static void send(Links.Link link, byte[] data) {
        link.write(data);
    }

    public static void models(String text) {
        new Vault(Vault.decode("a2V5", 0)); // expect: constant-key
        new Vault(Vault.decode(text, 0)); // unproven: constant-key
        byte[] key = {1, 2};
        Vault.roll(key);
        new Vault(key); // expect: predictable-key
        byte[] filled = {1, 2};
        Vault.fill(filled);
        new Vault(filled); // unproven: constant-key
    }

    static class Held {
        private final Links.Link unchecked, checked;

        Held(Links links, Links.Checker checker) {
            unchecked = links.open("a");
            checked = links.open("b");
            checker.check("b", checked);
        }

        void send(byte[] data) {
            checked.write(data);
            unchecked.write(data); // expect: unchecked
        }
    }
}
