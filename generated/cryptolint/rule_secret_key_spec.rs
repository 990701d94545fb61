use ::crysl_runtime::rule::*;
const OBJECT_KEY: ObjectId = 0;
const EVENT_MAKE: EventId = 0;
const EVENT_MAKE_FROM_RANGE: EventId = 1;

/// The rule's sections.
pub static RULE: Rule = Rule {
    name: "javax.crypto.spec.SecretKeySpec",
    class: "javax/crypto/spec/SecretKeySpec",
    objects: &[
        Object {
            name: "key",
            descriptor: "[B",
        },
    ],
    events: &[
        Event {
            label: "make",
            method: "<init>",
            params: &[Some(OBJECT_KEY), None],
            ..Event::PLAIN
        },
        Event {
            label: "makeFromRange",
            method: "<init>",
            params: &[Some(OBJECT_KEY), None, None, None],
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
                objects: &[OBJECT_KEY],
                elements: &[],
                events: &[],
            },
            blame: &[OBJECT_KEY],
            check: CHECK_CONSTANT_KEY,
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
            ("<init>", 2) => &[EVENT_MAKE],
            ("<init>", 4) => &[EVENT_MAKE_FROM_RANGE],
            _ => &[],
        }
    }
    fn condition(&self, id: ConditionId, env: &dyn Env) -> Truth {
        match id {
            0 => test_constant_key(env),
            _ => Truth::Irrelevant,
        }
    }
    fn term<'e>(&self, _: TermId, _: &'e dyn Env) -> Value<'e> {
        Value::Unbound
    }
}

/// `SecretKeySpec.crysl:19`: `notHardCoded[key]`
fn test_constant_key(env: &dyn Env) -> Truth {
    env.not_hard_coded(OBJECT_KEY)
}

/// `SecretKeySpec.crysl:19`
const CHECK_CONSTANT_KEY: Check = Check {
    code: "cryptolint/SecretKeySpec/constant-key",
    severity: Severity::Error,
    message: "the key is a constant (rule 3)",
    summary: "the key is a constant (rule 3)",
    shown: &[],
    help: "generate it with KeyGenerator, or load it from a key store",
    cwe: &[321],
    source: "Egele et al., CCS 2013",
    text: "notHardCoded[key]",
    doubtful: false,
    wrong: "new SecretKeySpec(new byte[32], \"AES\");",
    right: "byte[] key = new byte[32];\nnew SecureRandom().nextBytes(key);\nnew SecretKeySpec(key, \"AES\");",
};
