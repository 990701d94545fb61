use ::crysl_runtime::rule::*;
const OBJECT_ALGORITHM: ObjectId = 0;
const OBJECT_PROVIDER_NAME: ObjectId = 1;
const OBJECT_PROVIDER: ObjectId = 2;
const OBJECT_SEED: ObjectId = 3;
const OBJECT_OUTPUT: ObjectId = 4;
const OBJECT_SEED_NUMBER: ObjectId = 5;
const OBJECT_RANDOM_LONG: ObjectId = 6;
const OBJECT_RANDOM_INT: ObjectId = 7;
const OBJECT_PARAMETERS: ObjectId = 8;
const EVENT_GET: EventId = 0;
const EVENT_GET_FROM_NAMED: EventId = 1;
const EVENT_GET_FROM: EventId = 2;
const EVENT_GET_TUNED: EventId = 3;
const EVENT_GET_TUNED_FROM: EventId = 4;
const EVENT_GET_STRONG: EventId = 5;
const EVENT_MAKE: EventId = 6;
const EVENT_MAKE_SEEDED: EventId = 7;
const EVENT_SET_SEED: EventId = 8;
const EVENT_SET_SEED_NUMBER: EventId = 9;
const EVENT_FILL: EventId = 10;
const EVENT_FILL_TUNED: EventId = 11;
const EVENT_GENERATE_SEED: EventId = 12;
const EVENT_GET_SEED: EventId = 13;
const EVENT_NEXT_INT: EventId = 14;
const EVENT_NEXT_INT_BELOW: EventId = 15;
const EVENT_NEXT_LONG: EventId = 16;
const EVENT_NEXT_BOOLEAN: EventId = 17;
const EVENT_NEXT_DOUBLE: EventId = 18;

/// The rule's sections.
pub static RULE: Rule = Rule {
    name: "java.security.SecureRandom",
    class: "java/security/SecureRandom",
    objects: &[
        Object {
            name: "algorithm",
            descriptor: "Ljava/lang/String;",
        },
        Object {
            name: "providerName",
            descriptor: "Ljava/lang/String;",
        },
        Object {
            name: "provider",
            descriptor: "Ljava/security/Provider;",
        },
        Object {
            name: "seed",
            descriptor: "[B",
        },
        Object {
            name: "output",
            descriptor: "[B",
        },
        Object {
            name: "seedNumber",
            descriptor: "J",
        },
        Object {
            name: "randomLong",
            descriptor: "J",
        },
        Object {
            name: "randomInt",
            descriptor: "I",
        },
        Object {
            name: "parameters",
            descriptor: "Ljava/security/SecureRandomParameters;",
        },
    ],
    events: &[
        Event {
            label: "get",
            method: "getInstance",
            params: &[Some(OBJECT_ALGORITHM)],
            ..Event::PLAIN
        },
        Event {
            label: "getFromNamed",
            method: "getInstance",
            params: &[Some(OBJECT_ALGORITHM), Some(OBJECT_PROVIDER_NAME)],
            ..Event::PLAIN
        },
        Event {
            label: "getFrom",
            method: "getInstance",
            params: &[Some(OBJECT_ALGORITHM), Some(OBJECT_PROVIDER)],
            ..Event::PLAIN
        },
        Event {
            label: "getTuned",
            method: "getInstance",
            params: &[Some(OBJECT_ALGORITHM), Some(OBJECT_PARAMETERS)],
            ..Event::PLAIN
        },
        Event {
            label: "getTunedFrom",
            method: "getInstance",
            params: &[Some(OBJECT_ALGORITHM), Some(OBJECT_PARAMETERS), None],
            ..Event::PLAIN
        },
        Event {
            label: "getStrong",
            method: "getInstanceStrong",
            params: &[],
            ..Event::PLAIN
        },
        Event {
            label: "make",
            method: "<init>",
            params: &[],
            ..Event::PLAIN
        },
        Event {
            label: "makeSeeded",
            method: "<init>",
            params: &[Some(OBJECT_SEED)],
            ..Event::PLAIN
        },
        Event {
            label: "setSeed",
            method: "setSeed",
            params: &[Some(OBJECT_SEED)],
            ..Event::PLAIN
        },
        Event {
            label: "setSeedNumber",
            method: "setSeed",
            params: &[Some(OBJECT_SEED_NUMBER)],
            ..Event::PLAIN
        },
        Event {
            label: "fill",
            method: "nextBytes",
            params: &[Some(OBJECT_OUTPUT)],
            ..Event::PLAIN
        },
        Event {
            label: "fillTuned",
            method: "nextBytes",
            params: &[Some(OBJECT_OUTPUT), None],
            ..Event::PLAIN
        },
        Event {
            label: "generateSeed",
            method: "generateSeed",
            params: &[None],
            result: Some(OBJECT_OUTPUT),
            ..Event::PLAIN
        },
        Event {
            label: "getSeed",
            method: "getSeed",
            params: &[None],
            result: Some(OBJECT_OUTPUT),
            ..Event::PLAIN
        },
        Event {
            label: "nextInt",
            method: "nextInt",
            params: &[],
            result: Some(OBJECT_RANDOM_INT),
            ..Event::PLAIN
        },
        Event {
            label: "nextIntBelow",
            method: "nextInt",
            params: &[None],
            result: Some(OBJECT_RANDOM_INT),
            ..Event::PLAIN
        },
        Event {
            label: "nextLong",
            method: "nextLong",
            params: &[],
            result: Some(OBJECT_RANDOM_LONG),
            ..Event::PLAIN
        },
        Event {
            label: "nextBoolean",
            method: "nextBoolean",
            params: &[],
            ..Event::PLAIN
        },
        Event {
            label: "nextDouble",
            method: "nextDouble",
            params: &[],
            ..Event::PLAIN
        },
    ],
    patterns: &[],
    constants: &[],
    forbidden: &[],
    order: None,
    constraints: &[
        Constraint {
            condition: Condition {
                id: 0,
                objects: &[OBJECT_SEED, OBJECT_SEED_NUMBER],
                elements: &[],
                events: &[],
            },
            blame: &[OBJECT_SEED, OBJECT_SEED_NUMBER],
            check: CHECK_CONSTANT_SEED,
        },
        Constraint {
            condition: Condition {
                id: 1,
                objects: &[OBJECT_SEED, OBJECT_SEED_NUMBER],
                elements: &[],
                events: &[],
            },
            blame: &[OBJECT_SEED, OBJECT_SEED_NUMBER],
            check: CHECK_PREDICTABLE_SEED,
        },
        Constraint {
            condition: Condition {
                id: 2,
                objects: &[OBJECT_ALGORITHM],
                elements: &[],
                events: &[],
            },
            blame: &[OBJECT_ALGORITHM],
            check: CHECK_LEGACY_GENERATOR,
        },
        Constraint {
            condition: Condition {
                id: 3,
                objects: &[OBJECT_ALGORITHM],
                elements: &[],
                events: &[],
            },
            blame: &[OBJECT_ALGORITHM],
            check: CHECK_UNKNOWN_ALGORITHM,
        },
        Constraint {
            condition: Condition {
                id: 4,
                objects: &[OBJECT_PROVIDER_NAME],
                elements: &[],
                events: &[],
            },
            blame: &[OBJECT_PROVIDER_NAME],
            check: CHECK_CRYPTO_PROVIDER,
        },
    ],
    requires: &[],
    ensures: &[
        Effect {
            condition: None,
            predicate: Predicate {
                name: "randomized",
                arguments: &[Argument::Object(OBJECT_OUTPUT)],
            },
            after: &[EVENT_FILL, EVENT_FILL_TUNED, EVENT_GENERATE_SEED, EVENT_GET_SEED],
        },
        Effect {
            condition: None,
            predicate: Predicate {
                name: "randomized",
                arguments: &[Argument::Object(OBJECT_RANDOM_INT)],
            },
            after: &[EVENT_NEXT_INT, EVENT_NEXT_INT_BELOW],
        },
        Effect {
            condition: None,
            predicate: Predicate {
                name: "randomized",
                arguments: &[Argument::Object(OBJECT_RANDOM_LONG)],
            },
            after: &[EVENT_NEXT_LONG],
        },
        Effect {
            condition: None,
            predicate: Predicate {
                name: "selfSeeded",
                arguments: &[Argument::This],
            },
            after: &[
                EVENT_FILL,
                EVENT_FILL_TUNED,
                EVENT_NEXT_INT,
                EVENT_NEXT_INT_BELOW,
                EVENT_NEXT_LONG,
                EVENT_NEXT_BOOLEAN,
                EVENT_NEXT_DOUBLE,
            ],
        },
    ],
    negates: &[],
    overrides: &[],
    material: None,
    inventory: &[
        Property {
            name: "algorithm",
            condition: None,
            term: 0,
            objects: &[OBJECT_ALGORITHM],
        },
        Property {
            name: "algorithm",
            condition: None,
            term: 1,
            objects: &[],
        },
        Property {
            name: "primitive",
            condition: None,
            term: 2,
            objects: &[],
        },
    ],
    logic: &Code,
};

/// The rule's executable part.
struct Code;
impl Logic for Code {
    fn events(&self, method: &str, arity: usize) -> &'static [EventId] {
        match (method, arity) {
            ("<init>", 0) => &[EVENT_MAKE],
            ("<init>", 1) => &[EVENT_MAKE_SEEDED],
            ("generateSeed", 1) => &[EVENT_GENERATE_SEED],
            ("getInstance", 1) => &[EVENT_GET],
            ("getInstance", 2) => {
                &[EVENT_GET_FROM_NAMED, EVENT_GET_FROM, EVENT_GET_TUNED]
            }
            ("getInstance", 3) => &[EVENT_GET_TUNED_FROM],
            ("getInstanceStrong", 0) => &[EVENT_GET_STRONG],
            ("getSeed", 1) => &[EVENT_GET_SEED],
            ("nextBoolean", 0) => &[EVENT_NEXT_BOOLEAN],
            ("nextBytes", 1) => &[EVENT_FILL],
            ("nextBytes", 2) => &[EVENT_FILL_TUNED],
            ("nextDouble", 0) => &[EVENT_NEXT_DOUBLE],
            ("nextInt", 0) => &[EVENT_NEXT_INT],
            ("nextInt", 1) => &[EVENT_NEXT_INT_BELOW],
            ("nextLong", 0) => &[EVENT_NEXT_LONG],
            ("setSeed", 1) => &[EVENT_SET_SEED, EVENT_SET_SEED_NUMBER],
            _ => &[],
        }
    }
    fn condition(&self, id: ConditionId, env: &dyn Env) -> Truth {
        match id {
            0 => test_constant_seed(env),
            1 => test_predictable_seed(env).unless(test_constant_seed(env)),
            2 => test_legacy_generator(env),
            3 => test_unknown_algorithm(env).unless(test_legacy_generator(env)),
            4 => test_crypto_provider(env),
            _ => Truth::Irrelevant,
        }
    }
    fn term<'e>(&self, id: TermId, env: &'e dyn Env) -> Value<'e> {
        match id {
            0 => env.value(OBJECT_ALGORITHM),
            1 => Value::text("SecureRandom"),
            2 => Value::text("drbg"),
            _ => Value::Unbound,
        }
    }
}

/// `SecureRandom.crysl:51`: `!selfSeeded[this] => notHardCoded[seed] || notHardCoded[seedNumber]`
fn test_constant_seed(env: &dyn Env) -> Truth {
    (!env.holds("selfSeeded", None))
        .implies(
            env.not_hard_coded(OBJECT_SEED).or(env.not_hard_coded(OBJECT_SEED_NUMBER)),
        )
}

/// `SecureRandom.crysl:57`: `!selfSeeded[this] => notPredictable[seed] || notPredictable[seedNumber]`
fn test_predictable_seed(env: &dyn Env) -> Truth {
    (!env.holds("selfSeeded", None))
        .implies(
            env.not_predictable(OBJECT_SEED).or(env.not_predictable(OBJECT_SEED_NUMBER)),
        )
}

/// `SecureRandom.crysl:65`: `!(algorithm in {"SHA1PRNG"})`
fn test_legacy_generator(env: &dyn Env) -> Truth {
    !env.value(OBJECT_ALGORITHM).text_in(|text| matches!(text, "SHA1PRNG"))
}

/// `SecureRandom.crysl:71`: `algorithm in {SoundRandomGenerators, PlatformRandomGenerators}`
fn test_unknown_algorithm(env: &dyn Env) -> Truth {
    env.value(OBJECT_ALGORITHM)
        .text_in(|text| {
            matches!(
                text,
                "DRBG" | "NATIVEPRNG" | "NATIVEPRNGBLOCKING" | "NATIVEPRNGNONBLOCKING"
                | "DEFAULT" | "NONCEANDIV" | "WINDOWS-PRNG" | "PKCS11"
            )
        })
}

/// `android.cryslset:19`: `!(providerName in {"Crypto"})`
fn test_crypto_provider(env: &dyn Env) -> Truth {
    !env.value(OBJECT_PROVIDER_NAME).text_in(|text| matches!(text, "CRYPTO"))
}

/// `SecureRandom.crysl:51`
const CHECK_CONSTANT_SEED: Check = Check {
    code: "jca/SecureRandom/constant-seed",
    severity: Severity::Error,
    message: "the generator is seeded with a constant before its first use, which can fix all its output",
    summary: "the generator is seeded with a constant before its first use, which can fix all its output",
    shown: &[],
    help: "give no seed: SecureRandom seeds itself",
    cwe: &[336],
    source: "Java SE API, java.security.SecureRandom",
    text: "!selfSeeded[this] => notHardCoded[seed] || notHardCoded[seedNumber]",
    doubtful: false,
    wrong: "new SecureRandom(new byte[] {1, 2, 3}).nextBytes(data);",
    right: "new SecureRandom().nextBytes(data);",
};

/// `SecureRandom.crysl:57`
const CHECK_PREDICTABLE_SEED: Check = Check {
    code: "jca/SecureRandom/predictable-seed",
    severity: Severity::Error,
    message: "the generator is seeded from the clock or a predictable generator before its first use",
    summary: "the generator is seeded from the clock or a predictable generator before its first use",
    shown: &[],
    help: "give no seed: SecureRandom seeds itself",
    cwe: &[337],
    source: "Java SE API, java.security.SecureRandom",
    text: "!selfSeeded[this] => notPredictable[seed] || notPredictable[seedNumber]",
    doubtful: false,
    wrong: "new SecureRandom().setSeed(System.currentTimeMillis());",
    right: "new SecureRandom().nextBytes(data);",
};

/// `SecureRandom.crysl:65`
const CHECK_LEGACY_GENERATOR: Check = Check {
    code: "jca/SecureRandom/legacy-generator",
    severity: Severity::Note,
    message: "{0} is an old design that no standard approves",
    summary: "{algorithm} is an old design that no standard approves",
    shown: &[0],
    help: "use new SecureRandom() or \"DRBG\"",
    cwe: &[338],
    source: "NIST SP 800-90A",
    text: "!(algorithm in {\"SHA1PRNG\"})",
    doubtful: false,
    wrong: "SecureRandom.getInstance(\"SHA1PRNG\");",
    right: "SecureRandom.getInstance(\"DRBG\");",
};

/// `SecureRandom.crysl:71`
const CHECK_UNKNOWN_ALGORITHM: Check = Check {
    code: "jca/SecureRandom/unknown-algorithm",
    severity: Severity::Warning,
    message: "{0} is not a generator that the rules know",
    summary: "{algorithm} is not a generator that the rules know",
    shown: &[0],
    help: "check the name, and add it to the rule set if it is sound",
    cwe: &[338],
    source: "Java SE API, java.security.SecureRandom",
    text: "algorithm in {SoundRandomGenerators, PlatformRandomGenerators}",
    doubtful: true,
    wrong: "SecureRandom.getInstance(\"Yarrow\");",
    right: "SecureRandom.getInstance(\"DRBG\");",
};

/// `android.cryslset:19`
const CHECK_CRYPTO_PROVIDER: Check = Check {
    code: "android/SecureRandom/crypto-provider",
    severity: Severity::Error,
    message: "the provider \"Crypto\" derives its output from the seed alone, and Android 9 removed it",
    summary: "the provider \"Crypto\" derives its output from the seed alone, and Android 9 removed it",
    shown: &[],
    help: "use new SecureRandom() for randomness, and PBKDF2 to derive a key from a password",
    cwe: &[338],
    source: "Android 9 behaviour changes",
    text: "!(providerName in {\"Crypto\"})",
    doubtful: false,
    wrong: "SecureRandom.getInstance(\"SHA1PRNG\", \"Crypto\");",
    right: "new SecureRandom();",
};
