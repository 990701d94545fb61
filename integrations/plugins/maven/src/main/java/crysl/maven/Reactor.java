package crysl.maven;

import crysl.build.Program;
import java.io.File;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.stream.Collectors;
import org.apache.maven.artifact.Artifact;
import org.apache.maven.execution.BuildSuccess;
import org.apache.maven.execution.MavenSession;
import org.apache.maven.model.Plugin;
import org.apache.maven.model.PluginExecution;
import org.apache.maven.plugin.MojoExecution;
import org.apache.maven.plugin.logging.Log;
import org.apache.maven.project.MavenProject;

/**
 * The modules of a build, as one execution reaches them. Each notes its arrival in its own context, with types of the
 * JDK alone: modules may load the plugin apart from each other.
 */
final class Reactor {
    private static final List<String> SOURCE_ENDINGS = Arrays.asList(".java", ".kt", ".scala", ".groovy");

    private final MavenSession session;
    private final MojoExecution execution;
    private final String key;

    Reactor(MavenSession session, MojoExecution execution) {
        this.session = session;
        this.execution = execution;
        this.key = "crysl:" + execution.getGoal() + "@" + execution.getExecutionId();
    }

    /** Notes the module's class path now, since Maven shows each plugin only the scopes that it has asked for. */
    boolean isLastToArrive(MavenProject module, boolean isSkipped) {
        // Parallel modules have copies of the session, which share the request.
        synchronized (session.getRequest()) {
            module.setContextValue(key, isSkipped ? Boolean.FALSE : classPath(module));
            return session.getProjects().stream().allMatch(other -> arrival(other) != null || !takesPart(other));
        }
    }

    boolean isAllSkipped() {
        return session.getProjects().stream().noneMatch(module -> arrival(module) instanceof File[]);
    }

    /** The module for which Maven was started, also if <code>--projects</code> leaves it out. */
    MavenProject root() {
        File started = session.getRequest().getPom();
        for (MavenProject module : session.getAllProjects()) {
            if (started != null && started.getAbsoluteFile().equals(module.getFile())) {
                return module;
            }
        }
        return session.getTopLevelProject();
    }

    Program program(Log log) throws IOException {
        Program program = new Program();
        List<String> unbuilt = new ArrayList<>();
        List<String> notYetBuilt = new ArrayList<>();
        for (MavenProject module : session.getProjects()) {
            Object arrival = arrival(module);
            if (Boolean.FALSE.equals(arrival) || "pom".equals(module.getPackaging())) {
                continue;
            }
            File classes = new File(module.getBuild().getOutputDirectory());
            List<File> sources = module.getCompileSourceRoots().stream().map(File::new).collect(Collectors.toList());
            if (arrival == null && !(session.getResult().getBuildSummary(module) instanceof BuildSuccess)) {
                notYetBuilt.add(module.getArtifactId());
            } else if (!Program.holds(classes, ".class") && holdsSources(sources)) {
                unbuilt.add(module.getArtifactId());
            } else {
                File[] classPath = arrival == null ? classPath(module) : (File[]) arrival;
                program.add(Collections.singleton(classes), sources, Arrays.asList(classPath));
            }
        }
        if (!unbuilt.isEmpty()) {
            throw new IOException(unbuilt + " not compiled; run `mvn compile crysl:" + execution.getGoal() + "`");
        }
        if (!notYetBuilt.isEmpty()) {
            String message = notYetBuilt + " not checked: built after the last module that has the plugin. "
                    + "Declare it in a parent of all modules, or run `mvn compile crysl:" + execution.getGoal() + "`";
            if (!program.hasClasses()) {
                throw new IOException(message);
            }
            log.warn(message);
        }
        return program;
    }

    private Object arrival(MavenProject module) {
        return module.getContextValue(key);
    }

    private boolean takesPart(MavenProject module) {
        if (execution.getSource() == MojoExecution.Source.CLI) {
            return true;
        }
        Plugin plugin = module.getPlugin(execution.getPlugin().getKey());
        PluginExecution own = plugin == null ? null : plugin.getExecutionsAsMap().get(execution.getExecutionId());
        if (own == null || !own.getGoals().contains(execution.getGoal())) {
            return false;
        }
        // A module turns an inherited execution off by any phase that never comes, and nobody must wait for it.
        String phase = own.getPhase() == null ? execution.getMojoDescriptor().getPhase() : own.getPhase();
        return phase.equals(execution.getLifecyclePhase());
    }

    private static File[] classPath(MavenProject module) {
        return module.getArtifacts().stream()
                .filter(artifact -> artifact.getArtifactHandler().isAddedToClasspath() && artifact.getFile() != null)
                .filter(artifact -> !Artifact.SCOPE_TEST.equals(artifact.getScope()))
                .map(Artifact::getFile)
                .toArray(File[]::new);
    }

    private static boolean holdsSources(List<File> folders) throws IOException {
        for (File folder : folders) {
            for (String ending : SOURCE_ENDINGS) {
                if (Program.holds(folder, ending)) {
                    return true;
                }
            }
        }
        return false;
    }
}
