#!/usr/bin/env python3
"""Writes runtime/src/program/platform.txt: the public types of the JDK and Android, with their direct supertypes.

    scripts/platform_types.py JAVA_HOME ANDROID_JAR

`scripts/packages.py android` gets the JAR. A line is a name, a superclass (`.` for Object, `-` on an interface) and
interfaces. A supertype that is not listed is replaced by its own supertypes.

It also writes groovy/members.txt beside it, for linking Groovy's calls: the public members of the JDK's cryptography
and of the types that feed it. A line is a class, a name, a descriptor, `static` or `instance`, and an int's value.
"""

import argparse
import re
import struct
import subprocess
import tempfile
import zipfile
from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path

TABLE = Path(__file__).resolve().parent.parent / "runtime/src/program/platform.txt"
MEMBERS = TABLE.parent / "groovy/members.txt"
OBJECT = "java/lang/Object"
PUBLIC, STATIC, FINAL, INTERFACE, SYNTHETIC, ANNOTATION = 0x1, 0x8, 0x10, 0x200, 0x1000, 0x2000
UTF8, INTEGER, LONG, DOUBLE, CLASS = 1, 3, 5, 6, 7
CONSTANT_SIZES = {
    3: 4,
    4: 4,
    5: 8,
    6: 8,
    7: 2,
    8: 2,
    9: 4,
    10: 4,
    11: 4,
    12: 4,
    15: 3,
    16: 2,
    17: 4,
    18: 4,
    19: 2,
    20: 2,
}

JDK = re.compile(r"javax?/|org/(w3c|xml|ietf)/|com/sun/net/httpserver/")
WITH_MEMBERS = re.compile(
    r"java/security/(spec/|interfaces/)?[^/]+|javax/(crypto|net)/.+|java/lang/(Object|String|StringBuilder|System)"
    r"|java/util/(Base64.*|HexFormat|Random|Arrays|Properties)|java/math/BigInteger|java/nio/charset/StandardCharsets"
)
ANDROID = re.compile(r"android/|dalvik/system/|javax/microedition/|org/(json|xmlpull/v1)/")
# The JAR is the whole framework: drop what apps cannot compile against, as far as names tell.
HIDDEN = re.compile(
    r"\$\d|/V\d+_\d+/|/(impl|internal|nano|hidl|aidl)/|Proto|/R(\$|$)|/I(?!Binder|Interface)[A-Z][a-z]"
    r"|^android/(car|hardware/(radio|tv|hdmi|gnss|security|graphics))/"
)


@dataclass(frozen=True)
class Header:
    name: str
    access: int
    superclass: str | None
    interfaces: tuple[str, ...]
    members: tuple[str, ...]


def read_header(data: bytes) -> Header:
    texts: dict[int, bytes] = {}
    classes: dict[int, int] = {}
    integers: dict[int, int] = {}
    (count,) = struct.unpack_from(">H", data, 8)
    index, at = 1, 10
    while index < count:
        tag, first = struct.unpack_from(">BH", data, at)
        if tag == UTF8:
            texts[index] = data[at + 3 : at + 3 + first]
        elif tag == CLASS:
            classes[index] = first
        elif tag == INTEGER:
            (integers[index],) = struct.unpack_from(">i", data, at + 1)
        at += 1 + (2 + first if tag == UTF8 else CONSTANT_SIZES[tag])
        index += 2 if tag in (LONG, DOUBLE) else 1
    access, this, superclass, interface_count = struct.unpack_from(">4H", data, at)
    interfaces = struct.unpack_from(f">{interface_count}H", data, at + 8)

    def name(entry: int) -> str:
        return texts[classes[entry]].decode()

    has_members = access & PUBLIC and WITH_MEMBERS.fullmatch(name(this))
    members = tuple(read_members(data, at + 8 + 2 * interface_count, texts, integers)) if has_members else ()
    return Header(name(this), access, name(superclass) if superclass else None, tuple(map(name, interfaces)), members)


def read_members(data: bytes, at: int, texts: dict[int, bytes], integers: dict[int, int]) -> Iterator[str]:
    for _fields_then_methods in range(2):
        (count,) = struct.unpack_from(">H", data, at)
        at += 2
        for _member in range(count):
            access, name, descriptor, attribute_count = struct.unpack_from(">4H", data, at)
            at += 8
            words = [texts[name].decode(), texts[descriptor].decode(), "static" if access & STATIC else "instance"]
            for _attribute in range(attribute_count):
                attribute, length, value = struct.unpack_from(">HIH", data, at)
                if texts[attribute] == b"ConstantValue" and value in integers:
                    words.append(str(integers[value]))
                at += 6 + length
            if access & PUBLIC and not access & SYNTHETIC:
                yield " ".join(words)


def write_sorted(table: Path, lines: Iterator[str]) -> None:
    table.write_text("".join(f"{text}\n" for text in sorted(lines)), encoding="ascii", newline="\n")


def jdk_headers(home: Path) -> Iterator[Header]:
    with tempfile.TemporaryDirectory() as folder:
        subprocess.run([home / "bin/jimage", "extract", "--dir", folder, home / "lib/modules"], check=True)
        for path in sorted(Path(folder).rglob("*.class")):
            yield read_header(path.read_bytes())


def android_headers(jar: Path) -> Iterator[Header]:
    with zipfile.ZipFile(jar) as archive:
        for entry in archive.namelist():
            if entry.endswith(".class") and ANDROID.match(entry):
                yield read_header(archive.read(entry))


def is_listed(header: Header) -> bool:
    if not header.access & PUBLIC:
        return False
    if ANDROID.match(header.name):
        # What is final and has no supertype of note can never matter to a question of subtyping.
        is_leaf = header.access & FINAL and header.superclass in (OBJECT, "java/lang/Enum")
        is_plain = set(header.interfaces) <= {"android/os/Parcelable"}
        return not (HIDDEN.search(header.name) or header.access & ANNOTATION or (is_leaf and is_plain))
    return bool(JDK.match(header.name))


def line(header: Header, known: dict[str, Header]) -> str:
    superclass, pending = header.superclass, list(header.interfaces)
    while superclass in known and not is_listed(known[superclass]):
        pending += known[superclass].interfaces
        superclass = known[superclass].superclass
    interfaces: list[str] = []
    while pending:
        interface = known.get(pending.pop(0))
        if interface and not is_listed(interface):
            pending += interface.interfaces
        elif interface and interface.name not in interfaces:
            interfaces.append(interface.name)
    if header.access & INTERFACE:
        superclass = "-"
    elif superclass is None or superclass == OBJECT or superclass not in known:
        superclass = "."
    return " ".join([header.name, superclass, *interfaces])


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("java_home", type=Path)
    parser.add_argument("android_jar", type=Path)
    arguments = parser.parse_args()
    headers = [*android_headers(arguments.android_jar), *jdk_headers(arguments.java_home)]
    known = {header.name: header for header in headers}
    write_sorted(TABLE, (line(header, known) for header in known.values() if is_listed(header)))
    write_sorted(MEMBERS, (f"{header.name} {member}" for header in known.values() for member in header.members))


if __name__ == "__main__":
    main()
