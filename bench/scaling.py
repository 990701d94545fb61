"""Writes programs that grow tenfold in one respect: classes, objects, callers of one helper, or call depth."""

import argparse
import hashlib
import shutil
import subprocess
import tempfile
from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass
from pathlib import Path

HEADER = "package scale;\nimport java.security.*;\nimport javax.crypto.*;\n"
METHODS_A_CLASS = 50
ONE_MISUSE = """class Use { public static byte[] run(byte[] data) throws Exception {
    return MessageDigest.getInstance("MD5").digest(data);
} }"""


def digest_name(number: int) -> str:
    return '"MD5"' if number % 10 == 0 else '"SHA-256"'


def in_classes(methods: list[str]) -> Iterator[str]:
    for start in range(0, len(methods), METHODS_A_CLASS):
        yield f"class Part{start // METHODS_A_CLASS} {{\n" + "\n".join(methods[start : start + METHODS_A_CLASS]) + "\n}"


def classes(count: int) -> Iterator[str]:
    """Classes that call each other and use no cryptography, and one that does."""
    yield "interface Task { int work(int input); }"
    for n in range(count):
        yield f"""class Plain{n} implements Task {{
            private final StringBuilder log = new StringBuilder("plain {n}");
            public int work(int input) {{
                log.append(input);
                return input > {n} ? new Plain{n // 2}().work(input - 1) : {n};
            }}
        }}"""
    yield ONE_MISUSE


def objects(count: int) -> Iterator[str]:
    """Allocation sites of ruled types, two a method: a key generator, and a MAC that takes its key."""
    return in_classes(
        [
            f"""public static byte[] use{n}(byte[] data) throws Exception {{
                Mac mac = Mac.getInstance("HmacSHA256");
                SecretKey key = KeyGenerator.getInstance("HmacSHA256").generateKey();
                {"" if n % 10 == 0 else "mac.init(key);"}
                return mac.doFinal(data);
            }}"""
            for n in range(count // 2)
        ]
    )


def callers(count: int) -> Iterator[str]:
    """Callers that each give one helper an algorithm, and finish the object that it returns."""
    yield """class Helper { static MessageDigest open(String name) throws Exception {
        return MessageDigest.getInstance(name);
    } }"""
    method = "public static byte[] call{}(byte[] data) throws Exception {{ return Helper.open({}).digest(data); }}"
    yield from in_classes([method.format(n, digest_name(n)) for n in range(count)])


def depth(count: int) -> Iterator[str]:
    """One chain of calls that carries a weak algorithm and a MAC without a key to its end."""
    head = "static byte[] step{}(String name, Mac mac, byte[] data) throws Exception"
    steps = [
        f"{head.format(n)} {{ return Part{(n + 1) // METHODS_A_CLASS}.step{n + 1}(name, mac, data); }}"
        for n in range(count)
    ]
    last = f"{head.format(count)} {{ return mac.doFinal(MessageDigest.getInstance(name).digest(data)); }}"
    yield from in_classes([*steps, last])
    yield """class Start { public static byte[] run(byte[] data) throws Exception {
        return Part0.step0("MD5", Mac.getInstance("HmacSHA256"), data);
    } }"""


@dataclass(frozen=True)
class Growth:
    """`misuses` says how many a program of some size holds, so that speed cannot come from giving up."""

    program: Callable[[int], Iterator[str]]
    size: int
    misuses: Callable[[int], int]


GROWTHS = {
    "classes": Growth(classes, 3000, lambda _: 1),
    "objects": Growth(objects, 1000, lambda size: size // 20),
    "callers": Growth(callers, 1000, lambda size: size // 10),
    "depth": Growth(depth, 100, lambda _: 2),
}


def compiled(name: str, declarations: Iterable[str], folder: Path) -> Path:
    """The JAR of some classes, which are compiled again only when their source changes."""
    sources = [HEADER + source for source in declarations]
    jar, stamp = folder / f"{name}.jar", folder / f"{name}.sha256"
    digest = hashlib.sha256("".join(sources).encode()).hexdigest()
    if not (jar.is_file() and stamp.is_file() and stamp.read_text() == digest):
        folder.mkdir(parents=True, exist_ok=True)
        with tempfile.TemporaryDirectory() as scratch:
            # A file each: javac's time grows with the square of the classes in one file.
            files = [f"{source.split()[len(HEADER.split()) + 1]}.java" for source in sources]
            for file, source in zip(files, sources, strict=True):
                (Path(scratch) / file).write_text(source)
            (Path(scratch) / "files").write_text("\n".join(files))
            command = ["javac", "-J-XX:TieredStopAtLevel=1", "-g", "--release", "17", "-d", "classes", "@files"]
            subprocess.run(command, cwd=scratch, check=True)
            shutil.move(shutil.make_archive(f"{scratch}/program", "zip", f"{scratch}/classes"), jar)
        stamp.write_text(digest)
    return jar


def program(name: str, size: int, folder: Path) -> Path:
    return compiled(f"{name}-{size}", GROWTHS[name].program(size), folder)


def main() -> None:
    parser = argparse.ArgumentParser(prog="python3 -m bench.scaling", description=__doc__)
    parser.add_argument("folder", type=Path)
    folder = parser.parse_args().folder
    for name, growth in GROWTHS.items():
        for size in (growth.size, growth.size * 10):
            print(f"{program(name, size, folder)}: {growth.misuses(size)} misuses")


if __name__ == "__main__":
    main()
