package crysl.gradle;

import static java.nio.charset.StandardCharsets.UTF_8;

import crysl.build.Binary;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.UncheckedIOException;
import java.util.concurrent.Callable;
import org.gradle.api.Plugin;
import org.gradle.api.Project;
import org.gradle.api.artifacts.Configuration;
import org.gradle.api.file.Directory;
import org.gradle.api.file.FileCollection;
import org.gradle.api.initialization.dsl.ScriptHandler;
import org.gradle.api.provider.Provider;
import org.gradle.api.tasks.TaskContainer;
import org.gradle.api.tasks.TaskProvider;

/** Checks a project and all below it as one program. */
public final class CryslPlugin implements Plugin<Project> {
    @Override
    public void apply(Project project) {
        CryslExtension settings = project.getExtensions().create("crysl", CryslExtension.class);
        settings.getVariant().convention("debug");
        settings.getFailOnSkipped().convention(true);
        TaskContainer tasks = project.getTasks();
        Provider<Directory> work = project.getLayout().getBuildDirectory().dir("crysl");

        FileCollection binary = project.files((Callable<Object>)
                () -> settings.getExecutable().isPresent() ? settings.getExecutable() : artifact(project));
        tasks.withType(BinaryTask.class).configureEach(task -> {
            task.getBinary().from(binary);
            task.getArguments().convention(settings.getArguments());
            task.getRoot().set(project.getProjectDir());
            task.getLog().convention(work.map(folder -> folder.file(task.getName() + ".txt")));
        });
        TaskProvider<ListSettings> settingsFiles = tasks.register("cryslSettings", ListSettings.class, task -> {
            task.getListing().set(work.map(folder -> folder.file("settings.txt")));
        });
        tasks.withType(CryslTask.class).configureEach(task -> {
            task.setGroup("verification");
            task.getFailOnSkipped().convention(settings.getFailOnSkipped());
        });
        tasks.withType(CacheableCryslTask.class).configureEach(task -> {
            task.getSettings().from(Listing.files(settingsFiles.flatMap(ListSettings::getListing), Listing.SETTINGS));
        });
        project.getAllprojects().forEach(module -> include(module, project, settings));

        TaskProvider<CryslBaseline> baseline = tasks.register("cryslBaseline", CryslBaseline.class);
        TaskProvider<CryslCheck> check = tasks.register("cryslCheck", CryslCheck.class, task -> {
            task.setDescription("Checks the use of cryptography in all projects, and fails on a finding.");
        });
        tasks.register("cryslReport", CryslReport.class, task -> {
            task.setDescription("Writes HTML, SARIF and JSON reports on the use of cryptography.");
            task.getReports().convention(project.getLayout().getBuildDirectory().dir("reports/crysl"));
        });
        baseline.configure(task -> task.setDescription("Accepts today's findings, so that only new ones fail."));
        settingsFiles.configure(task -> task.mustRunAfter(baseline));
        project.afterEvaluate(evaluated -> joinLifecycle(tasks, check));
    }

    /** Each module lists its own files, since Gradle lets no project resolve the dependencies of another. */
    private static void include(Project module, Project root, CryslExtension settings) {
        String name = "cryslModule" + (root.getParent() == null ? "" : root.getPath().replace(':', '_'));
        TaskProvider<ListModule> lister = module.getTasks().register(name, ListModule.class, task -> {
            Callable<MainCode> code = () -> settings.getSkippedProjects().get().contains(module.getPath())
                    ? new MainCode()
                    : MainCode.of(module, settings.getVariant().get());
            task.getClasses().from((Callable<Object>) () -> code.call().classes());
            task.getSources().from((Callable<Object>) () -> code.call().sources());
            task.getClassPath().from((Callable<Object>) () -> code.call().classPath());
            task.getVariant().set(module.provider(() -> code.call().variant()));
            task.getListing().set(module.getLayout().getBuildDirectory().file("crysl/" + name + ".txt"));
        });
        root.getTasks().withType(CryslTask.class).configureEach(task -> {
            // By its path, so that Gradle configures the module also when it does so only on demand.
            task.dependsOn(module.absoluteProjectPath(name));
            task.getClasses().from(Listing.files(lister.flatMap(ListModule::getListing), Listing.CLASSES));
            task.getSourceFolders().from(Listing.files(lister.flatMap(ListModule::getListing), Listing.SOURCES));
            task.getClassPath().from(Listing.files(lister.flatMap(ListModule::getListing), Listing.CLASS_PATH));
        });
    }

    /** Applying the base plugin would clash with the task `clean` that many root projects define. */
    private static void joinLifecycle(TaskContainer tasks, TaskProvider<CryslCheck> check) {
        if (!tasks.getNames().contains("check")) {
            tasks.register("check");
            if (!tasks.getNames().contains("build")) {
                tasks.register("build", task -> task.dependsOn("check"));
            }
        }
        tasks.named("check").configure(task -> task.dependsOn(check));
    }

    /** From the repositories that the plugin itself came from: a root project often has none of its own. */
    private static Configuration artifact(Project project) {
        Project holder = project;
        while (holder.getBuildscript().getRepositories().isEmpty() && holder.getParent() != null) {
            holder = holder.getParent();
        }
        ScriptHandler script = holder.getBuildscript();
        String notation = String.join(":", Binary.GROUP, Binary.NAME, version(), Binary.classifier());
        if (script.getRepositories().isEmpty()) {
            return project.getConfigurations()
                    .detachedConfiguration(project.getDependencies().create(notation + "@" + Binary.EXTENSION));
        }
        return script.getConfigurations()
                .detachedConfiguration(script.getDependencies().create(notation + "@" + Binary.EXTENSION));
    }

    private static String version() {
        InputStream resource = CryslPlugin.class.getResourceAsStream("version.txt");
        try (BufferedReader text = new BufferedReader(new InputStreamReader(resource, UTF_8))) {
            return text.readLine();
        } catch (IOException fault) {
            throw new UncheckedIOException(fault);
        }
    }
}
