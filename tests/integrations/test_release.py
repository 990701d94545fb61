"""What scripts/release makes, installed as docs/install.md says: outside the checkout, with no cargo and no crysl."""

import json
import os
import re
import shutil
import subprocess
import sys
from pathlib import Path

import pytest
from conftest import CRYSL, QUICK_JVM, REPO, digest_class, program, run, skip, write

JVM = " ".join(QUICK_JVM)
PLUGINS = REPO / "integrations" / "plugins"
# The name of the digest comes from another module, and reaches the JDK only through a library.
NAMES = 'package com.example;\npublic class Names { public static String digest() { return "MD5"; } }\n'
SUMS = """package com.example;
class Sums {
  byte[] of() { return org.apache.commons.codec.digest.DigestUtils.getDigest(Names.digest()).digest(); }
}
"""
FINDING = "app/src/main/java/com/example/Sums.java:3"


def from_docs(page, language, containing):
    blocks = re.findall(rf"```{language}\n(.*?)```", (REPO / "docs" / page).read_text(), re.DOTALL)
    return next(block for block in blocks if containing in block)


def as_user(*command, cwd, **variables):
    folders = [Path(folder) for folder in os.environ["PATH"].split(os.pathsep)]
    path = [folder for folder in folders if not (folder / "cargo").exists() and not (folder / "crysl").exists()]
    assert shutil.which("cargo", path=os.pathsep.join(map(str, path))) is None
    return run(*command, cwd=cwd, **{"PATH": os.pathsep.join(map(str, path)), "MAVEN_OPTS": JVM} | variables)


def expect(done, status, *parts):
    assert done.returncode == status, done.stdout
    assert all(part in done.stdout for part in parts), done.stdout
    return done.stdout


@pytest.fixture(scope="session")
def dist(tmp_path_factory):
    for name in ("maturin", "mvn", "gradle"):
        program(name)
    folder = tmp_path_factory.mktemp("a release")
    options = f'-Dorg.gradle.jvmargs="{JVM}" {JVM}'
    expect(run(REPO / "scripts" / "release", "--binary", CRYSL, folder, MAVEN_OPTS=JVM, GRADLE_OPTS=options), 0)
    # A download keeps no permissions.
    for binary in folder.glob("maven/**/*.exe"):
        binary.chmod(0o644)
    return folder


def test_the_java_of_the_plugins_is_clean():
    cache = Path(run(sys.executable, REPO / "scripts" / "packages.py", "checkstyle").stdout.splitlines()[-1])
    checkstyle = ("java", *QUICK_JVM, "-cp", cache / "checkstyle" / "*", "com.puppycrawl.tools.checkstyle.Main")
    expect(run(*checkstyle, "-c", PLUGINS / "checkstyle.xml", *PLUGINS.rglob("*.java")), 0)


def test_the_wheel(dist, tmp_path):
    expect(as_user(sys.executable, "-m", "venv", "venv", cwd=tmp_path), 0)
    expect(as_user(tmp_path / "venv/bin/pip", "install", "--no-index", "--find-links", dist, "crysl", cwd=tmp_path), 0)
    shutil.copy(REPO / "examples" / "vault" / "vault.jar", tmp_path)
    expect(as_user(tmp_path / "venv/bin/crysl", "check", "vault.jar", cwd=tmp_path), 1, "jca/Cipher/ecb")


def lay_out(root):
    write(root / "core/src/main/java/com/example/Names.java", NAMES)
    write(root / "app/src/main/java/com/example/Sums.java", SUMS)
    write(root / "app/src/test/java/com/example/Helper.java", digest_class("Helper", "MD2"))
    return root


def maven_project(root, plugin):
    def pom(name, rest):
        return f"<project><modelVersion>4.0.0</modelVersion><artifactId>{name}</artifactId>{rest}</project>"

    def dependency(group, name, version):
        coordinates = f"<groupId>{group}</groupId><artifactId>{name}</artifactId><version>{version}</version>"
        return f"<dependency>{coordinates}</dependency>"

    own = "<groupId>com.example</groupId><version>1</version>"
    parent = f"<parent>{own}<artifactId>all</artifactId></parent>"
    level = "<maven.compiler.source>11</maven.compiler.source><maven.compiler.target>11</maven.compiler.target>"
    modules = "<packaging>pom</packaging><modules><module>app</module><module>core</module></modules>"
    build = f"<properties>{level}</properties><build><plugins>{plugin}</plugins></build>"
    needs = dependency("com.example", "core", "1") + dependency("commons-codec", "commons-codec", "1.18.0")
    write(root / "pom.xml", pom("all", own + modules + build))
    write(root / "core/pom.xml", pom("core", parent))
    write(root / "app/pom.xml", pom("app", f"{parent}<dependencies>{needs}</dependencies>"))
    return lay_out(root)


def test_the_maven_plugin(dist, tmp_path):
    root = maven_project(tmp_path / "my project", from_docs("ci.md", "xml", "crysl-maven-plugin"))
    repository = tmp_path / "repository"
    shutil.copytree(dist / "maven" / "crysl", repository / "crysl")

    def maven(*arguments):
        return as_user("mvn", "-B", "-ntp", f"-Dmaven.repo.local={repository}", "-DskipTests", *arguments, cwd=root)

    log = expect(maven("-T2", "verify"), 1, f"[ERROR]  --> {FINDING}", "mvn compile crysl:baseline")
    assert "Helper" not in log
    expect(maven("compile", "crysl:report", "crysl:baseline"), 0, "crysl-baseline.txt holds 1 finding")
    assert len(json.loads((root / "target/crysl/crysl.sarif").read_text())["runs"][0]["results"]) == 1
    expect(maven("verify"), 0, "1 in the baseline")

    write(root / "core/src/main/java/com/example/New.java", digest_class("New", "MD5"))
    shutil.rmtree(repository / "crysl" / "crysl")
    expect(maven("-o", "verify", f"-Dcrysl.executable={CRYSL}"), 1, "New.java:3", "1 in the baseline")
    write(root / "crysl.toml", 'exclude = ["com.example.New"]')
    expect(maven("-o", "verify", f"-Dcrysl.executable={CRYSL}"), 0, "1 in the baseline")
    expect(maven("-o", "compile", "crysl:check"), 1, "cannot get crysl:crysl:exe:", "-Dcrysl.executable")


def test_resolve_asks_maven(tmp_path):
    program("mvn")
    root = maven_project(tmp_path / "my project", "")
    expect(run(CRYSL, "check", "--resolve", cwd=root, MAVEN_OPTS=JVM), 1, FINDING)
    expect(run(CRYSL, "check", cwd=root), 0)


@pytest.fixture(scope="module")
def gradle_home(dist, tmp_path_factory):
    """The variables for an empty home with the script of docs/install.md. Its daemon serves all tests."""
    if not re.search(r"Gradle (9|\d\d)\.", run(program("gradle"), "--version").stdout):
        skip("gradle is older than 9")
    home = tmp_path_factory.mktemp("gradle-home")
    script = from_docs("install.md", "groovy", "settingsEvaluated")
    script = script.replace("gradlePluginPortal()", "mavenCentral()")
    write(home / "init.d" / "crysl.gradle", script.replace("file:///DIST", dist.as_uri()))
    write(home / "gradle.properties", f"org.gradle.jvmargs={JVM} -Xmx1g\nkotlin.compiler.execution.strategy=in-process")
    variables = {"GRADLE_USER_HOME": str(home), "GRADLE_OPTS": JVM}
    yield variables
    subprocess.run(["gradle", "--stop"], env=os.environ | variables, capture_output=True, check=False)


def gradle_project(root, script, plugin):
    repositories = """dependencyResolutionManagement {
        repositoriesMode = RepositoriesMode.FAIL_ON_PROJECT_REPOS
        repositories.mavenCentral()
    }"""
    write(root / "settings.gradle", f"rootProject.name = 'all'\ninclude 'app', 'core'\n{repositories}")
    write(root / script, plugin)
    write(root / "core/build.gradle", "plugins { id 'java-library' }")
    needs = "implementation project(':core')\nimplementation 'commons-codec:commons-codec:1.18.0'"
    write(root / "app/build.gradle", f"plugins {{ id 'java' }}\ndependencies {{ {needs} }}\ntest.enabled = false")
    return lay_out(root)


def test_the_gradle_plugin(gradle_home, tmp_path):
    own = "buildscript { repositories { mavenCentral() } }\n{}tasks.register('clean')"
    script = own.replace("{}", from_docs("ci.md", "kotlin", "plugins"))
    root = gradle_project(tmp_path / "my project", "build.gradle", script)

    def gradle(*tasks, cwd=root):
        flags = ("--configuration-cache", "--build-cache", "--parallel", "--warning-mode=fail", "--console=plain")
        return as_user("gradle", *flags, *tasks, cwd=cwd, **gradle_home)

    assert "Helper" not in expect(gradle("check"), 1, FINDING, "gradle cryslBaseline")
    expect(gradle("cryslBaseline", "cryslReport"), 0, "crysl-baseline.txt holds 1 finding")
    assert "Sums" in (root / "build/reports/crysl/crysl.html").read_text()
    expect(gradle("check"), 0, "Reusing configuration cache", "1 in the baseline")
    expect(gradle("check"), 0, ":cryslCheck UP-TO-DATE")
    elsewhere = shutil.copytree(root, tmp_path / "copy", ignore=shutil.ignore_patterns("build", ".gradle"))
    expect(gradle("check", cwd=elsewhere), 0, ":cryslCheck FROM-CACHE")

    write(root / "crysl.toml", 'baseline = "known.txt"')
    write(root / "known.txt", "# crysl baseline, version 1\n")
    expect(gradle("check"), 1, FINDING)
    shutil.copy(root / "crysl-baseline.txt", root / "known.txt")
    expect(gradle("check"), 0)
    write(root / "known.txt", "# crysl baseline, version 1\n")
    expect(gradle("check"), 1, FINDING)


def test_the_kotlin_dsl_and_android_variants(gradle_home, tmp_path):
    """Android's plugin is in no registry that the tests can count on, so these are only tasks with its names."""
    settings = f'crysl {{\n variant = "freeRelease"\n skippedProjects.add(":app")\n executable = file("{CRYSL}")\n}}'
    root = gradle_project(tmp_path, "build.gradle.kts", from_docs("ci.md", "kotlin", "plugins") + settings)
    for variant, algorithm in (("debug", "MD2"), ("release", "MD5")):
        write(root / f"core/src/{variant}/java/com/example/Keys.java", digest_class("Keys", algorithm))
    tasks = """['debug', 'release', 'releaseUnitTest'].each { variant ->
        tasks.register("compile${variant.capitalize()}JavaWithJavac", JavaCompile) {
            source "src/$variant/java"
            classpath = files()
            destinationDirectory = layout.buildDirectory.dir("intermediates/javac/$variant/classes")
        }
    }"""
    write(root / "core/build.gradle", "plugins { id 'java-base' }\n" + tasks)
    done = as_user("gradle", "--configuration-cache", "check", "-x", ":app:check", cwd=root, **gradle_home)
    log = expect(done, 1, "Android variant release", "core/src/release/java/com/example/Keys.java:3", "MD5")
    assert "MD2" not in log


def test_resolve_asks_gradle_and_the_script_still_works(gradle_home, tmp_path):
    root = gradle_project(tmp_path, "build.gradle", "apply from: 'crysl.gradle'")
    shutil.copy(REPO / "integrations" / "gradle" / "crysl.gradle", root)
    write(root / "gradle.properties", "org.gradle.configuration-cache=true\norg.gradle.parallel=true")
    expect(run(CRYSL, "check", "--resolve", cwd=root, **gradle_home), 1, FINDING)

    write(root / "core/src/main/java/com/example/New.java", digest_class("New", "MD5"))
    # A daemon looks for programs on the PATH that it was started with.
    expect(run("gradle", "--no-daemon", "crysl", cwd=root, **gradle_home), 1, "New.java:3")


@pytest.mark.slow
def test_kotlin_and_each_of_its_jvm_targets(gradle_home, tmp_path):
    settings = "include 'shared', 'app'\n"
    write(tmp_path / "settings.gradle", settings + "dependencyResolutionManagement.repositories.mavenCentral()")
    kotlin = "id 'org.jetbrains.kotlin.multiplatform' version '2.2.21' apply false"
    write(tmp_path / "build.gradle", f"plugins {{ id 'crysl' version '0.1.0'\n{kotlin} }}")
    write(tmp_path / "shared/build.gradle", "apply plugin: 'org.jetbrains.kotlin.multiplatform'\nkotlin.jvm('desktop')")
    needs = "dependencies { implementation project(':shared') }"
    write(tmp_path / "app/build.gradle", f"apply plugin: 'org.jetbrains.kotlin.jvm'\n{needs}")
    write(tmp_path / "shared/src/commonMain/kotlin/Names.kt", "package a\nexpect fun name(): String")
    write(tmp_path / "shared/src/desktopMain/kotlin/Desktop.kt", 'package a\nactual fun name() = "MD5"')
    use = "package a\nfun sum() = java.security.MessageDigest.getInstance(name()).digest()"
    write(tmp_path / "app/src/main/kotlin/Sums.kt", use)
    places = ("app/src/main/kotlin/Sums.kt:2", "shared/src/desktopMain/kotlin/Desktop.kt:2")
    expect(as_user("gradle", "--configuration-cache", "cryslCheck", cwd=tmp_path, **gradle_home), 1, *places)
    assert "stale" not in expect(run(CRYSL, "check", "--resolve", cwd=tmp_path, **gradle_home), 1, *places)
