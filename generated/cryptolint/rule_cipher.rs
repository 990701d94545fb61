use ::crysl_runtime::rule::*;
const OBJECT_TRANSFORMATION: ObjectId = 0;
const OBJECT_DIRECTION: ObjectId = 1;
const OBJECT_SPEC: ObjectId = 2;
const EVENT_GET: EventId = 0;
const EVENT_GET_FROM: EventId = 1;
const EVENT_INIT: EventId = 2;
const EVENT_INIT_RANDOM: EventId = 3;

/// The rule's sections.
pub static RULE: Rule = Rule {
    name: "javax.crypto.Cipher",
    class: "javax/crypto/Cipher",
    objects: &[
        Object {
            name: "transformation",
            descriptor: "Ljava/lang/String;",
        },
        Object {
            name: "direction",
            descriptor: "I",
        },
        Object {
            name: "spec",
            descriptor: "Ljava/security/spec/AlgorithmParameterSpec;",
        },
    ],
    events: &[
        Event {
            label: "get",
            method: "getInstance",
            params: &[Some(OBJECT_TRANSFORMATION)],
            ..Event::PLAIN
        },
        Event {
            label: "getFrom",
            method: "getInstance",
            params: &[Some(OBJECT_TRANSFORMATION), None],
            ..Event::PLAIN
        },
        Event {
            label: "init",
            method: "init",
            params: &[Some(OBJECT_DIRECTION), None, Some(OBJECT_SPEC)],
            ..Event::PLAIN
        },
        Event {
            label: "initRandom",
            method: "init",
            params: &[Some(OBJECT_DIRECTION), None, Some(OBJECT_SPEC), None],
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
                objects: &[OBJECT_TRANSFORMATION],
                elements: &[],
                events: &[],
            },
            blame: &[OBJECT_TRANSFORMATION],
            check: CHECK_ECB,
        },
        Constraint {
            condition: Condition {
                id: 1,
                objects: &[OBJECT_TRANSFORMATION, OBJECT_DIRECTION, OBJECT_SPEC],
                elements: &[],
                events: &[],
            },
            blame: &[OBJECT_SPEC],
            check: CHECK_NON_RANDOM_IV,
        },
    ],
    requires: &[],
    ensures: &[],
    negates: &[],
    overrides: &[],
    material: None,
    inventory: &[],
    logic: &Code,
};

/// The rule's executable part.
struct Code;
impl Logic for Code {
    fn events(&self, method: &str, arity: usize) -> &'static [EventId] {
        match (method, arity) {
            ("getInstance", 1) => &[EVENT_GET],
            ("getInstance", 2) => &[EVENT_GET_FROM],
            ("init", 3) => &[EVENT_INIT],
            ("init", 4) => &[EVENT_INIT_RANDOM],
            _ => &[],
        }
    }
    fn condition(&self, id: ConditionId, env: &dyn Env) -> Truth {
        match id {
            0 => test_ecb(env),
            1 => test_non_random_iv(env),
            _ => Truth::Irrelevant,
        }
    }
    fn term<'e>(&self, id: TermId, env: &'e dyn Env) -> Value<'e> {
        match id {
            0 => env.value(OBJECT_TRANSFORMATION),
            _ => Value::Unbound,
        }
    }
}

/// `Cipher.crysl:23`: `alg(transformation) in BlockCiphers => !(mode(transformation) in {"ECB", "NONE", ""})`
fn test_ecb(env: &dyn Env) -> Truth {
    env.value(OBJECT_TRANSFORMATION)
        .renamed(super::values::via_transformations)
        .part(0, "/")
        .renamed(super::values::via_cipher_aliases)
        .text_in(super::values::in_block_ciphers)
        .implies(
            !env
                .value(OBJECT_TRANSFORMATION)
                .renamed(super::values::via_transformations)
                .part(1, "/")
                .text_in(|text| matches!(text, "ECB" | "NONE" | "")),
        )
}

/// `Cipher.crysl:32`: `mode(transformation) in {"CBC"} && direction in {Cipher.ENCRYPT_MODE, Cipher.WRAP_MODE} => notHardCoded[spec] && notPredictable[spec]`
fn test_non_random_iv(env: &dyn Env) -> Truth {
    env.value(OBJECT_TRANSFORMATION)
        .renamed(super::values::via_transformations)
        .part(1, "/")
        .text_in(|text| matches!(text, "CBC"))
        .and(env.value(OBJECT_DIRECTION).int_in(|number| matches!(number, 1 | 3)))
        .implies(env.not_hard_coded(OBJECT_SPEC).and(env.not_predictable(OBJECT_SPEC)))
}

/// `Cipher.crysl:23`
const CHECK_ECB: Check = Check {
    code: "cryptolint/Cipher/ecb",
    severity: Severity::Error,
    message: "{0} encrypts in ECB mode (rule 1)",
    summary: "{written(transformation)} encrypts in ECB mode (rule 1)",
    shown: &[0],
    help: "use \"AES/GCM/NoPadding\"; a name without a mode means ECB",
    cwe: &[327],
    source: "Egele et al., CCS 2013",
    text: "alg(transformation) in BlockCiphers => !(mode(transformation) in {\"ECB\", \"NONE\", \"\"})",
    doubtful: false,
    wrong: "Cipher.getInstance(\"AES\");",
    right: "Cipher.getInstance(\"AES/GCM/NoPadding\");",
};

/// `Cipher.crysl:32`
const CHECK_NON_RANDOM_IV: Check = Check {
    code: "cryptolint/Cipher/non-random-iv",
    severity: Severity::Error,
    message: "the IV for this CBC encryption is not random (rule 2)",
    summary: "the IV for this CBC encryption is not random (rule 2)",
    shown: &[],
    help: "fill a new one from SecureRandom for each message",
    cwe: &[329],
    source: "Egele et al., CCS 2013",
    text: "mode(transformation) in {\"CBC\"} && direction in {Cipher.ENCRYPT_MODE, Cipher.WRAP_MODE} => notHardCoded[spec] && notPredictable[spec]",
    doubtful: false,
    wrong: "Cipher.getInstance(\"AES/CBC/PKCS5Padding\").init(Cipher.ENCRYPT_MODE, key, new IvParameterSpec(new byte[16]));",
    right: "byte[] iv = new byte[16];\nnew SecureRandom().nextBytes(iv);\nCipher.getInstance(\"AES/CBC/PKCS5Padding\").init(Cipher.ENCRYPT_MODE, key, new IvParameterSpec(iv));",
};
