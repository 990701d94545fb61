import java.io.BufferedReader;
import java.io.InputStreamReader;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.InvalidKeyException;
import java.security.InvalidParameterException;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import javax.tools.ToolProvider;

/**
 * Compiles the generated programs and runs them. Arguments: their folder and the Java release. Reads lines of a class
 * name and a test, and answers each with "true" if running that class shows a misuse.
 */
public class Oracle {
    public static void main(String[] arguments) throws Throwable {
        Path folder = Path.of(arguments[0]);
        Path library = folder.resolve("library");
        Path classes = folder.resolve("classes");
        compile(folder.resolve("sources/library"), library, library, arguments[1]);
        compile(folder.resolve("sources/chains"), classes, library, arguments[1]);
        ClassLoader loader = new URLClassLoader(new URL[] { classes.toUri().toURL(), library.toUri().toURL() });
        for (String line : new BufferedReader(new InputStreamReader(System.in)).lines().toList()) {
            String[] words = line.split(" ");
            Method run = loader.loadClass(words[0]).getMethod("run");
            boolean misuse = false;
            for (String flag : List.of("true", "false")) {
                System.setProperty("chains.flag", flag);
                misuse |= showsMisuse(run, words[1]);
            }
            System.out.println(misuse);
        }
    }

    private static void compile(Path sources, Path target, Path library, String release) throws Exception {
        List<String> flags = new ArrayList<>(List.of("-g", "-proc:none", "-nowarn", "--release", release));
        flags.addAll(List.of("-d", target.toString(), "-cp", library.toString()));
        try (Stream<Path> files = Files.list(sources)) {
            files.map(Path::toString).sorted().forEach(flags::add);
        }
        if (ToolProvider.getSystemJavaCompiler().run(null, System.err, System.err, flags.toArray(String[]::new)) != 0) {
            System.exit(1);
        }
    }

    private static boolean showsMisuse(Method run, String test) throws Throwable {
        return switch (test) {
            case "short-result" -> ((byte[]) run.invoke(null)).length < 28;
            case "predictable" -> shareHighHalves(((byte[][]) run.invoke(null))[0], ((byte[][]) run.invoke(null))[0]);
            case "refused" -> isRefused(run);
            default -> throw new IllegalArgumentException(test);
        };
    }

    private static boolean shareHighHalves(byte[] first, byte[] second) {
        return IntStream.range(0, first.length).allMatch(i -> first[i] >> 4 == second[i] >> 4);
    }

    private static boolean isRefused(Method run) throws Throwable {
        try {
            run.invoke(null);
            return false;
        } catch (InvocationTargetException failure) {
            Throwable cause = failure.getCause();
            if (cause instanceof InvalidKeyException || cause instanceof InvalidParameterException
                    || cause instanceof IllegalStateException) {
                return true;
            }
            throw cause;
        }
    }
}
