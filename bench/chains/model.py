"""What a chain is made of. Every step takes a value and a decoy and hands both to the next step.

Templates are Java with these holes:

    $a $b   the variables that come in          $T      their type; $B boxed, $R erased, $zero its default value
    $x $y   the variables that go out           $W      the type that a container holds them in
    $next   the rest, which ends in `return`    $Case   the name of the program's class
    #       the step's number, to keep names apart
"""

import re
from dataclasses import dataclass


@dataclass(frozen=True)
class Step:
    """Statements, and the members that they need. Without a `$next` the rest follows the statements."""

    code: str
    members: str = ""
    properties: str = ""


@dataclass(frozen=True)
class Passage:
    """A feature that hands on values of one of `types`, or of any type if there are none."""

    name: str
    step: Step
    types: tuple[str, ...] = ()


@dataclass(frozen=True)
class Container:
    """A feature that wraps both values. Other features carry the wrappers before it unwraps them."""

    name: str
    wrapper: str
    pack: Step
    unpack: Step
    types: tuple[str, ...] = ()


@dataclass(frozen=True)
class Origin:
    """A feature that can only start a chain: there `$a` and `$b` are expressions."""

    name: str
    step: Step
    types: tuple[str, ...]


Feature = Passage | Container | Origin


@dataclass(frozen=True)
class Source:
    """An expression that makes a value, and the members that it needs."""

    name: str
    expression: str
    members: str = ""


@dataclass(frozen=True)
class Payload:
    """What travels down a chain, how it is used at the end, and what finding a misuse deserves.

    `oracle` names the test by which Oracle.java tells a misuse from what the program returns or throws.
    """

    name: str
    type: str
    bad: tuple[Source, ...]
    good: tuple[Source, ...]
    sink: Step
    oracle: str
    kinds: tuple[str, ...]
    start: Step = Step("$T $x = $a;\n$T $y = $b;")
    side_effects: tuple[str, ...] = ()


def holes_of(java_type: str) -> dict[str, str]:
    primitive = java_type == "int"
    return {
        "T": java_type,
        "B": "Integer" if primitive else java_type,
        "R": re.sub(r"<.*>", "", java_type),
        "zero": "0" if primitive else "null",
    }


def fill(template: str, holes: dict[str, str], number: int) -> str:
    """Fills the holes that are given and leaves the others."""
    return re.sub(r"\$([A-Za-z]+)", lambda hole: holes.get(hole[1], hole[0]), template.replace("#", str(number)))


def both(expression: str, java_type: str = "$T", members: str = "") -> Step:
    """A step that sends each value through one expression, in which `$v` is that value and `$other` its fellow."""
    first, second = (expression.replace("$v", v).replace("$other", other) for v, other in (("$a", "$b"), ("$b", "$a")))
    return Step(f"{java_type} $x = {first};\n{java_type} $y = {second};", members)
