import api.*;
import java.math.BigInteger;
import java.security.*;
import java.util.*;

/** Saying where data goes. */
public class Flows {
    private static final Random FAST = new Random();
    private static final Random STRONG = new SecureRandom();
    private byte[] expected;
    private String sessionId, tokenizer, authToken;

    public static void compared(byte[] data, byte[] tag, String text) {
        Arrays.equals(Token.tag(data), tag); // expect: timing
        Base64.getEncoder().encodeToString(Token.tag(data)).equals(text); // expect: timing
        text.equals("v1=" + hex(Arrays.copyOf(Token.tag(data), 8))); // expect: timing
        Arrays.equals(same(data), tag);
        Arrays.equals(new byte[same(Token.tag(data)).length], tag);
        Arrays.equals(data, tag);
    }

    private static byte[] same(byte[] bytes) {
        return bytes;
    }

    private static String hex(byte[] bytes) {
        StringBuilder text = new StringBuilder();
        for (byte one : bytes) {
            text.append("0123456789abcdef".charAt(one >> 4 & 15)).append("0123456789abcdef".charAt(one & 15));
        }
        return text.toString();
    }

    public static void written(byte[] data, byte[] tag) {
        byte[] buffer = new byte[32];
        Arrays.equals(buffer, tag);
        sign(data, buffer);
        Arrays.equals(buffer, tag); // expect: timing
    }

    private static void sign(byte[] data, byte[] into) {
        System.arraycopy(Token.tag(data), 0, into, 0, 32);
    }

    public void keep(byte[] data) {
        expected = Token.tag(data);
    }

    public boolean later(byte[] tag) {
        return Arrays.equals(expected, tag); // expect: timing
    }

    public static void collections(byte[] data, byte[] tag) {
        Map<String, byte[]> both = new HashMap<>();
        both.put("tag", Token.tag(data));
        both.put("data", data);
        Arrays.equals(both.get("data"), tag); // unproven: timing
    }

    public void names(Map<String, Object> claims) {
        sessionId = new BigInteger(130, FAST).toString(32); // expect: guessable
        authToken = new BigInteger(130, STRONG).toString(32);
        tokenizer = "t" + FAST.nextInt();
        claims.put("reset_token", System.nanoTime()); // expect: guessable
        claims.put("delay", FAST.nextInt(50));
        login("guest", Long.toString(new Random().nextLong())); // expect: guessable
        login("user" + Math.random(), "");
    }

    public static String newToken() {
        return Long.toHexString(System.currentTimeMillis()); // expect: guessable
    }

    private static void login(String user, String password) {}

    public void logged(String userPassword, String passwordFile, Map<String, String> form) {
        Vault.log("login", "with " + userPassword.trim()); // expect: logs-secret
        Vault.log("login", form.get("X-Auth-Token")); // expect: logs-secret
        Vault.log("login", passwordFile);
    }

    public static void labels(String password, String page) {
        Token.store(Token.hash(password.getBytes())); // expect: fast-hash
        Token.store(Token.salted(Token.hash(password.getBytes())));
        Token.store(Token.hash(page.getBytes()));
        Token.store(Token.tag(("t" + System.nanoTime()).getBytes())); // expect: stored-twice
        Token.store(Token.tag(page.getBytes()));
    }

    public static void verdicts(Token token, Token other, byte[] key) {
        token.verify(key); // expect: dropped
        System.out.println("valid: " + other.verify(key)); // expect: dropped
    }

    public static void callers(Token token, byte[] key) {
        isValid(token, key); // expect: dropped
        if (!isValid(token, key)) throw new SecurityException();
    }

    private static boolean isValid(Token token, byte[] key) {
        return token.verify(key);
    }

    public static String early(Token token, Token other, byte[] key) {
        boolean valid = token.verify(key);
        other.claims();
        String claims = token.claims(); // expect: late
        return valid ? claims + token.claims() : null;
    }

    public static byte[] decryptsFirst(byte[] body, byte[] tag) {
        boolean valid = MessageDigest.isEqual(Token.tag(body), tag);
        byte[] plain = open(body);
        return valid ? plain : null;
    }

    private static byte[] open(byte[] body) {
        return Token.decrypt(body); // expect: late
    }

    public static byte[] testsFirst(byte[] body, byte[] tag) {
        MessageDigest.isEqual(body, tag);
        if (!MessageDigest.isEqual(Token.tag(body), tag)) throw new SecurityException();
        return Token.decrypt(body);
    }
}
