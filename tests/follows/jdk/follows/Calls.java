package follows;

import static java.security.MessageDigest.getInstance;

import java.util.List;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;

/** Dispatch, nested classes, lambdas and enums. */
public class Calls {
    private interface Named {
        default String name() {
            return "MD5";
        }
    }

    private static class Legacy implements Named { }

    private static class Modern implements Named {
        @Override public String name() {
            return "SHA-256";
        }
    }

    private static class Newest extends Modern { }

    private static class Nostalgic implements Named {
        @Override public String name() {
            return Named.super.name();
        }
    }

    public static void dispatch(boolean old) throws Exception {
        getInstance(nameOf(new Legacy())).digest(); // expect: constraint
        getInstance(nameOf(new Modern())).digest(); // silent
        getInstance(nameOf(new Newest())).digest(); // silent
        getInstance(nameOf(new Nostalgic())).digest(); // expect: constraint
        getInstance(nameOf(old ? new Legacy() : new Modern())).digest(); // expect: constraint
        getInstance(nameOf(old ? new Newest() : new Modern())).digest(); // silent
    }

    private static String nameOf(Named named) {
        return named.name();
    }

    private abstract static class Converter<T> {
        abstract T convert(T value);
    }

    private static class Verbatim extends Converter<String> {
        @Override String convert(String value) {
            return value;
        }
    }

    public static void bridgeMethod() throws Exception {
        Converter<String> converter = new Verbatim();
        getInstance(converter.convert("MD5")).digest(); // expect: constraint
        getInstance(converter.convert("SHA-256")).digest(); // silent
    }

    public static void localClass() throws Exception {
        class Held {
            final String name;

            Held() {
                this("MD5");
            }

            Held(String name) {
                this.name = name;
            }
        }
        getInstance(new Held().name).digest(); // expect: constraint
        getInstance(new Held("SHA-256").name).digest(); // silent
    }

    private record Suite(String digest, List<String> fallbacks) {
        Suite {
            digest = digest.trim();
        }
    }

    public static void records() throws Exception {
        Suite suite = new Suite(" SHA-256 ", List.of("SHA-1"));
        getInstance(suite.digest()).digest(); // silent
        getInstance(suite.fallbacks().get(0)).digest(); // expect: constraint
    }

    public static void functions() throws Exception {
        Function<String, Supplier<String>> curried = name -> () -> name;
        getInstance(curried.apply("MD5").get()).digest(); // expect: constraint
        getInstance(curried.apply("SHA-256").get()).digest(); // silent
        UnaryOperator<String> unbound = String::trim;
        getInstance(unbound.apply(" MD5")).digest(); // expect: constraint
        getInstance(unbound.apply(" SHA-256")).digest(); // silent
        Function<String, StringBuilder> constructor = StringBuilder::new;
        getInstance(constructor.apply("MD5").toString()).digest(); // expect: constraint
        getInstance(constructor.apply("SHA-256").toString()).digest(); // silent
    }

    private enum Digest { MD5, SHA256, SHA512 }

    private enum Sound { SHA256, SHA512 }

    public static void enums() throws Exception {
        getInstance(Digest.MD5.name()).digest(); // expect: constraint
        getInstance(Digest.SHA256.name()).digest(); // silent
        getInstance(Digest.MD5.toString()).digest(); // expect: constraint
        getInstance(Digest.values()[0].name()).digest(); // expect: constraint
        getInstance(Digest.values()[2].name()).digest(); // silent
    }

    public static void everyConstant() throws Exception {
        for (Digest digest : Digest.values()) {
            getInstance(digest.name()).digest(); // expect: constraint
        }
        for (Sound digest : Sound.values()) {
            getInstance(digest.name()).digest(); // silent
        }
    }
}
