package crysl.gradle;

import crysl.build.Job;
import java.io.IOException;
import org.gradle.api.tasks.CacheableTask;
import org.gradle.api.tasks.TaskAction;

/** Fails the build on a finding. */
@CacheableTask
public abstract class CryslCheck extends CacheableCryslTask {
    @TaskAction
    public void check() throws IOException {
        perform(Job.CHECK, null);
    }
}
