"""Features of calls and of control flow."""

from .model import Container, Feature, Passage, Step, both

PICKER = "interface Picker# {\n$T pick($T first, $T second);\n}"
REST = "interface Rest# {\nObject go($T first, $T second) throws Exception;\n}"
UNKNOWN = 'Boolean.getBoolean("chains.flag")'

CALLS: tuple[Feature, ...] = (
    Passage("return", both("same#($v)", members="private static $T same#($T value) {\nreturn value;\n}")),
    Passage(
        "generic-return",
        both("second#($other, $v)", members="private static <V> V second#(V first, V second) {\nreturn second;\n}"),
    ),
    Passage(
        "call", Step("return go#($b, $a);", "private static Object go#($T $y, $T $x) throws Exception {\n$next\n}")
    ),
    Passage(
        "varargs",
        both(
            "last#($other, $v)", members="private static $T last#($T... values) {\nreturn values[values.length - 1];\n}"
        ),
    ),
    Passage(
        "recursion",
        both(
            "descend#($v, $other, 3)",
            members="""private static $T descend#($T value, $T decoy, int depth) {
                return depth == 0 ? value : descend#(value, decoy, depth - 1);
                }""",
        ),
    ),
    Passage(
        "recursive-call",
        Step(
            "return go#($a, $b, 2);",
            """private static Object go#($T $x, $T $y, int depth#) throws Exception {
                if (depth# > 0) {
                return go#($x, $y, depth# - 1);
                }
                $next
                }""",
        ),
    ),
    Passage(
        "virtual",
        Step(
            """Base# base# = new Base#();
                Base# derived# = new Derived#();
                $T $x = derived#.pick($b, $a);
                $T $y = base#.pick($b, $a);""",
            """static class Base# {
                $T pick($T first, $T second) { return first; }
                }
                static class Derived# extends Base# {
                @Override $T pick($T first, $T second) { return super.pick(second, first); }
                }""",
        ),
    ),
    Passage(
        "interface",
        Step(
            "$T $x = apply#(new First#(), $a, $b);\n$T $y = apply#(new Second#(), $a, $b);",
            PICKER
            + """
                static class First# implements Picker# {
                public $T pick($T first, $T second) { return first; }
                }
                static class Second# implements Picker# {
                public $T pick($T first, $T second) { return second; }
                }
                private static $T apply#(Picker# picker, $T first, $T second) {
                return picker.pick(first, second);
                }""",
        ),
    ),
    Passage(
        "template-method",
        Step(
            "return new Job#().start($a, $b);",
            """abstract static class Frame# {
                Object start($T first, $T second) throws Exception { return work(first, second); }
                abstract Object work($T first, $T second) throws Exception;
                }
                static class Job# extends Frame# {
                @Override Object work($T $x, $T $y) throws Exception {
                $next
                }
                }""",
        ),
    ),
    Passage(
        "default-method",
        Step(
            "Picker# plain# = new Plain#();\nPicker# contrary# = new Contrary#();\n"
            "$T $x = plain#.pick($a, $b);\n$T $y = contrary#.pick($a, $b);",
            """interface Picker# {
                default $T pick($T first, $T second) { return first; }
                }
                static class Plain# implements Picker# { }
                static class Contrary# implements Picker# {
                public $T pick($T first, $T second) { return second; }
                }""",
        ),
    ),
    Passage(
        "in-constructor",
        Step(
            "return new Eager#($a, $b).result;",
            """static class Eager# {
                final Object result;
                Eager#($T first, $T second) throws Exception { result = work(first, second); }
                private Object work($T $x, $T $y) throws Exception {
                $next
                }
                }""",
        ),
    ),
    Passage(
        "in-lambda",
        Step("Rest# rest# = ($x, $y) -> {\n$next\n};\nreturn rest#.go($a, $b);", REST),
    ),
    Passage(
        "in-closure",
        Step("Callable<Object> rest# = () -> {\n$T $x = $a;\n$T $y = $b;\n$next\n};\nreturn rest#.call();"),
    ),
    Passage(
        "in-anonymous-class",
        Step("""return new Callable<Object>() {
            public Object call() throws Exception {
            $T $x = $a;
            $T $y = $b;
            $next
            }
            }.call();"""),
    ),
    Passage(
        "method-reference",
        Step(
            "Rest# rest# = $Case::go#;\nreturn rest#.go($a, $b);",
            REST + "\nprivate static Object go#($T $x, $T $y) throws Exception {\n$next\n}",
        ),
    ),
    Passage(
        "function",
        Step("""BinaryOperator<$B> second# = (left#, right#) -> right#;
            $T $x = second#.apply($b, $a);
            $T $y = second#.apply($a, $b);"""),
    ),
    Passage(
        "enum-body",
        Step(
            "$T $x = Pick#.FIRST.of($a, $b);\n$T $y = Pick#.SECOND.of($a, $b);",
            """enum Pick# {
                FIRST { $T of($T first, $T second) { return first; } },
                SECOND { $T of($T first, $T second) { return second; } };
                abstract $T of($T first, $T second);
                }""",
        ),
    ),
    Passage("null-check", both("Objects.requireNonNull($v)")),
    Passage("class-path-call", both("library.Relay.second($other, $v)")),
    Container("supplier", "Supplier<$B>", both("() -> $v", "$W"), both("$v.get()")),
    Container(
        "anonymous-class",
        "Source#",
        both(
            "sourceOf#($v)",
            "$W",
            """interface Source# {
                $T get();
                }
                private static Source# sourceOf#($T value) {
                return new Source#() {
                public $T get() { return value; }
                };
                }""",
        ),
        both("$v.get()"),
    ),
    Container(
        "bound-reference",
        "Supplier<$B>",
        both(
            "new Cell#($v)::get",
            "$W",
            """static class Cell# {
                private final $T value;
                Cell#($T value) { this.value = value; }
                $T get() { return value; }
                }""",
        ),
        both("$v.get()"),
    ),
)


def chosen_by(parameter: str, body: str, first: str, second: str, members: str = "") -> Step:
    """A helper that picks one of the values by a constant argument."""
    return Step(
        f"$T $x = choose#({first}, $a, $b);\n$T $y = choose#({second}, $a, $b);",
        f"{members}\nprivate static $T choose#({parameter}, $T first, $T second) {{\n{body}\n}}",
    )


def switch(first: str) -> str:
    return f"switch (which) {{\ncase {first}:\nreturn first;\ndefault:\nreturn second;\n}}"


CONTROL: tuple[Feature, ...] = (
    Passage(
        "constant-branch",
        Step("int level# = 3;\n$T $x = level# > 1 ? $a : $b;\n$T $y = level# * 2 < 5 ? $a : $b;"),
    ),
    Passage("boolean-argument", chosen_by("boolean which", "return which ? first : second;", "true", "false")),
    Passage("int-switch", chosen_by("int which", switch("7"), "7", "2")),
    Passage("string-switch", chosen_by("String which", switch('"left"'), '"left"', '"right"')),
    Passage(
        "enum-switch",
        chosen_by("Side# which", switch("LEFT"), "Side#.LEFT", "Side#.RIGHT", "enum Side# { LEFT, RIGHT }"),
    ),
    Passage("null-branch", chosen_by("Object which", "return which == null ? first : second;", "null", '"set"')),
    Passage(
        "same-condition",
        Step(f"""boolean flag# = {UNKNOWN};
            $T one# = flag# ? $a : $b;
            $T two# = flag# ? $b : $a;
            $T $x = flag# ? one# : two#;
            $T $y = flag# ? two# : one#;"""),
    ),
    Passage(
        "values-together",
        Step(
            f"""$T $x = {UNKNOWN} ? tagged#(1, $a, $b) : tagged#(2, $b, $a);
                $T $y = tagged#(2, $a, $b);""",
            "private static $T tagged#(int tag, $T first, $T second) {\nreturn tag == 1 ? first : second;\n}",
        ),
    ),
    Passage(
        "loop",
        Step("""$T kept# = $a;
            for (int i# = 0; i# < 3; i#++) {
            $T copy# = kept#;
            kept# = copy#;
            }
            $T $x = kept#;
            $T $y = $b;"""),
    ),
    Passage(
        "catch",
        Step(
            """$T held# = $b;
                try {
                held# = $a;
                fail#();
                held# = $b;
                } catch (Failure# failure#) {
                System.out.flush();
                }
                $T $x = held#;
                $T $y = $b;""",
            "static class Failure# extends Exception { }\n"
            "private static void fail#() throws Failure# {\nthrow new Failure#();\n}",
        ),
    ),
    Passage(
        "thrown",
        Step(
            "try {\nthrow new Carrier#($a, $b);\n} catch (Carrier# carrier#) {\n"
            "$T $x = carrier#.first;\n$T $y = carrier#.second;\n$next\n}",
            """static class Carrier# extends Exception {
                final $T first;
                final $T second;
                Carrier#($T first, $T second) { this.first = first; this.second = second; }
                }""",
        ),
    ),
    Passage(
        "finally",
        Step("""$T held# = $b;
            try {
            System.out.flush();
            } finally {
            held# = $a;
            }
            $T $x = held#;
            $T $y = $b;"""),
    ),
    Passage(
        "try-with-resources",
        Step(
            "try (Lease# lease# = new Lease#($a, $b)) {\n$T $x = lease#.value;\n$T $y = lease#.spare;\n$next\n}",
            """static class Lease# implements AutoCloseable {
                $T value;
                $T spare;
                Lease#($T value, $T spare) { this.value = value; this.spare = spare; }
                public void close() { value = spare; }
                }""",
        ),
    ),
)
