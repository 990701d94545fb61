package crysl.gradle;

import org.gradle.api.file.ConfigurableFileCollection;
import org.gradle.api.file.FileTree;
import org.gradle.api.tasks.CacheableTask;
import org.gradle.api.tasks.IgnoreEmptyDirectories;
import org.gradle.api.tasks.InputFiles;
import org.gradle.api.tasks.PathSensitive;
import org.gradle.api.tasks.PathSensitivity;

/** Declares all else that a result depends on. */
@CacheableTask
public abstract class CacheableCryslTask extends CryslTask {
    /** crysl.toml, and the baseline, rules and other files that it names. */
    @InputFiles
    @PathSensitive(PathSensitivity.RELATIVE)
    public abstract ConfigurableFileCollection getSettings();

    /** Reports quote them. */
    @InputFiles
    @IgnoreEmptyDirectories
    @PathSensitive(PathSensitivity.RELATIVE)
    public FileTree getSources() {
        return getSourceFolders()
                .getAsFileTree()
                .matching(files -> files.include("**/*.java", "**/*.kt", "**/*.scala", "**/*.groovy"));
    }
}
