package crysl.gradle;

import crysl.build.Run;
import java.io.File;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import org.gradle.api.GradleException;
import org.gradle.api.file.RegularFileProperty;
import org.gradle.api.tasks.OutputFile;
import org.gradle.api.tasks.TaskAction;
import org.gradle.api.tasks.UntrackedTask;

/** Asks the checker for crysl.toml and the files that it names, so that a change to one runs the check again. */
@UntrackedTask(because = "its inputs are what it finds out")
public abstract class ListSettings extends BinaryTask {
    private static final String MARK = "reads ";

    @OutputFile
    public abstract RegularFileProperty getListing();

    @TaskAction
    public void list() throws IOException {
        Run run = run(Arrays.asList("check", "--print-settings-files"), Collections.singletonList("."));
        if (run.status() != Run.CLEAN) {
            throw new GradleException("crysl cannot read its settings: " + String.join("\n", run.lines()));
        }
        List<File> files = new ArrayList<>();
        for (String line : run.lines()) {
            if (line.startsWith(MARK)) {
                files.add(getRoot().get().file(line.substring(MARK.length())).getAsFile());
            }
        }
        new Listing().add(Listing.SETTINGS, files).write(getListing());
    }
}
