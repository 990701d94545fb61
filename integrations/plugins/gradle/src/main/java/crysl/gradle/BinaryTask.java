package crysl.gradle;

import crysl.build.Binary;
import crysl.build.Run;
import java.io.File;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.gradle.api.DefaultTask;
import org.gradle.api.file.ConfigurableFileCollection;
import org.gradle.api.file.DirectoryProperty;
import org.gradle.api.file.RegularFileProperty;
import org.gradle.api.provider.ListProperty;
import org.gradle.api.tasks.Input;
import org.gradle.api.tasks.InputFiles;
import org.gradle.api.tasks.Internal;
import org.gradle.api.tasks.OutputFile;
import org.gradle.api.tasks.PathSensitive;
import org.gradle.api.tasks.PathSensitivity;
import org.gradle.work.DisableCachingByDefault;

/** A task that runs the checker. */
@DisableCachingByDefault(because = "each subclass decides")
public abstract class BinaryTask extends DefaultTask {
    @InputFiles
    @PathSensitive(PathSensitivity.NONE)
    public abstract ConfigurableFileCollection getBinary();

    @Input
    public abstract ListProperty<String> getArguments();

    /** Where the checker runs, and looks for crysl.toml. */
    @Internal
    public abstract DirectoryProperty getRoot();

    /** All that the checker has printed. */
    @OutputFile
    public abstract RegularFileProperty getLog();

    final Run run(List<String> command, List<String> inputs) throws IOException {
        List<String> all = new ArrayList<>(command);
        all.addAll(getArguments().get());
        all.addAll(inputs);
        File binary = Binary.runnable(getBinary().getSingleFile(), getTemporaryDir());
        return Run.of(binary, all, getRoot().get().getAsFile(), getLog().get().getAsFile());
    }
}
