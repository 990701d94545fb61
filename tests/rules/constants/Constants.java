import java.lang.reflect.Field;
import java.lang.reflect.Modifier;
import java.net.URI;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.TreeSet;

/** Prints the numbers and texts among the constants of the JDK's security APIs. */
public class Constants {
    private static final List<String> PACKAGES =
        List.of("java.net.", "java.security.", "javax.crypto.", "javax.naming.", "javax.net.", "javax.security.", "javax.xml.crypto.");

    public static void main(String[] arguments) throws Exception {
        TreeSet<String> lines = new TreeSet<>();
        try (var files = Files.walk(FileSystems.getFileSystem(URI.create("jrt:/")).getPath("/modules"))) {
            for (Path file : files.filter(path -> path.toString().endsWith(".class")).toList()) {
                String name = file.subpath(2, file.getNameCount()).toString().replace('/', '.').replaceAll("\\.class$", "");
                if (PACKAGES.stream().anyMatch(name::startsWith)) {
                    add(Class.forName(name, false, ClassLoader.getSystemClassLoader()), lines);
                }
            }
        }
        lines.forEach(System.out::println);
    }

    private static void add(Class<?> type, TreeSet<String> lines) throws Exception {
        for (Field field : Modifier.isPublic(type.getModifiers()) ? type.getDeclaredFields() : new Field[0]) {
            int wanted = Modifier.PUBLIC | Modifier.STATIC | Modifier.FINAL;
            boolean isText = field.getType() == String.class;
            if ((field.getModifiers() & wanted) == wanted && (isText || field.getType() == int.class)) {
                Object value = field.get(null);
                lines.add(type.getCanonicalName() + "." + field.getName() + " " + (isText ? "\"" + value + "\"" : value));
            }
        }
    }
}
