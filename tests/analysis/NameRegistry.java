package analysis;

import java.security.MessageDigest;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;

/** A table of names, filled through a method and read with a key that a subclass gives. */
public class NameRegistry {
    private static final Map<String, Entry> ENTRIES = new ConcurrentHashMap<>();

    private static final class Entry {
        final String name;

        Entry(String name) {
            this.name = name;
        }
    }

    public static void register(String key, String name) {
        ENTRIES.put(key, new Entry(name));
    }

    public static void registerDefaults() {
        register("old", "MD5");
        register("new", "SHA-256");
        register("wide", "SHA-512");
    }

    static String translate(String key) {
        Entry entry = ENTRIES.get(key);
        return entry == null ? null : entry.name;
    }

    public static byte[] bad(byte[] data) throws Exception {
        registerDefaults();
        return MessageDigest.getInstance(translate("old")).digest(data); // expect: constraint
    }

    public abstract static class Good {
        protected abstract String key();

        public byte[] hash(byte[] data) throws Exception {
            return MessageDigest.getInstance(translate(key())).digest(data);
        }
    }

    public static class Narrow extends Good {
        @Override
        protected String key() {
            return "new";
        }
    }

    public static class Wide extends Good {
        @Override
        protected String key() {
            return "wide";
        }
    }
}
