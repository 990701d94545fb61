import java.lang.reflect.InvocationTargetException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Collectors;
import javax.tools.ToolProvider;

/**
 * Compiles cases into FOLDER/classes, runs them, and writes what this JVM gives to FOLDER/truth.tsv.
 *
 * <p>Usage: FOLDER expressions FILE, or FOLDER models FILE GRAMMAR SEED TAME WILD. The last two count the cases of each
 * model: alone with plain arguments, and among other calls with edge cases.
 */
public final class Oracle {
    private static final int CASES_A_CLASS = 100;
    private static final String IMPORTS = """
        import java.io.*; import java.math.*; import java.nio.*; import java.nio.charset.*; import java.security.*;
        import java.text.*; import java.util.*; import java.util.concurrent.*; import java.util.concurrent.atomic.*;
        import java.util.function.*; import java.util.regex.*; import java.util.stream.*;
        """;
    private static final String HELPERS = """
        class Probe { static void value(int hash) {} static void branch(int parity) {} }
        enum E { A, B, C { public String toString() { return "c"; } } }
        record Key(int id) {}
        class Eq {
            final int id;
            Eq(int id) { this.id = id; }
            public boolean equals(Object other) { return other instanceof Eq eq && eq.id == id; }
            public int hashCode() { return id; }
            public String toString() { return "Eq" + id; }
        }
        class Count extends Number {
            public int intValue() { return 1; } public long longValue() { return 1; }
            public float floatValue() { return 1; } public double doubleValue() { return 1; }
        }
        """;
    private static final String CASE = """
        static String c%d() throws Throwable {
            Object r; %s
            String text = String.valueOf(r);
            int hash = text.hashCode();
            Probe.value(hash);
            if ((hash & 1) == 0) Probe.branch(0); else Probe.branch(1);
            return text;
        }
        """;

    private record Case(String subject, String code) {}

    private Oracle() {}

    public static void main(String[] args) throws Exception {
        Path folder = Path.of(args[0]);
        List<String> lines = Files.readAllLines(Path.of(args[2]));
        List<Case> cases = new ArrayList<>();
        List<Member> members = new ArrayList<>();
        if (args[1].equals("expressions")) {
            for (String line : lines) cases.add(new Case(line, line.startsWith("{") ? line : "r = " + line + ";"));
        } else {
            for (String line : lines) members.add(Member.find(line));
            Grammar grammar = new Grammar(Path.of(args[3]));
            int tame = Integer.parseInt(args[5]);
            for (Member member : members) {
                Random random = new Random(Long.parseLong(args[4]) * 1_000_003 + member.signature().hashCode());
                for (int round = 0; round < tame + Integer.parseInt(args[6]); round++) {
                    cases.add(new Case(member.signature(), new Calls(grammar, members, random, round < tame).around(member)));
                }
            }
        }
        compile(folder, cases, members);
        run(folder, cases);
    }

    private static void compile(Path folder, List<Case> cases, List<Member> members) throws Exception {
        List<String> arguments = new ArrayList<>(List.of("-proc:none", "-nowarn", "-XDsuppressNotes", "-encoding", "UTF-8", "-Xmaxerrs", "20"));
        arguments.addAll(List.of("-implicit:none", "-Xprefer:source", "-sourcepath", folder.resolve("stubs").toString(), "-d", folder.resolve("classes").toString()));
        Map<Class<?>, List<Member>> foreign =
            members.stream().filter(member -> !member.signature().startsWith("java/")).collect(Collectors.groupingBy(Member::owner));
        for (Class<?> owner : foreign.keySet()) {
            String methods = foreign.get(owner).stream().map(Member::declaration).collect(Collectors.joining("\n"));
            String stub = "package %s; public class %s { %s }".formatted(owner.getPackageName(), owner.getSimpleName(), methods);
            write(folder.resolve("stubs/" + owner.getName().replace('.', '/') + ".java"), stub);
        }
        arguments.add(write(folder.resolve("sources/Helpers.java"), HELPERS));
        for (int first = 0; first < cases.size(); first += CASES_A_CLASS) {
            StringBuilder source = new StringBuilder(IMPORTS + "class " + className(first) + " {\n");
            for (int index = first; index < Math.min(first + CASES_A_CLASS, cases.size()); index++) {
                source.append(CASE.formatted(index, cases.get(index).code()));
            }
            arguments.add(write(folder.resolve("sources/" + className(first) + ".java"), source + "}"));
        }
        if (ToolProvider.getSystemJavaCompiler().run(null, null, null, arguments.toArray(String[]::new)) != 0) System.exit(1);
    }

    private static String className(int index) {
        return "Cases" + index / CASES_A_CLASS;
    }

    private static String write(Path file, String text) throws Exception {
        Files.createDirectories(file.getParent());
        return Files.writeString(file, text).toString();
    }

    /** A line has the case's class, the hash of its text or `throws`, that text, its subject and its code. */
    private static void run(Path folder, List<Case> cases) throws Exception {
        StringBuilder truth = new StringBuilder();
        try (URLClassLoader loader = new URLClassLoader(new URL[] {folder.resolve("classes").toUri().toURL()})) {
            for (int index = 0; index < cases.size(); index++) {
                var method = loader.loadClass(className(index)).getDeclaredMethod("c" + index);
                method.setAccessible(true);
                String hash = "throws";
                String text;
                try {
                    text = (String) method.invoke(null);
                    hash = String.valueOf(text.hashCode());
                } catch (InvocationTargetException thrown) {
                    text = thrown.getCause().getClass().getName();
                }
                Case known = cases.get(index);
                truth.append(String.join("\t", className(index), hash, text.replaceAll("[^ -~]", "?"), known.subject(), known.code())).append('\n');
            }
        }
        Files.writeString(folder.resolve("truth.tsv"), truth);
    }
}
