"""Draws chains of features and writes each as a pair of Java programs."""

from collections.abc import Iterator
from dataclasses import dataclass, replace
from random import Random

from .calls import CALLS, CONTROL
from .heap import COLLECTIONS, OBJECTS
from .model import Container, Feature, Origin, Payload, Source, Step, fill, holes_of
from .payloads import PAYLOADS
from .values import BYTE_ARRAYS, INTEGERS, SETTINGS, STRINGS

FEATURES = CALLS + CONTROL + OBJECTS + COLLECTIONS + STRINGS + INTEGERS + BYTE_ARRAYS + SETTINGS
PACKAGES = (
    "java.io java.math java.nio java.nio.charset java.security java.util java.util.concurrent "
    "java.util.concurrent.atomic java.util.function javax.crypto javax.crypto.spec"
)


@dataclass(frozen=True)
class Link:
    """A feature; the links that carry its wrappers, if it is a container; and whether value and decoy then swap."""

    feature: Feature
    inner: tuple["Link", ...] = ()
    crossed: bool = False


@dataclass(frozen=True)
class Chain:
    payload: Payload
    bad: Source
    good: Source
    links: tuple[Link, ...]

    def features(self) -> list[str]:
        def walk(links: tuple[Link, ...]) -> Iterator[str]:
            for link in links:
                yield link.feature.name
                yield from walk(link.inner)

        return list(walk(self.links))

    def __str__(self) -> str:
        def show(links: tuple[Link, ...]) -> str:
            return " > ".join(link.feature.name + (f"({show(link.inner)})" if link.inner else "") for link in links)

        return f"{self.payload.name} [{self.bad.name}, {self.good.name}] {show(self.links)}".strip()


def candidates(java_type: str, at_start: bool) -> list[Feature]:
    fitting = (feature for feature in FEATURES if not feature.types or java_type in feature.types)
    return [feature for feature in fitting if at_start or not isinstance(feature, Origin)]


def wrapper_type(container: Container, java_type: str, number: int) -> str:
    return fill(container.wrapper, holes_of(java_type), number)


def random_chains(seed: int, count: int, depth: int) -> Iterator[Chain]:
    """Chains of 1 to `depth` features. A chain depends only on the seed and its position."""
    for position in range(count):
        random = Random(f"{seed}/{position}")
        payload = random.choice(PAYLOADS)
        links = draw(random, payload.type, random.randint(1, depth), at_start=True)
        yield Chain(payload, random.choice(payload.bad), random.choice(payload.good), links)


def draw(random: Random, java_type: str, count: int, at_start: bool = False) -> tuple[Link, ...]:
    if count == 0:
        return ()
    features = candidates(java_type, at_start)
    # Features for one type get few chances, as most of a chain's types are wrappers.
    (feature,) = random.choices(features, [3 if feature.types else 1 for feature in features])
    nested, inner = 0, tuple[Link, ...]()
    if isinstance(feature, Container):
        nested = random.randint(0, count - 1)
        inner = draw(random, wrapper_type(feature, java_type, 0), nested)
    return (Link(feature, inner, random.random() < 0.25), *draw(random, java_type, count - 1 - nested))


def single_chains() -> Iterator[Chain]:
    """Every source with no feature, and every feature alone with every payload: the smallest failures."""
    for payload in PAYLOADS:
        yield from (Chain(payload, bad, payload.good[0], ()) for bad in payload.bad)
        yield from (Chain(payload, payload.bad[0], good, ()) for good in payload.good[1:])
        for feature in candidates(payload.type, at_start=True):
            yield Chain(payload, payload.bad[0], payload.good[0], (Link(feature),))


class Program:
    """One twin of a chain: `java` is its source and `properties` its resource, if it has one."""

    def __init__(self, name: str, chain: Chain, swapped: bool) -> None:
        first, second = (chain.good, chain.bad) if swapped else (chain.bad, chain.good)
        self.name = name
        self.properties = ""
        self._values = (first.expression, second.expression)
        self._steps = 0
        self._features = 0
        self._text = (
            "package chains;\n\n"
            + "".join(f"import {package}.*;\n" for package in PACKAGES.split())
            + f"\n// {chain}\npublic class {name} {{\npublic static Object run() throws Exception {{\n$next\n}}\n"
            + f"{first.members}\n{second.members}\n"
        )
        holes = holes_of(chain.payload.type)
        if not (chain.links and isinstance(chain.links[0].feature, Origin)):
            self._add(chain.payload.start, holes, 0)
        self._add_links(chain.links, chain.payload.type)
        self._add(chain.payload.sink, holes, 0)
        self.java = indent(self._text.replace("$next", "") + "}")

    def _add_links(self, links: tuple[Link, ...], java_type: str) -> None:
        for link in links:
            self._features += 1
            feature, number, holes = link.feature, self._features, holes_of(java_type)
            if isinstance(feature, Container):
                holes["W"] = wrapper_type(feature, java_type, number)
                self._add(feature.pack, holes, number)
                self._add_links(link.inner, holes["W"])
                self._add(feature.unpack, holes, number)
            else:
                self._add(feature.step, holes, number)
            if link.crossed:
                self._values = self._values[::-1]

    def _add(self, step: Step, holes: dict[str, str], number: int) -> None:
        if "$next" not in step.code + step.members:
            step = replace(step, code=step.code + "\n$next")
        self._steps += 1
        outgoing = (f"x{self._steps}", f"y{self._steps}")
        holes = holes | dict(zip("abxy", self._values + outgoing, strict=True)) | {"Case": self.name}
        self._text = (
            self._text.replace("$next", fill(step.code, holes, number)) + fill(step.members, holes, number) + "\n"
        )
        self.properties += fill(step.properties, holes, number).replace('"', "")
        self._values = outgoing


def indent(source: str) -> str:
    lines, depth = [], 0
    for line in filter(None, map(str.strip, source.splitlines())):
        lines.append("    " * (depth - line.startswith("}")) + line + "\n")
        depth += line.count("{") - line.count("}")
    return "".join(lines)
