package crysl.build;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The main code of all modules of a build, which is checked as one. */
public final class Program {
    private final Set<File> outputs = new LinkedHashSet<>();
    private final Set<File> sources = new LinkedHashSet<>();
    private final Set<File> classPath = new LinkedHashSet<>();
    private boolean hasClasses;

    /** Adds what exists of it: a build names folders that it has had no reason to make. */
    public void add(Collection<File> moduleOutputs, Collection<File> sourceFolders, Collection<File> dependencies)
            throws IOException {
        for (File output : moduleOutputs) {
            boolean holdsClasses = holds(output, ".class");
            hasClasses |= holdsClasses;
            if (holdsClasses || (output.isDirectory() && output.toPath().endsWith("resources/main"))) {
                outputs.add(output);
            }
        }
        sourceFolders.stream().filter(File::isDirectory).forEach(sources::add);
        dependencies.stream().filter(File::exists).forEach(classPath::add);
    }

    public boolean hasClasses() {
        return hasClasses;
    }

    /** Whether there is a file with this ending at any depth, other than those that describe a package or module. */
    public static boolean holds(File folder, String ending) throws IOException {
        if (!folder.isDirectory()) {
            return false;
        }
        try (Stream<Path> paths = Files.walk(folder.toPath().toRealPath())) {
            return paths.map(Path::toString)
                    .anyMatch(name -> name.endsWith(ending) && !name.endsWith("-info" + ending));
        }
    }

    /** Writes the class path into the scratch folder, since it may be too long for a command line. */
    public List<String> arguments(File root, File scratch) throws IOException {
        Path list = Files.createDirectories(scratch.toPath()).resolve("classpath.txt");
        Stream<File> dependencies = classPath.stream().filter(entry -> !outputs.contains(entry));
        Files.write(list, dependencies.map(File::getAbsolutePath).collect(Collectors.toList()), UTF_8);
        List<String> arguments = new ArrayList<>();
        arguments.add("--classpath=@" + list);
        sources.forEach(folder -> arguments.add("--source-root=" + from(root, folder)));
        arguments.add("--");
        outputs.forEach(folder -> arguments.add(from(root, folder)));
        return arguments;
    }

    /** Reports then read the same on every machine. */
    private static String from(File root, File file) {
        Path path = file.toPath();
        return (path.startsWith(root.toPath()) ? root.toPath().relativize(path) : path).toString();
    }
}
