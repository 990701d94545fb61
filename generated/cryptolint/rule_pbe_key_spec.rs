use ::crysl_runtime::rule::*;
const OBJECT_SALT: ObjectId = 0;
const OBJECT_ITERATIONS: ObjectId = 1;
const EVENT_MAKE: EventId = 0;
const EVENT_MAKE_SIZED: EventId = 1;

/// The rule's sections.
pub static RULE: Rule = Rule {
    name: "javax.crypto.spec.PBEKeySpec",
    class: "javax/crypto/spec/PBEKeySpec",
    objects: &[
        Object {
            name: "salt",
            descriptor: "[B",
        },
        Object {
            name: "iterations",
            descriptor: "I",
        },
    ],
    events: &[
        Event {
            label: "make",
            method: "<init>",
            params: &[None, Some(OBJECT_SALT), Some(OBJECT_ITERATIONS)],
            ..Event::PLAIN
        },
        Event {
            label: "makeSized",
            method: "<init>",
            params: &[None, Some(OBJECT_SALT), Some(OBJECT_ITERATIONS), None],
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
                objects: &[OBJECT_SALT],
                elements: &[],
                events: &[],
            },
            blame: &[OBJECT_SALT],
            check: CHECK_CONSTANT_SALT,
        },
        Constraint {
            condition: Condition {
                id: 1,
                objects: &[OBJECT_ITERATIONS],
                elements: &[],
                events: &[],
            },
            blame: &[OBJECT_ITERATIONS],
            check: CHECK_FEW_ITERATIONS,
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
            ("<init>", 3) => &[EVENT_MAKE],
            ("<init>", 4) => &[EVENT_MAKE_SIZED],
            _ => &[],
        }
    }
    fn condition(&self, id: ConditionId, env: &dyn Env) -> Truth {
        match id {
            0 => test_constant_salt(env),
            1 => test_few_iterations(env),
            _ => Truth::Irrelevant,
        }
    }
    fn term<'e>(&self, id: TermId, env: &'e dyn Env) -> Value<'e> {
        match id {
            0 => env.value(OBJECT_ITERATIONS),
            _ => Value::Unbound,
        }
    }
}

/// `PBEKeySpec.crysl:21`: `notHardCoded[salt]`
fn test_constant_salt(env: &dyn Env) -> Truth {
    env.not_hard_coded(OBJECT_SALT)
}

/// `PBEKeySpec.crysl:26`: `iterations >= 1000`
fn test_few_iterations(env: &dyn Env) -> Truth {
    env.value(OBJECT_ITERATIONS).compare(&Value::Int(1000), ::std::cmp::Ordering::is_ge)
}

/// `PBEKeySpec.crysl:21`
const CHECK_CONSTANT_SALT: Check = Check {
    code: "cryptolint/PBEKeySpec/constant-salt",
    severity: Severity::Error,
    message: "the salt is a constant (rule 4)",
    summary: "the salt is a constant (rule 4)",
    shown: &[],
    help: "fill a new one from SecureRandom for each password",
    cwe: &[760],
    source: "Egele et al., CCS 2013",
    text: "notHardCoded[salt]",
    doubtful: false,
    wrong: "new PBEKeySpec(password, new byte[16], 600_000);",
    right: "byte[] salt = new byte[16];\nnew SecureRandom().nextBytes(salt);\nnew PBEKeySpec(password, salt, 600_000);",
};

/// `PBEKeySpec.crysl:26`
const CHECK_FEW_ITERATIONS: Check = Check {
    code: "cryptolint/PBEKeySpec/few-iterations",
    severity: Severity::Error,
    message: "an iteration count of {0} is below 1,000 (rule 5)",
    summary: "an iteration count of {iterations} is below 1,000 (rule 5)",
    shown: &[0],
    help: "use far more, such as 600,000",
    cwe: &[916],
    source: "Egele et al., CCS 2013",
    text: "iterations >= 1000",
    doubtful: false,
    wrong: "new PBEKeySpec(password, salt, 20);",
    right: "new PBEKeySpec(password, salt, 600_000);",
};
