package crysl.build;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.File;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** A run of the checker that has ended. */
public final class Run {
    public static final int CLEAN = 0;
    public static final int FINDINGS = 1;
    public static final int PARTIAL = 3;

    private final int status;
    private final List<String> lines;

    private Run(int status, List<String> lines) {
        this.status = status;
        this.lines = lines;
    }

    /** Runs it in the root folder, where it finds crysl.toml. Both of its streams go into the log file. */
    public static Run of(File binary, List<String> arguments, File root, File log) throws IOException {
        List<String> command = new ArrayList<>(arguments);
        command.add(0, binary.getAbsolutePath());
        Files.createDirectories(log.toPath().getParent());
        ProcessBuilder builder = new ProcessBuilder(command).directory(root);
        Process process = builder.redirectErrorStream(true).redirectOutput(log).start();
        try {
            int status = process.waitFor();
            return new Run(status, Arrays.asList(new String(Files.readAllBytes(log.toPath()), UTF_8).split("\r?\n")));
        } catch (InterruptedException cancelled) {
            process.destroy();
            Thread.currentThread().interrupt();
            throw new InterruptedIOException("crysl was stopped");
        }
    }

    public int status() {
        return status;
    }

    public List<String> lines() {
        return lines;
    }
}
