"""Features of fields, objects and collections."""

from .model import Container, Feature, Origin, Passage, Step, both

BOX = "static class Box# {\n$T value;\n$T spare;\n}"
CONSTANTS = ("String", "int")


def built(name: str, wrapper: str, body: str, read: str, members: str = "") -> Container:
    """A container that one helper builds for both values, so that only the context tells the two apart."""
    helper = f"{members}\nprivate static $W build#($T value, $T decoy) {{\n{body}\n}}"
    return Container(name, wrapper, both("build#($v, $other)", "$W", helper), both(read))


OBJECTS: tuple[Feature, ...] = (
    Container(
        "field",
        "Box#",
        Step(
            """Box# $x = new Box#();
                Box# $y = new Box#();
                $x.value = $a;
                $x.spare = $b;
                $y.value = $b;
                $y.spare = $a;""",
            BOX,
        ),
        both("$v.value"),
    ),
    built(
        "factory",
        "Box#",
        "Box# box = new Box#();\nbox.value = value;\nbox.spare = decoy;\nreturn box;",
        "$v.value",
        BOX,
    ),
    Container(
        "filled-by-callee",
        "Box#",
        Step(
            "Box# $x = new Box#();\nBox# $y = new Box#();\nfill#($x, $a);\nfill#($y, $b);",
            BOX + "\nprivate static void fill#(Box# box, $T value) {\nbox.value = value;\n}",
        ),
        both("$v.value"),
    ),
    built(
        "overwrite-by-alias",
        "Box#",
        "Box# box = new Box#();\nbox.value = decoy;\nBox# alias = box;\nalias.value = value;\nreturn box;",
        "$v.value",
        BOX,
    ),
    Container(
        "late-overwrite",
        "Knot#",
        both(
            "new Knot#($other, $v)",
            "$W",
            """static class Knot# {
                final Knot# self = this;
                $T value;
                final $T spare;
                Knot#($T value, $T spare) { this.value = value; this.spare = spare; }
                }""",
        ),
        Step("$a.self.value = $a.spare;\n$b.self.value = $b.spare;\n$T $x = $a.value;\n$T $y = $b.value;"),
    ),
    built(
        "setter",
        "Bean#",
        "Bean# bean = new Bean#();\nbean.set(decoy);\nbean.set(value);\nreturn bean;",
        "$v.get()",
        """static class Bean# {
            private $T value;
            void set($T value) { this.value = value; }
            $T get() { return value; }
            }""",
    ),
    Container(
        "constructor",
        "Parent#",
        both(
            "new Child#($other, $v)",
            "$W",
            """static class Parent# {
                private final $T value;
                Parent#($T value) { this.value = value; }
                $T value() { return value; }
                }
                static class Child# extends Parent# {
                final $T spare;
                Child#($T spare, $T value) { super(value); this.spare = spare; }
                }""",
        ),
        both("$v.value()"),
    ),
    Container(
        "inner-class",
        "Outer#.Inner",
        both(
            "new Outer#($v).new Inner()",
            "$W",
            """static class Outer# {
                private final $T value;
                Outer#($T value) { this.value = value; }
                class Inner {
                $T get() { return value; }
                }
                }""",
        ),
        both("$v.get()"),
    ),
    Container(
        "record",
        "Pair#",
        both("new Pair#($other, $v)", "$W", "record Pair#($T spare, $T value) { }"),
        both("$v.value()"),
    ),
    Container(
        "builder",
        "Options#",
        both(
            "new Builder#().value($v).spare($other).build()",
            "$W",
            """static class Builder# {
                private $T value;
                private $T spare;
                Builder# value($T value) { this.value = value; return this; }
                Builder# spare($T spare) { this.spare = spare; return this; }
                Options# build() { return new Options#(this); }
                }
                static class Options# {
                final $T value;
                final $T spare;
                Options#(Builder# builder) { value = builder.value; spare = builder.spare; }
                }""",
        ),
        both("$v.value"),
    ),
    Container("class-path-object", "library.Relay<$B>", both("new library.Relay<>($v)", "$W"), both("$v.get()")),
    Container("cast", "Object", both("$v", "$W"), both("($B) $v")),
    Passage(
        "service",
        Step(
            "return new Service#($a, $b).serve();",
            """static class Service# {
                private final $T value;
                private final $T spare;
                Service#($T value, $T spare) { this.value = value; this.spare = spare; }
                Object serve() throws Exception {
                $T $x = value;
                $T $y = spare;
                $next
                }
                }""",
        ),
    ),
    Passage(
        "static-field",
        Step(
            "value# = $a;\nspare# = $b;\nreturn go#();",
            "private static $T value#;\nprivate static $T spare#;\n"
            "private static Object go#() throws Exception {\n$T $x = value#;\n$T $y = spare#;\n$next\n}",
        ),
    ),
    Passage(
        "static-overwrite",
        Step("shared# = $b;\n$T $y = shared#;\nshared# = $a;\n$T $x = shared#;", "private static $T shared#;"),
    ),
    Passage(
        "singleton",
        Step(
            "Single#.get().value = $a;\nSingle#.get().spare = $b;\n"
            "$T $x = Single#.get().value;\n$T $y = Single#.get().spare;",
            """private static class Single# {
                private static final Single# INSTANCE = new Single#();
                private $T value;
                private $T spare;
                static Single# get() { return INSTANCE; }
                }""",
        ),
    ),
    Origin(
        "static-initialiser",
        Step(
            "$T $x = Defaults#.VALUE;\n$T $y = Defaults#.SPARE;",
            "static class Defaults# {\nstatic final $T VALUE;\nstatic final $T SPARE;\n"
            "static {\nVALUE = $a;\nSPARE = $b;\n}\n}",
        ),
        CONSTANTS,
    ),
    Origin(
        "lazy-singleton",
        Step(
            "$T $x = Lazy#.get().value;\n$T $y = Lazy#.get().spare;",
            """static class Lazy# {
                private static Lazy# instance;
                private $T value = $a;
                private $T spare = $b;
                static synchronized Lazy# get() {
                if (instance == null) {
                instance = new Lazy#();
                }
                return instance;
                }
                }""",
        ),
        CONSTANTS,
    ),
    Origin(
        "enum-field",
        Step(
            '$T $x = Choice#.valueOf("ONE").value;\n$T $y = Choice#.TWO.value;',
            "enum Choice# {\nONE($a), TWO($b);\nfinal $T value;\nChoice#($T value) { this.value = value; }\n}",
        ),
        CONSTANTS,
    ),
)

COLLECTIONS: tuple[Feature, ...] = (
    Container("array", "$T[]", both("new $R[] { $other, $v }", "$W"), both("$v[1]")),
    built(
        "array-overwrite",
        "$T[]",
        "$W array = new $R[] { decoy, decoy };\nint index = 0;\narray[index] = value;\nreturn array;",
        "$v[0]",
    ),
    Container("list-of", "List<$B>", both("List.<$B>of($other, $v)", "$W"), both("$v.get(1)")),
    Container("as-list", "List<$B>", both("Arrays.<$B>asList($v, $other)", "$W"), both("$v.get(0)")),
    built(
        "array-list",
        "List<$B>",
        "$W list = new ArrayList<>();\nlist.add(decoy);\nlist.add(value);\nreturn list;",
        "$v.get(1)",
    ),
    Container(
        "for-each",
        "List<$B>",
        both("Collections.<$B>singletonList($v)", "$W"),
        Step("for ($T $x : $a) {\nfor ($T $y : $b) {\n$next\n}\n}\nthrow new AssertionError();"),
    ),
    built("set", "Set<$B>", "$W set = new HashSet<>();\nset.add(value);\nreturn set;", "$v.iterator().next()"),
    built(
        "hash-map",
        "Map<String, $B>",
        '$W map = new HashMap<>();\nmap.put("value", value);\nmap.put("spare", decoy);\nreturn map;',
        '$v.get("value")',
    ),
    built(
        "map-overwrite",
        "Map<Integer, $B>",
        "$W map = new ConcurrentHashMap<>();\nmap.put(1, decoy);\nmap.put(1, value);\nreturn map;",
        "$v.get(1)",
    ),
    Container("map-of", "Map<String, $B>", both('Map.of("spare", $other, "value", $v)', "$W"), both('$v.get("value")')),
    Container("optional", "Optional<$B>", both("Optional.of($v)", "$W"), both("$v.orElseThrow()")),
    Passage("optional-map", both("Optional.<$B>of($other).map(ignored# -> $v).get()")),
    Passage("optional-empty", both("Optional.<$B>empty().orElse($v)")),
    built(
        "atomic-reference",
        "AtomicReference<$B>",
        "$W reference = new AtomicReference<>(decoy);\nreference.set(value);\nreturn reference;",
        "$v.get()",
    ),
    built(
        "thread-local",
        "ThreadLocal<$B>",
        "$W local = new ThreadLocal<>();\nlocal.set(value);\nreturn local;",
        "$v.get()",
    ),
    Container(
        "thread-local-initial", "ThreadLocal<$B>", both("ThreadLocal.withInitial(() -> $v)", "$W"), both("$v.get()")
    ),
)
