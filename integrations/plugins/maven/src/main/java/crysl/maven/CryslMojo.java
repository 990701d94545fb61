package crysl.maven;

import crysl.build.Binary;
import crysl.build.Job;
import crysl.build.Program;
import crysl.build.Run;
import java.io.File;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.Consumer;
import javax.inject.Inject;
import org.apache.maven.execution.MavenSession;
import org.apache.maven.plugin.AbstractMojo;
import org.apache.maven.plugin.MojoExecution;
import org.apache.maven.plugin.MojoExecutionException;
import org.apache.maven.plugin.MojoFailureException;
import org.apache.maven.plugins.annotations.Parameter;
import org.apache.maven.project.MavenProject;
import org.eclipse.aether.RepositorySystem;
import org.eclipse.aether.artifact.DefaultArtifact;
import org.eclipse.aether.resolution.ArtifactRequest;
import org.eclipse.aether.resolution.ArtifactResolutionException;

/** Runs in every module, and starts the checker in the last one. */
abstract class CryslMojo extends AbstractMojo {
    /** The checker to run, in place of the artifact for this platform. */
    @Parameter(property = "crysl.executable")
    private File executable;

    /** More flags for the checker, such as <code>--strict</code>. Most settings belong in crysl.toml. */
    @Parameter(property = "crysl.arguments")
    private List<String> arguments = new ArrayList<>();

    /** Leaves this module out; the others still follow it as a dependency. */
    @Parameter(property = "crysl.skip", defaultValue = "false")
    private boolean skip;

    /** Whether the check fails when part of the code cannot be analysed. */
    @Parameter(property = "crysl.failOnSkipped", defaultValue = "true")
    private boolean failOnSkipped;

    @Parameter(defaultValue = "${session}", readonly = true, required = true)
    private MavenSession session;

    @Parameter(defaultValue = "${project}", readonly = true, required = true)
    private MavenProject project;

    @Parameter(defaultValue = "${mojoExecution}", readonly = true, required = true)
    private MojoExecution execution;

    @Inject
    private RepositorySystem repositories;

    abstract Job job();

    @Override
    public final void execute() throws MojoExecutionException, MojoFailureException {
        Reactor reactor = new Reactor(session, execution);
        if (!reactor.isLastToArrive(project, skip)) {
            getLog().info(skip ? "This module is skipped" : "This module is checked with the last one");
        } else if (!reactor.isAllSkipped()) {
            try {
                run(reactor.program(getLog()), reactor.root());
            } catch (IOException fault) {
                throw new MojoExecutionException("crysl: " + fault.getMessage(), fault);
            }
        }
    }

    private void run(Program program, MavenProject root) throws IOException, MojoFailureException {
        if (!program.hasClasses()) {
            getLog().warn(Job.NOTHING_TO_CHECK);
            return;
        }
        File folder = new File(root.getBuild().getDirectory(), "crysl");
        List<String> command = job().command(folder);
        command.addAll(arguments);
        if (execution.getSource() == MojoExecution.Source.LIFECYCLE) {
            command.add("--up-to-date");
        }
        command.addAll(program.arguments(root.getBasedir(), folder));
        File binary = Binary.runnable(executable == null ? resolveBinary() : executable, folder);
        File log = new File(folder, job().name().toLowerCase(Locale.ROOT) + ".txt");
        Run run = Run.of(binary, command, root.getBasedir(), log);

        String failure = job().failure(run, failOnSkipped, "`mvn compile crysl:baseline`");
        for (String line : run.lines()) {
            Consumer<String> level = line.startsWith("warning: ") ? getLog()::warn : getLog()::info;
            (failure == null ? level : (Consumer<String>) getLog()::error).accept(line);
        }
        if (failure != null) {
            throw new MojoFailureException(failure);
        }
        if (job() == Job.REPORT) {
            getLog().info("The reports are in " + folder);
        }
    }

    private File resolveBinary() throws IOException {
        DefaultArtifact artifact = new DefaultArtifact(
                Binary.GROUP, Binary.NAME, Binary.classifier(), Binary.EXTENSION, execution.getVersion());
        ArtifactRequest request = new ArtifactRequest(artifact, project.getRemotePluginRepositories(), null);
        try {
            return repositories.resolveArtifact(session.getRepositorySession(), request).getArtifact().getFile();
        } catch (ArtifactResolutionException absent) {
            String advice = "; install it beside the plugin, or name a checker with -Dcrysl.executable=FILE";
            throw new IOException("cannot get " + artifact + advice, absent);
        }
    }
}
