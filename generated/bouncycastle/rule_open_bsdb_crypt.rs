use ::crysl_runtime::rule::*;
const OBJECT_SALT: ObjectId = 0;
const OBJECT_COST: ObjectId = 1;
const EVENT_GENERATE: EventId = 0;
const EVENT_GENERATE_VERSION: EventId = 1;

/// The rule's sections.
pub static RULE: Rule = Rule {
    name: "org.bouncycastle.crypto.generators.OpenBSDBCrypt",
    class: "org/bouncycastle/crypto/generators/OpenBSDBCrypt",
    objects: &[
        Object {
            name: "salt",
            descriptor: "[B",
        },
        Object {
            name: "cost",
            descriptor: "I",
        },
    ],
    events: &[
        Event {
            label: "generate",
            method: "generate",
            params: &[None, Some(OBJECT_SALT), Some(OBJECT_COST)],
            ..Event::PLAIN
        },
        Event {
            label: "generateVersion",
            method: "generate",
            params: &[None, None, Some(OBJECT_SALT), Some(OBJECT_COST)],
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
                objects: &[OBJECT_COST],
                elements: &[],
                events: &[],
            },
            blame: &[OBJECT_COST],
            check: CHECK_LOW_COST,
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
            ("generate", 3) => &[EVENT_GENERATE],
            ("generate", 4) => &[EVENT_GENERATE_VERSION],
            _ => &[],
        }
    }
    fn condition(&self, id: ConditionId, env: &dyn Env) -> Truth {
        match id {
            0 => test_constant_salt(env),
            1 => test_low_cost(env),
            _ => Truth::Irrelevant,
        }
    }
    fn term<'e>(&self, id: TermId, env: &'e dyn Env) -> Value<'e> {
        match id {
            0 => env.value(OBJECT_COST),
            1 => Value::text("bcrypt"),
            2 => Value::text("kdf"),
            _ => Value::Unbound,
        }
    }
}

/// `bcrypt.crysl:22`: `notHardCoded[salt]`
fn test_constant_salt(env: &dyn Env) -> Truth {
    env.not_hard_coded(OBJECT_SALT)
}

/// `bcrypt.crysl:27`: `cost >= 10`
fn test_low_cost(env: &dyn Env) -> Truth {
    env.value(OBJECT_COST).compare(&Value::Int(10), ::std::cmp::Ordering::is_ge)
}

/// `bcrypt.crysl:22`
const CHECK_CONSTANT_SALT: Check = Check {
    code: "bouncycastle/OpenBSDBCrypt/constant-salt",
    severity: Severity::Error,
    message: "the salt is a constant of the program",
    summary: "the salt is a constant of the program",
    shown: &[],
    help: "fill a new one from SecureRandom for each password, and store it with the result",
    cwe: &[760],
    source: "OWASP Password Storage Cheat Sheet",
    text: "notHardCoded[salt]",
    doubtful: false,
    wrong: "OpenBSDBCrypt.generate(data, new byte[16], 12);",
    right: "byte[] salt = new byte[16];\nnew SecureRandom().nextBytes(salt);\nOpenBSDBCrypt.generate(data, salt, 12);",
};

/// `bcrypt.crysl:27`
const CHECK_LOW_COST: Check = Check {
    code: "bouncycastle/OpenBSDBCrypt/low-cost",
    severity: Severity::Warning,
    message: "a bcrypt cost of {0} is too low",
    summary: "a bcrypt cost of {cost} is too low",
    shown: &[0],
    help: "use 10 or more",
    cwe: &[916],
    source: "OWASP Password Storage Cheat Sheet",
    text: "cost >= 10",
    doubtful: false,
    wrong: "OpenBSDBCrypt.generate(data, salt, 4);",
    right: "OpenBSDBCrypt.generate(data, salt, 12);",
};
