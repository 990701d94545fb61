use ::crysl_runtime::rule::*;
const OBJECT_PIECE: ObjectId = 0;
const EVENT_ADD_MATERIAL: EventId = 0;

/// The rule's sections.
pub static RULE: Rule = Rule {
    name: "javax.crypto.spec.HKDFParameterSpec.Builder",
    class: "javax/crypto/spec/HKDFParameterSpec$Builder",
    objects: &[
        Object {
            name: "piece",
            descriptor: "[B",
        },
    ],
    events: &[
        Event {
            label: "addMaterial",
            method: "addIKM",
            params: &[Some(OBJECT_PIECE)],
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
                objects: &[OBJECT_PIECE],
                elements: &[],
                events: &[],
            },
            blame: &[OBJECT_PIECE],
            check: CHECK_HARD_CODED_KEY,
        },
        Constraint {
            condition: Condition {
                id: 1,
                objects: &[OBJECT_PIECE],
                elements: &[],
                events: &[],
            },
            blame: &[OBJECT_PIECE],
            check: CHECK_TEXT_KEY,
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
            ("addIKM", 1) => &[EVENT_ADD_MATERIAL],
            _ => &[],
        }
    }
    fn condition(&self, id: ConditionId, env: &dyn Env) -> Truth {
        match id {
            0 => test_hard_coded_key(env),
            1 => test_text_key(env).unless(test_hard_coded_key(env)),
            _ => Truth::Irrelevant,
        }
    }
    fn term<'e>(&self, _: TermId, _: &'e dyn Env) -> Value<'e> {
        Value::Unbound
    }
}

/// `HKDFParameterSpec.Builder.crysl:21`: `notHardCoded[piece]`
fn test_hard_coded_key(env: &dyn Env) -> Truth {
    env.not_hard_coded(OBJECT_PIECE)
}

/// `HKDFParameterSpec.Builder.crysl:29`: `neverTypeOf[piece, String]`
fn test_text_key(env: &dyn Env) -> Truth {
    env.never_type_of(OBJECT_PIECE, "Ljava/lang/String;")
}

/// `HKDFParameterSpec.Builder.crysl:21`
const CHECK_HARD_CODED_KEY: Check = Check {
    code: "jca/HKDFParameterSpec.Builder/hard-coded-key",
    severity: Severity::Warning,
    message: "this piece of the key material is a constant of the program",
    summary: "this piece of the key material is a constant of the program",
    shown: &[],
    help: "make sure that another piece is secret",
    cwe: &[321],
    source: "RFC 5869",
    text: "notHardCoded[piece]",
    doubtful: true,
    wrong: "HKDFParameterSpec.ofExtract().addIKM(new byte[32]);",
    right: "byte[] secret = new byte[32];\nnew SecureRandom().nextBytes(secret);\nHKDFParameterSpec.ofExtract().addIKM(secret);",
};

/// `HKDFParameterSpec.Builder.crysl:29`
const CHECK_TEXT_KEY: Check = Check {
    code: "jca/HKDFParameterSpec.Builder/text-key",
    severity: Severity::Warning,
    message: "HKDF is fast, so it does not protect a password against guessing",
    summary: "HKDF is fast, so it does not protect a password against guessing",
    shown: &[],
    help: "derive keys from passwords with PBKDF2",
    cwe: &[916],
    source: "RFC 5869",
    text: "neverTypeOf[piece, String]",
    doubtful: false,
    wrong: "HKDFParameterSpec.ofExtract().addIKM(text.getBytes());",
    right: "byte[] secret = new byte[32];\nnew SecureRandom().nextBytes(secret);\nHKDFParameterSpec.ofExtract().addIKM(secret);",
};
