"""The values that chains carry, and the calls that use them."""

from .model import Payload, Source, Step


def literals(*values: str) -> tuple[Source, ...]:
    return tuple(Source(value.strip('"'), value) for value in values)


def made_by(name: str, body: str) -> Source:
    method = name.title().replace("-", "")
    return Source(name, f"make{method}()", f"private static byte[] make{method}() throws Exception {{\n{body}\n}}")


def filled(name: str, statements: str) -> Source:
    return made_by(name, f"byte[] bytes = new byte[16];\n{statements}\nreturn bytes;")


# The oracle knows these by their high half-bytes, which two runs share; hence the small ranges of random numbers.
PREDICTABLE = (
    Source("text", '"sixteen letters.".getBytes(StandardCharsets.US_ASCII)'),
    Source("array-literal", "new byte[] { 3, 1, 4, 1, 5, 9, 2, 6, 5, 3, 5, 8, 9, 7, 9, 3 }"),
    Source("zeros", "new byte[16]"),
    Source("base64", 'Base64.getDecoder().decode("ZXhhbXBsZS1vbmx5LWtleQ==")'),
    Source("digest", 'Arrays.copyOf(MessageDigest.getInstance("SHA-256").digest("secret".getBytes()), 16)'),
    Source("big-integer", 'new BigInteger("112233445566778899aabbccddeeff00", 16).toByteArray()'),
    Source("clock", "Arrays.copyOf(Long.toString(System.currentTimeMillis()).getBytes(), 16)"),
    filled("counter", "for (int i = 0; i < bytes.length; i++) {\nbytes[i] = (byte) i;\n}"),
    filled("seeded-random", "new Random(42).nextBytes(bytes);"),
    filled(
        "random",
        "Random random = new Random();\nfor (int i = 0; i < 16; i++) {\nbytes[i] = (byte) random.nextInt(16);\n}",
    ),
    filled("math-random", "for (int i = 0; i < 16; i++) {\nbytes[i] = (byte) (Math.random() * 16);\n}"),
)

UNPREDICTABLE = (
    filled("secure-random", "new SecureRandom().nextBytes(bytes);"),
    filled("secure-as-random", "Random random = new SecureRandom();\nrandom.nextBytes(bytes);"),
    made_by(
        "overwritten-text",
        'byte[] bytes = "sixteen letters.".getBytes();\nnew SecureRandom().nextBytes(bytes);\nreturn bytes;',
    ),
    Source("seed", "new SecureRandom().generateSeed(16)"),
)


def generated_key(algorithm: str) -> str:
    return f'KeyGenerator.getInstance("{algorithm}").generateKey()'


NEW_MAC = Source("new", 'Mac.getInstance("HmacSHA256")')
READY_MAC = Source(
    "initialised",
    "readyMac()",
    f"""private static Mac readyMac() throws Exception {{
    Mac mac = Mac.getInstance("HmacSHA256");
    mac.init({generated_key("HmacSHA256")});
    return mac;
    }}""",
)

PAYLOADS = (
    Payload(
        "algorithm",
        "String",
        bad=literals('"MD5"', '"SHA-1"', '"MD2"'),
        good=literals('"SHA-256"', '"SHA-512"', '"SHA3-256"'),
        sink=Step("return MessageDigest.getInstance($a).digest(new byte[8]);"),
        oracle="short-result",
        kinds=("constraint",),
    ),
    Payload(
        "key-size",
        "int",
        bad=literals("56", "64"),
        good=literals("192", "256"),
        sink=Step("""
            KeyGenerator generator = KeyGenerator.getInstance("AES");
            generator.init($a);
            return generator.generateKey();"""),
        oracle="refused",
        kinds=("constraint",),
    ),
    Payload(
        "key-bytes",
        "byte[]",
        bad=PREDICTABLE,
        good=UNPREDICTABLE,
        sink=Step("""
            byte[] nonce = new byte[12];
            new SecureRandom().nextBytes(nonce);
            SecretKey key = new SecretKeySpec($a, "AES");
            Cipher cipher = Cipher.getInstance("AES/GCM/NoPadding");
            cipher.init(Cipher.ENCRYPT_MODE, key, new GCMParameterSpec(128, nonce));
            return new byte[][] { key.getEncoded(), cipher.doFinal(new byte[8]) };"""),
        oracle="predictable",
        kinds=("predicate", "constraint"),
    ),
    Payload(
        "iv",
        "byte[]",
        bad=PREDICTABLE,
        good=UNPREDICTABLE,
        sink=Step(f"""
            Cipher cipher = Cipher.getInstance("AES/CBC/PKCS5Padding");
            cipher.init(Cipher.ENCRYPT_MODE, {generated_key("AES")}, new IvParameterSpec($a));
            return new byte[][] {{ cipher.getIV(), cipher.doFinal(new byte[8]) }};"""),
        oracle="predictable",
        kinds=("predicate", "constraint"),
    ),
    Payload(
        "key-object",
        "SecretKey",
        bad=(Source("hmac-key", generated_key("HmacSHA256")),),
        good=(Source("aes-key", generated_key("AES")),),
        sink=Step("""
            byte[] nonce = new byte[12];
            new SecureRandom().nextBytes(nonce);
            Cipher cipher = Cipher.getInstance("AES/GCM/NoPadding");
            cipher.init(Cipher.ENCRYPT_MODE, $a, new GCMParameterSpec(128, nonce));
            return cipher.doFinal(new byte[8]);"""),
        oracle="refused",
        kinds=("predicate", "constraint"),
    ),
    # In both kinds of typestate, the misuse leaves the initialised Mac unfinished.
    Payload(
        "used-at-the-end",
        "Mac",
        bad=(NEW_MAC,),
        good=(READY_MAC,),
        sink=Step("return $a.doFinal(new byte[8]);"),
        oracle="refused",
        kinds=("typestate",),
        side_effects=("incomplete",),
    ),
    Payload(
        "initialised-at-the-end",
        "Mac",
        bad=(Source("other", "other"),),
        good=(Source("used", "used"),),
        start=Step(
            f"""
            Mac used = {NEW_MAC.expression};
            Mac other = {NEW_MAC.expression};
            prepare($a, $b);
            return used.doFinal(new byte[8]);""",
            "private static Object prepare(Mac $x, Mac $y) throws Exception {\n$next\n}",
        ),
        sink=Step(f"$a.init({generated_key('HmacSHA256')});\nreturn null;"),
        oracle="refused",
        kinds=("typestate",),
        side_effects=("incomplete",),
    ),
)
