use ::crysl_runtime::rule::*;
const OBJECT_SALT: ObjectId = 0;
const OBJECT_KILOBYTES: ObjectId = 1;
const OBJECT_POWER: ObjectId = 2;
const EVENT_SET_SALT: EventId = 0;
const EVENT_SET_MEMORY: EventId = 1;
const EVENT_SET_MEMORY_POWER: EventId = 2;

/// The rule's sections.
pub static RULE: Rule = Rule {
    name: "org.bouncycastle.crypto.params.Argon2Parameters.Builder",
    class: "org/bouncycastle/crypto/params/Argon2Parameters$Builder",
    objects: &[
        Object {
            name: "salt",
            descriptor: "[B",
        },
        Object {
            name: "kilobytes",
            descriptor: "I",
        },
        Object {
            name: "power",
            descriptor: "I",
        },
    ],
    events: &[
        Event {
            label: "setSalt",
            method: "withSalt",
            params: &[Some(OBJECT_SALT)],
            ..Event::PLAIN
        },
        Event {
            label: "setMemory",
            method: "withMemoryAsKB",
            params: &[Some(OBJECT_KILOBYTES)],
            ..Event::PLAIN
        },
        Event {
            label: "setMemoryPower",
            method: "withMemoryPowOfTwo",
            params: &[Some(OBJECT_POWER)],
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
                objects: &[OBJECT_KILOBYTES],
                elements: &[],
                events: &[],
            },
            blame: &[OBJECT_KILOBYTES],
            check: CHECK_LOW_COST,
        },
        Constraint {
            condition: Condition {
                id: 2,
                objects: &[OBJECT_POWER],
                elements: &[],
                events: &[],
            },
            blame: &[OBJECT_POWER],
            check: CHECK_LOW_COST_2,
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
            term: 0,
            objects: &[],
        },
        Property {
            name: "primitive",
            condition: None,
            term: 1,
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
            ("withMemoryAsKB", 1) => &[EVENT_SET_MEMORY],
            ("withMemoryPowOfTwo", 1) => &[EVENT_SET_MEMORY_POWER],
            ("withSalt", 1) => &[EVENT_SET_SALT],
            _ => &[],
        }
    }
    fn condition(&self, id: ConditionId, env: &dyn Env) -> Truth {
        match id {
            0 => test_constant_salt(env),
            1 => test_low_cost(env),
            2 => test_low_cost_2(env),
            _ => Truth::Irrelevant,
        }
    }
    fn term<'e>(&self, id: TermId, _: &'e dyn Env) -> Value<'e> {
        match id {
            0 => Value::text("Argon2"),
            1 => Value::text("kdf"),
            _ => Value::Unbound,
        }
    }
}

/// `Argon2Parameters.Builder.crysl:23`: `notHardCoded[salt]`
fn test_constant_salt(env: &dyn Env) -> Truth {
    env.not_hard_coded(OBJECT_SALT)
}

/// `Argon2Parameters.Builder.crysl:28`: `kilobytes >= 7168`
fn test_low_cost(env: &dyn Env) -> Truth {
    env.value(OBJECT_KILOBYTES).compare(&Value::Int(7168), ::std::cmp::Ordering::is_ge)
}

/// `Argon2Parameters.Builder.crysl:30`: `power >= 13`
fn test_low_cost_2(env: &dyn Env) -> Truth {
    env.value(OBJECT_POWER).compare(&Value::Int(13), ::std::cmp::Ordering::is_ge)
}

/// `Argon2Parameters.Builder.crysl:23`
const CHECK_CONSTANT_SALT: Check = Check {
    code: "bouncycastle/Argon2Parameters.Builder/constant-salt",
    severity: Severity::Error,
    message: "the salt is a constant of the program",
    summary: "the salt is a constant of the program",
    shown: &[],
    help: "fill a new one from SecureRandom for each password, and store it with the result",
    cwe: &[760],
    source: "OWASP Password Storage Cheat Sheet",
    text: "notHardCoded[salt]",
    doubtful: false,
    wrong: "new Argon2Parameters.Builder().withSalt(new byte[16]);",
    right: "byte[] salt = new byte[16];\nnew SecureRandom().nextBytes(salt);\nnew Argon2Parameters.Builder().withSalt(salt);",
};

/// `Argon2Parameters.Builder.crysl:28`
const CHECK_LOW_COST: Check = Check {
    code: "bouncycastle/Argon2Parameters.Builder/low-cost",
    severity: Severity::Warning,
    message: "Argon2 is given less than 7 MiB of memory",
    summary: "Argon2 is given less than 7 MiB of memory",
    shown: &[],
    help: "use 19 MiB and two passes, or more",
    cwe: &[916],
    source: "OWASP Password Storage Cheat Sheet",
    text: "kilobytes >= 7168",
    doubtful: false,
    wrong: "new Argon2Parameters.Builder().withMemoryAsKB(1024);",
    right: "new Argon2Parameters.Builder().withMemoryAsKB(19 * 1024);",
};

/// `Argon2Parameters.Builder.crysl:30`
const CHECK_LOW_COST_2: Check = Check {
    code: "bouncycastle/Argon2Parameters.Builder/low-cost",
    severity: Severity::Warning,
    message: "Argon2 is given less than 7 MiB of memory",
    summary: "Argon2 is given less than 7 MiB of memory",
    shown: &[],
    help: "use 19 MiB and two passes, or more",
    cwe: &[916],
    source: "OWASP Password Storage Cheat Sheet",
    text: "power >= 13",
    doubtful: false,
    wrong: "new Argon2Parameters.Builder().withMemoryAsKB(1024);",
    right: "new Argon2Parameters.Builder().withMemoryAsKB(19 * 1024);",
};
