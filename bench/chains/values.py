"""Features that compute: strings, integers, bytes and settings. Each leaves the value as it was."""

from .model import Container, Feature, Origin, Passage, Step, both

TEXT = ("String",)
NUMBER = ("int",)
BYTES = ("byte[]",)


def converted(name: str, types: tuple[str, ...], wrapper: str, there: str, back: str, members: str = "") -> Container:
    return Container(name, wrapper, both(there, "$W", members), both(back), types)


STRINGS: tuple[Feature, ...] = (
    Passage("concatenation", both("$v.substring(0, 1) + $v.substring(1)"), TEXT),
    Passage("string-builder", both('new StringBuilder("-").append($v).append(7).substring(1, $v.length() + 1)'), TEXT),
    Passage("trim", both('(" " + $v).concat(" ").trim()'), TEXT),
    converted("replace", TEXT, "String", '"%<#>".replace("%", $v)', '$v.replace("<#>", "")'),
    converted("index-of", TEXT, "String", '$v + "!#!"', '$v.substring(0, $v.indexOf("!#!"))'),
    converted("characters", TEXT, "char[]", "$v.toCharArray()", "new String($v)"),
    converted(
        "text-bytes", TEXT, "byte[]", "$v.getBytes(StandardCharsets.UTF_8)", "new String($v, StandardCharsets.UTF_8)"
    ),
    converted("string-buffer", TEXT, "StringBuffer", "new StringBuffer().append($v)", "$v.toString()"),
    Passage("format", both('String.format("%s%s", "", $v)'), TEXT),
    Passage("join-and-split", both('String.join(";", $other, $v).split(";")[1]'), TEXT),
    Origin("case", both('("" + $v.toLowerCase(Locale.ROOT)).toUpperCase(Locale.ROOT)'), TEXT),
)

INTEGERS: tuple[Feature, ...] = (
    Passage("arithmetic", both("($v * 4 + 8) / 4 - 2"), NUMBER),
    Passage("bit-operations", both("(int) (((long) $v << 3 | 5) >> 3) & 0xffff"), NUMBER),
    converted("boxing", NUMBER, "Integer", "Integer.valueOf($v)", "$v.intValue()"),
    converted("parsing", NUMBER, "String", "String.valueOf($v)", "Integer.parseInt($v)"),
    converted(
        "big-integer",
        NUMBER,
        "BigInteger",
        "BigInteger.valueOf($v).shiftLeft(1)",
        "$v.divide(BigInteger.TWO).intValue()",
    ),
    converted("length", NUMBER, "byte[]", "new byte[$v]", "$v.length"),
)

OWN_HEX = """
    private static String toHex#(byte[] bytes) {
    StringBuilder text = new StringBuilder();
    for (byte b : bytes) {
    text.append(Character.forDigit(b >> 4 & 15, 16)).append(Character.forDigit(b & 15, 16));
    }
    return text.toString();
    }
    private static byte[] fromHex#(String text) {
    byte[] bytes = new byte[text.length() / 2];
    for (int i = 0; i < bytes.length; i++) {
    bytes[i] = (byte) Integer.parseInt(text.substring(2 * i, 2 * i + 2), 16);
    }
    return bytes;
    }"""


def copied(name: str, statements: str) -> Passage:
    helper = f"private static byte[] copy#(byte[] from) throws Exception {{\n{statements}\nreturn to;\n}}"
    return Passage(name, both("copy#($v)", members=helper), BYTES)


BYTE_ARRAYS: tuple[Feature, ...] = (
    Passage("clone", both("$v.clone()"), BYTES),
    Passage("copy-of", both("Arrays.copyOfRange(Arrays.copyOf($v, $v.length), 0, $v.length)"), BYTES),
    copied("array-copy", "byte[] to = new byte[from.length];\nSystem.arraycopy(from, 0, to, 0, from.length);"),
    copied(
        "copy-loop", "byte[] to = new byte[from.length];\nfor (int i = 0; i < to.length; i++) {\nto[i] = from[i];\n}"
    ),
    copied("buffer-get", "byte[] to = new byte[from.length];\nByteBuffer.wrap(from).get(to);"),
    copied(
        "output-stream",
        "ByteArrayOutputStream sink = new ByteArrayOutputStream();\n"
        "try (DataOutputStream out = new DataOutputStream(sink)) {\nout.write(from);\n}\nbyte[] to = sink.toByteArray();",
    ),
    converted("byte-buffer", BYTES, "ByteBuffer", "ByteBuffer.allocate($v.length).put($v)", "$v.array()"),
    converted(
        "input-stream",
        BYTES,
        "InputStream",
        "new BufferedInputStream(new ByteArrayInputStream($v))",
        "$v.readAllBytes()",
    ),
    converted("base64", BYTES, "String", "Base64.getEncoder().encodeToString($v)", "Base64.getDecoder().decode($v)"),
    converted("own-hex", BYTES, "String", "toHex#($v)", "fromHex#($v)", OWN_HEX),
)

LOAD = """
    Properties settings# = new Properties();
    try (InputStream in# = $Case.class.getResourceAsStream("$Case.properties")) {
    settings#.load(in#);
    }
    """
SETTINGS_FILE = "value=$a\nspare=$b\n"

SETTINGS: tuple[Feature, ...] = (
    Passage("property-default", both('System.getProperty("chains.unset", $v)'), TEXT),
    Passage("integer-default", both('Integer.getInteger("chains.unset", $v)'), NUMBER),
    Origin(
        "text-resource",
        Step(
            LOAD + '$T $x = settings#.getProperty("value");\n$T $y = settings#.getProperty("spare");',
            properties=SETTINGS_FILE,
        ),
        TEXT,
    ),
    Origin(
        "number-resource",
        Step(
            LOAD + '$T $x = Integer.parseInt(settings#.getProperty("value"));\n'
            '$T $y = Integer.parseInt(settings#.getProperty("spare"));',
            properties=SETTINGS_FILE,
        ),
        NUMBER,
    ),
)
