package crysl.gradle;

import static java.nio.charset.StandardCharsets.UTF_8;

import crysl.build.Job;
import crysl.build.Program;
import crysl.build.Run;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.util.Collections;
import java.util.List;
import org.gradle.api.GradleException;
import org.gradle.api.file.ConfigurableFileCollection;
import org.gradle.api.logging.LogLevel;
import org.gradle.api.provider.Property;
import org.gradle.api.tasks.Classpath;
import org.gradle.api.tasks.Input;
import org.gradle.api.tasks.Internal;
import org.gradle.work.DisableCachingByDefault;

/** A task that analyses the main code of all projects. */
@DisableCachingByDefault(because = "each subclass decides")
public abstract class CryslTask extends BinaryTask {
    /** Folders of classes and resources. */
    @Classpath
    public abstract ConfigurableFileCollection getClasses();

    @Classpath
    public abstract ConfigurableFileCollection getClassPath();

    @Internal
    public abstract ConfigurableFileCollection getSourceFolders();

    @Input
    public abstract Property<Boolean> getFailOnSkipped();

    final void perform(Job job, File reports) throws IOException {
        Program program = new Program();
        program.add(getClasses().getFiles(), getSourceFolders().getFiles(), getClassPath().getFiles());
        if (!program.hasClasses()) {
            getLogger().warn(Job.NOTHING_TO_CHECK);
            Files.write(getLog().get().getAsFile().toPath(), Collections.singleton(Job.NOTHING_TO_CHECK), UTF_8);
            return;
        }
        List<String> command = job.command(reports);
        command.add("--up-to-date");
        Run run = run(command, program.arguments(getRoot().get().getAsFile(), getTemporaryDir()));
        String failure = job.failure(run, getFailOnSkipped().get(), "`gradle cryslBaseline`");
        getLogger().log(failure == null ? LogLevel.LIFECYCLE : LogLevel.ERROR, String.join("\n", run.lines()));
        if (failure != null) {
            throw new GradleException(failure);
        }
    }
}
