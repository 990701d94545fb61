package crysl.build;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.StandardCopyOption;
import java.util.Locale;

/** The checker as an artifact, with one classifier for each platform. */
public final class Binary {
    public static final String GROUP = "crysl";
    public static final String NAME = "crysl";
    public static final String EXTENSION = "exe";

    private Binary() {}

    /** For this machine, as scripts/release spells it: {@code linux-x86_64}, {@code osx-aarch_64}. */
    public static String classifier() {
        String system = System.getProperty("os.name").toLowerCase(Locale.ROOT);
        String processor = System.getProperty("os.arch").toLowerCase(Locale.ROOT);
        system = system.startsWith("mac") ? "osx" : system.split(" ")[0];
        return system + "-" + processor.replace("amd64", "x86_64").replaceAll("aarch64|arm64", "aarch_64");
    }

    /** The file, or a copy in the folder if it may not be run: repositories keep no permissions. */
    public static File runnable(File file, File folder) throws IOException {
        if (!file.isFile()) {
            throw new IOException("there is no crysl at " + file);
        }
        if (file.canExecute()) {
            return file;
        }
        File copy = new File(folder, file.getName());
        Files.createDirectories(folder.toPath());
        Files.copy(file.toPath(), copy.toPath(), StandardCopyOption.REPLACE_EXISTING);
        if (!copy.setExecutable(true)) {
            throw new IOException("cannot make " + copy + " executable");
        }
        return copy;
    }
}
