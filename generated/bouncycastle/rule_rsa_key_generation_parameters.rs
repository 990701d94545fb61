use ::crysl_runtime::rule::*;
const OBJECT_EXPONENT: ObjectId = 0;
const OBJECT_KEY_SIZE: ObjectId = 1;
const EVENT_MAKE: EventId = 0;

/// The rule's sections.
pub static RULE: Rule = Rule {
    name: "org.bouncycastle.crypto.params.RSAKeyGenerationParameters",
    class: "org/bouncycastle/crypto/params/RSAKeyGenerationParameters",
    objects: &[
        Object {
            name: "exponent",
            descriptor: "Ljava/math/BigInteger;",
        },
        Object {
            name: "keySize",
            descriptor: "I",
        },
    ],
    events: &[
        Event {
            label: "make",
            method: "<init>",
            params: &[Some(OBJECT_EXPONENT), None, Some(OBJECT_KEY_SIZE), None],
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
                objects: &[OBJECT_KEY_SIZE],
                elements: &[],
                events: &[],
            },
            blame: &[OBJECT_KEY_SIZE],
            check: CHECK_SHORT_KEY,
        },
        Constraint {
            condition: Condition {
                id: 1,
                objects: &[OBJECT_KEY_SIZE],
                elements: &[],
                events: &[],
            },
            blame: &[OBJECT_KEY_SIZE],
            check: CHECK_MODEST_KEY,
        },
        Constraint {
            condition: Condition {
                id: 2,
                objects: &[OBJECT_EXPONENT],
                elements: &[],
                events: &[],
            },
            blame: &[OBJECT_EXPONENT],
            check: CHECK_SMALL_EXPONENT,
        },
    ],
    requires: &[],
    ensures: &[],
    negates: &[],
    overrides: &[],
    material: None,
    inventory: &[
        Property {
            name: "algorithm",
            condition: None,
            term: 2,
            objects: &[],
        },
        Property {
            name: "size",
            condition: None,
            term: 0,
            objects: &[OBJECT_KEY_SIZE],
        },
        Property {
            name: "function",
            condition: None,
            term: 3,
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
            ("<init>", 4) => &[EVENT_MAKE],
            _ => &[],
        }
    }
    fn condition(&self, id: ConditionId, env: &dyn Env) -> Truth {
        match id {
            0 => test_short_key(env),
            1 => test_modest_key(env).unless(test_short_key(env)),
            2 => test_small_exponent(env),
            _ => Truth::Irrelevant,
        }
    }
    fn term<'e>(&self, id: TermId, env: &'e dyn Env) -> Value<'e> {
        match id {
            0 => env.value(OBJECT_KEY_SIZE),
            1 => env.value(OBJECT_EXPONENT),
            2 => Value::text("RSA"),
            3 => Value::text("keygen"),
            _ => Value::Unbound,
        }
    }
}

/// `RSAKeyGenerationParameters.crysl:17`: `keySize >= 2048`
fn test_short_key(env: &dyn Env) -> Truth {
    env.value(OBJECT_KEY_SIZE).compare(&Value::Int(2048), ::std::cmp::Ordering::is_ge)
}

/// `RSAKeyGenerationParameters.crysl:23`: `keySize >= 3072`
fn test_modest_key(env: &dyn Env) -> Truth {
    env.value(OBJECT_KEY_SIZE).compare(&Value::Int(3072), ::std::cmp::Ordering::is_ge)
}

/// `RSAKeyGenerationParameters.crysl:29`: `exponent >= 65537`
fn test_small_exponent(env: &dyn Env) -> Truth {
    env.value(OBJECT_EXPONENT).compare(&Value::Int(65537), ::std::cmp::Ordering::is_ge)
}

/// `RSAKeyGenerationParameters.crysl:17`
const CHECK_SHORT_KEY: Check = Check {
    code: "bouncycastle/RSAKeyGenerationParameters/short-key",
    severity: Severity::Error,
    message: "{0} bits are too few for RSA",
    summary: "{keySize} bits are too few for RSA",
    shown: &[0],
    help: "use 3072 bits or more",
    cwe: &[326],
    source: "NIST SP 800-131A",
    text: "keySize >= 2048",
    doubtful: false,
    wrong: "new RSAKeyGenerationParameters(BigInteger.valueOf(65537), random, 1024, 100);",
    right: "new RSAKeyGenerationParameters(BigInteger.valueOf(65537), random, 3072, 100);",
};

/// `RSAKeyGenerationParameters.crysl:23`
const CHECK_MODEST_KEY: Check = Check {
    code: "bouncycastle/RSAKeyGenerationParameters/modest-key",
    severity: Severity::Note,
    message: "{0} bits for RSA are only good until 2030",
    summary: "{keySize} bits for RSA are only good until 2030",
    shown: &[0],
    help: "use 3072 bits or more",
    cwe: &[326],
    source: "NIST SP 800-57 Part 1",
    text: "keySize >= 3072",
    doubtful: false,
    wrong: "new RSAKeyGenerationParameters(BigInteger.valueOf(65537), random, 2048, 100);",
    right: "new RSAKeyGenerationParameters(BigInteger.valueOf(65537), random, 3072, 100);",
};

/// `RSAKeyGenerationParameters.crysl:29`
const CHECK_SMALL_EXPONENT: Check = Check {
    code: "bouncycastle/RSAKeyGenerationParameters/small-exponent",
    severity: Severity::Warning,
    message: "the public exponent {0} is below 65537",
    summary: "the public exponent {exponent} is below 65537",
    shown: &[1],
    help: "use 65537",
    cwe: &[326],
    source: "FIPS 186-5",
    text: "exponent >= 65537",
    doubtful: false,
    wrong: "new RSAKeyGenerationParameters(BigInteger.valueOf(3), random, 3072, 100);",
    right: "new RSAKeyGenerationParameters(BigInteger.valueOf(65537), random, 3072, 100);",
};
