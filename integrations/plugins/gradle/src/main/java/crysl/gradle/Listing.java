package crysl.gradle;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import org.gradle.api.file.RegularFile;
import org.gradle.api.provider.Provider;

/** A file in which one task names the inputs of another, each on a line after its role. */
final class Listing {
    static final String CLASSES = "classes ";
    static final String SOURCES = "sources ";
    static final String CLASS_PATH = "classpath ";
    static final String SETTINGS = "settings ";

    private final List<String> lines = new ArrayList<>();

    Listing add(String role, Iterable<File> files) {
        files.forEach(file -> lines.add(role + file.getAbsolutePath()));
        return this;
    }

    void write(Provider<RegularFile> listing) throws IOException {
        Files.write(listing.get().getAsFile().toPath(), lines, UTF_8);
    }

    /** Read when the task that writes the listing has run. */
    static Provider<List<File>> files(Provider<RegularFile> listing, String role) {
        return listing.map(file -> read(file.getAsFile(), role));
    }

    private static List<File> read(File listing, String role) {
        try {
            return Files.readAllLines(listing.toPath(), UTF_8).stream()
                    .filter(line -> line.startsWith(role))
                    .map(line -> new File(line.substring(role.length())))
                    .collect(Collectors.toList());
        } catch (IOException fault) {
            throw new UncheckedIOException(fault);
        }
    }
}
