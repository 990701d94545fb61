package crysl.gradle;

import crysl.build.Job;
import java.io.IOException;
import org.gradle.api.tasks.TaskAction;
import org.gradle.api.tasks.UntrackedTask;

/** Writes or updates the baseline, so that only new findings fail the build. */
@UntrackedTask(because = "it changes a file of the project")
public abstract class CryslBaseline extends CryslTask {
    @TaskAction
    public void write() throws IOException {
        perform(Job.BASELINE, null);
    }
}
