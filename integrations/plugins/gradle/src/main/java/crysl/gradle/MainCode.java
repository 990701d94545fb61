package crysl.gradle;

import java.io.File;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Locale;
import java.util.TreeSet;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.gradle.api.GradleException;
import org.gradle.api.NamedDomainObjectCollection;
import org.gradle.api.Project;
import org.gradle.api.Task;
import org.gradle.api.file.SourceDirectorySet;
import org.gradle.api.tasks.SourceSet;
import org.gradle.api.tasks.SourceSetContainer;
import org.gradle.api.tasks.compile.JavaCompile;

/**
 * What a project ships, as values that {@link Project#files} takes. Kotlin's and Android's plugins are asked by
 * reflection and by the names of their tasks: a subproject may load them where this plugin cannot see their types.
 */
final class MainCode {
    private static final Pattern ANDROID_COMPILER = Pattern.compile("compile(.+)JavaWithJavac");

    private final List<Object> classes = new ArrayList<>();
    private final List<Object> sources = new ArrayList<>();
    private final List<Object> classPath = new ArrayList<>();
    private String variant;

    static MainCode of(Project project, String wantedVariant) {
        MainCode code = new MainCode();
        SourceSetContainer sets = project.getExtensions().findByType(SourceSetContainer.class);
        if (sets != null && sets.getNames().contains(SourceSet.MAIN_SOURCE_SET_NAME)) {
            code.addSourceSet(sets.getByName(SourceSet.MAIN_SOURCE_SET_NAME));
        }
        if (project.getPluginManager().hasPlugin("org.jetbrains.kotlin.multiplatform")) {
            Object kotlin = project.getExtensions().getByName("kotlin");
            ((Collection<?>) get(kotlin, "Targets")).forEach(code::addKotlinTarget);
        }
        code.addAndroidVariant(project, wantedVariant);
        return code;
    }

    List<Object> classes() {
        return classes;
    }

    List<Object> sources() {
        return sources;
    }

    List<Object> classPath() {
        return classPath;
    }

    /** Null but for Android. */
    String variant() {
        return variant;
    }

    /** Holds the classes of Kotlin, Scala and Groovy too. */
    private void addSourceSet(SourceSet set) {
        classes.add(set.getOutput());
        sources.add(set.getAllSource().getSourceDirectories().minus(set.getResources().getSourceDirectories()));
        classPath.add(set.getRuntimeClasspath());
        classPath.add(set.getCompileClasspath());
    }

    private void addKotlinTarget(Object target) {
        Object main = ((NamedDomainObjectCollection<?>) get(target, "Compilations")).findByName("main");
        if (main == null || !get(target, "PlatformType").toString().toLowerCase(Locale.ROOT).endsWith("jvm")) {
            return;
        }
        classes.add(get(get(main, "Output"), "ClassesDirs"));
        classPath.add(get(main, "CompileDependencyFiles"));
        for (Object set : (Iterable<?>) get(main, "AllKotlinSourceSets")) {
            sources.add(((SourceDirectorySet) get(set, "Kotlin")).getSourceDirectories());
        }
    }

    private void addAndroidVariant(Project project, String wanted) {
        TreeSet<String> variants = new TreeSet<>();
        for (String task : project.getTasks().getNames()) {
            Matcher compiler = ANDROID_COMPILER.matcher(task);
            if (compiler.matches() && !compiler.group(1).matches(".*Test(Fixtures)?")) {
                variants.add(compiler.group(1));
            }
        }
        if (variants.isEmpty()) {
            return;
        }
        String name = choose(variants, wanted.substring(0, 1).toUpperCase(Locale.ROOT) + wanted.substring(1), project);
        variant = name.substring(0, 1).toLowerCase(Locale.ROOT) + name.substring(1);
        JavaCompile java = project.getTasks().named("compile" + name + "JavaWithJavac", JavaCompile.class).get();
        classes.add(java.getDestinationDirectory());
        classPath.add(java.getClasspath());
        for (String ending : new String[] {"Kotlin", "KotlinAndroid"}) {
            Task kotlin = project.getTasks().findByName("compile" + name + ending);
            if (kotlin != null) {
                classes.add(project.files(get(kotlin, "DestinationDirectory")).builtBy(kotlin));
            }
        }
        File[] sets = project.file("src").listFiles(set -> isPartOf(name, set.getName()));
        for (File set : sets == null ? new File[0] : sets) {
            sources.add(new File(set, "java"));
            sources.add(new File(set, "kotlin"));
        }
    }

    /** A library may lack the app's flavours, and a build type alone stands for its first flavour. */
    private static String choose(TreeSet<String> variants, String wanted, Project project) {
        if (variants.contains(wanted)) {
            return wanted;
        }
        return variants.stream()
                .filter(name -> name.endsWith(wanted) || wanted.endsWith(name))
                .findFirst()
                .orElseThrow(() -> new GradleException(
                        project + " has no variant " + wanted + "; set crysl.variant to one of " + variants));
    }

    private static boolean isPartOf(String variant, String set) {
        return "main".equals(set) || variant.toLowerCase(Locale.ROOT).contains(set.toLowerCase(Locale.ROOT));
    }

    private static Object get(Object owner, String property) {
        try {
            return owner.getClass().getMethod("get" + property).invoke(owner);
        } catch (ReflectiveOperationException fault) {
            throw new GradleException("crysl does not know this version of Kotlin's plugin: " + fault, fault);
        }
    }
}
