package crysl.maven;

import crysl.build.Job;
import org.apache.maven.plugins.annotations.LifecyclePhase;
import org.apache.maven.plugins.annotations.Mojo;
import org.apache.maven.plugins.annotations.ResolutionScope;

/** Writes or updates the baseline, so that only new findings fail the build. */
@Mojo(
        name = "baseline",
        defaultPhase = LifecyclePhase.VERIFY,
        requiresDependencyResolution = ResolutionScope.COMPILE_PLUS_RUNTIME,
        threadSafe = true)
public final class BaselineMojo extends CryslMojo {
    @Override
    Job job() {
        return Job.BASELINE;
    }
}
