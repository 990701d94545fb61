package crysl.gradle;

import org.gradle.api.file.RegularFileProperty;
import org.gradle.api.provider.ListProperty;
import org.gradle.api.provider.Property;
import org.gradle.api.provider.SetProperty;

/** The block {@code crysl} of a build script. Most settings belong in crysl.toml. */
public interface CryslExtension {
    /** The checker to run, in place of the artifact for this platform. */
    RegularFileProperty getExecutable();

    /** More flags for the checker, such as {@code --strict}. */
    ListProperty<String> getArguments();

    /** The paths of projects to leave out; the others still follow them as dependencies. */
    SetProperty<String> getSkippedProjects();

    /** The Android variant to check; by default {@code debug}. */
    Property<String> getVariant();

    /** Whether the check fails when part of the code cannot be analysed; by default it does. */
    Property<Boolean> getFailOnSkipped();
}
