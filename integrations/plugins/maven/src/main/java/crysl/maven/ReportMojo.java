package crysl.maven;

import crysl.build.Job;
import org.apache.maven.plugins.annotations.LifecyclePhase;
import org.apache.maven.plugins.annotations.Mojo;
import org.apache.maven.plugins.annotations.ResolutionScope;

/** Writes HTML, SARIF and JSON reports on all modules. Findings do not fail the build. */
@Mojo(
        name = "report",
        defaultPhase = LifecyclePhase.VERIFY,
        requiresDependencyResolution = ResolutionScope.COMPILE_PLUS_RUNTIME,
        threadSafe = true)
public final class ReportMojo extends CryslMojo {
    @Override
    Job job() {
        return Job.REPORT;
    }
}
