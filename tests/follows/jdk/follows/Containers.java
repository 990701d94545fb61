package follows;

import static java.security.MessageDigest.getInstance;

import java.io.BufferedOutputStream;
import java.io.ByteArrayOutputStream;
import java.io.DataOutputStream;
import java.io.OutputStream;
import java.util.*;
import java.util.concurrent.atomic.AtomicReference;
import javax.crypto.Cipher;
import javax.crypto.CipherOutputStream;
import javax.crypto.KeyGenerator;

/** Arrays, collections, holders and wrapping streams. */
public class Containers {
    public static void arrays(int index) throws Exception {
        String[][] table = { { "SHA-256", "MD5" }, { "SHA-384", "SHA-512" } };
        getInstance(table[0][1]).digest(); // expect: constraint
        getInstance(table[0][0]).digest(); // silent
        getInstance(table[0][index]).digest(); // expect: constraint
        getInstance(table[1][index]).digest(); // silent
    }

    public static void lists() throws Exception {
        List<String> names = new LinkedList<>(List.of("MD5", "SHA-256"));
        getInstance(names.get(0)).digest(); // expect: constraint
        getInstance(Collections.unmodifiableList(names).get(1)).digest(); // silent
        names.set(0, "SHA-512");
        getInstance(names.get(0)).digest(); // silent
    }

    public static void shiftedList() throws Exception {
        List<String> names = new ArrayList<>();
        names.add("MD5");
        names.add("SHA-256");
        names.remove(0);
        getInstance(names.get(0)).digest(); // unproven
    }

    public static void sets() throws Exception {
        for (String name : new TreeSet<>(Set.of("SHA-256", "SHA-1"))) {
            getInstance(name).digest(); // expect: constraint
        }
        for (String name : new TreeSet<>(Set.of("SHA-256", "SHA-512"))) {
            getInstance(name).digest(); // silent
        }
    }

    public static void maps(String key) throws Exception {
        Map<String, String> names = new TreeMap<>();
        names.put("MD5", "SHA-256");
        names.put("old", "SHA-1");
        getInstance(names.get("MD5")).digest(); // silent
        getInstance(names.get(key)).digest(); // expect: constraint
        getInstance(names.getOrDefault("absent", "MD5")).digest(); // expect: constraint
        getInstance(names.computeIfAbsent("new", ignored -> "SHA-512")).digest(); // silent
    }

    public static void entries() throws Exception {
        for (Map.Entry<String, String> entry : Map.of("MD5", "SHA-256").entrySet()) {
            getInstance(entry.getKey()).digest(); // expect: constraint
            getInstance(entry.getValue()).digest(); // silent
        }
    }

    public static void optionals(Optional<String> given) throws Exception {
        getInstance(given.orElse("MD5")).digest(); // expect: constraint
        getInstance(given.orElse("SHA-256")).digest(); // expect-unproven: caller
        getInstance(Optional.of("SHA-256").orElse("MD5")).digest(); // silent
        getInstance(Optional.<String>empty().orElseGet(() -> "MD5")).digest(); // expect: constraint
    }

    public static void atomics() throws Exception {
        AtomicReference<String> name = new AtomicReference<>("MD5");
        getInstance(name.getAndSet("SHA-256")).digest(); // expect: constraint
        getInstance(name.get()).digest(); // silent
    }

    private static ThreadLocal<String> local(String name) {
        return new ThreadLocal<>() {
            @Override protected String initialValue() {
                return name;
            }
        };
    }

    public static void threadLocals() throws Exception {
        getInstance(local("MD5").get()).digest(); // expect: constraint
        getInstance(local("SHA-256").get()).digest(); // silent
    }

    public static Object boxing() throws Exception {
        List<Number> sizes = List.of(64L, 256);
        KeyGenerator weak = KeyGenerator.getInstance("AES");
        weak.init(sizes.get(0).intValue()); // expect: constraint
        KeyGenerator sound = KeyGenerator.getInstance("AES");
        sound.init(sizes.get(1).intValue()); // silent
        return List.of(weak.generateKey(), sound.generateKey());
    }

    public static byte[] closedThroughWrappers(byte[] data) throws Exception {
        ByteArrayOutputStream sink = new ByteArrayOutputStream();
        Cipher cipher = Cipher.getInstance("AES/GCM/NoPadding");
        cipher.init(Cipher.ENCRYPT_MODE, KeyGenerator.getInstance("AES").generateKey());
        try (OutputStream out = new DataOutputStream(new BufferedOutputStream(new CipherOutputStream(sink, cipher)))) {
            out.write(data);
        }
        return sink.toByteArray();
    }

    public static byte[] wrapperLeftOpen(byte[] data) throws Exception {
        ByteArrayOutputStream sink = new ByteArrayOutputStream();
        Cipher cipher = Cipher.getInstance("AES/GCM/NoPadding");
        cipher.init(Cipher.ENCRYPT_MODE, KeyGenerator.getInstance("AES").generateKey());
        OutputStream out = new DataOutputStream(new CipherOutputStream(sink, cipher)); // expect-one: open incomplete
        out.write(data); // expect-one: open incomplete
        return sink.toByteArray();
    }
}
