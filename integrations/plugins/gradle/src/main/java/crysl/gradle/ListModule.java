package crysl.gradle;

import java.io.IOException;
import org.gradle.api.DefaultTask;
import org.gradle.api.file.ConfigurableFileCollection;
import org.gradle.api.file.RegularFileProperty;
import org.gradle.api.provider.Property;
import org.gradle.api.tasks.Classpath;
import org.gradle.api.tasks.Internal;
import org.gradle.api.tasks.OutputFile;
import org.gradle.api.tasks.TaskAction;
import org.gradle.api.tasks.UntrackedTask;

/** Has a project compiled, and lists its main code. */
@UntrackedTask(because = "it writes nothing but paths")
public abstract class ListModule extends DefaultTask {
    @Classpath
    public abstract ConfigurableFileCollection getClasses();

    @Classpath
    public abstract ConfigurableFileCollection getClassPath();

    @Internal
    public abstract ConfigurableFileCollection getSources();

    @Internal
    public abstract Property<String> getVariant();

    @OutputFile
    public abstract RegularFileProperty getListing();

    @TaskAction
    public void list() throws IOException {
        if (getVariant().isPresent()) {
            getLogger().lifecycle("crysl checks the Android variant {}", getVariant().get());
        }
        new Listing()
                .add(Listing.CLASSES, getClasses())
                .add(Listing.SOURCES, getSources())
                .add(Listing.CLASS_PATH, getClassPath())
                .write(getListing());
    }
}
