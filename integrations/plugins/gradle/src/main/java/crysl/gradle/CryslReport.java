package crysl.gradle;

import crysl.build.Job;
import java.io.IOException;
import org.gradle.api.file.DirectoryProperty;
import org.gradle.api.tasks.CacheableTask;
import org.gradle.api.tasks.OutputDirectory;
import org.gradle.api.tasks.TaskAction;

/** Writes HTML, SARIF and JSON reports. Findings do not fail the build. */
@CacheableTask
public abstract class CryslReport extends CacheableCryslTask {
    @OutputDirectory
    public abstract DirectoryProperty getReports();

    @TaskAction
    public void report() throws IOException {
        perform(Job.REPORT, getReports().get().getAsFile());
        getLogger().lifecycle("The reports are in {}", getReports().get());
    }
}
