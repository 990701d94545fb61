use ::crysl_runtime::rule::*;
const OBJECT_PASSWORD: ObjectId = 0;
const OBJECT_SALT: ObjectId = 1;
const OBJECT_DERIVED: ObjectId = 2;
const OBJECT_COST: ObjectId = 3;
const OBJECT_BLOCK_SIZE: ObjectId = 4;
const EVENT_GENERATE: EventId = 0;

/// The rule's sections.
pub static RULE: Rule = Rule {
    name: "org.bouncycastle.crypto.generators.SCrypt",
    class: "org/bouncycastle/crypto/generators/SCrypt",
    objects: &[
        Object {
            name: "password",
            descriptor: "[B",
        },
        Object {
            name: "salt",
            descriptor: "[B",
        },
        Object {
            name: "derived",
            descriptor: "[B",
        },
        Object {
            name: "cost",
            descriptor: "I",
        },
        Object {
            name: "blockSize",
            descriptor: "I",
        },
    ],
    events: &[
        Event {
            label: "generate",
            method: "generate",
            params: &[
                Some(OBJECT_PASSWORD),
                Some(OBJECT_SALT),
                Some(OBJECT_COST),
                Some(OBJECT_BLOCK_SIZE),
                None,
                None,
            ],
            result: Some(OBJECT_DERIVED),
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
                objects: &[OBJECT_PASSWORD],
                elements: &[],
                events: &[],
            },
            blame: &[OBJECT_PASSWORD],
            check: CHECK_HARD_CODED_PASSWORD,
        },
        Constraint {
            condition: Condition {
                id: 1,
                objects: &[OBJECT_SALT],
                elements: &[],
                events: &[],
            },
            blame: &[OBJECT_SALT],
            check: CHECK_CONSTANT_SALT,
        },
        Constraint {
            condition: Condition {
                id: 2,
                objects: &[OBJECT_COST, OBJECT_BLOCK_SIZE],
                elements: &[],
                events: &[],
            },
            blame: &[OBJECT_COST, OBJECT_BLOCK_SIZE],
            check: CHECK_LOW_COST,
        },
    ],
    requires: &[],
    ensures: &[
        Effect {
            condition: None,
            predicate: Predicate {
                name: "keyMaterial",
                arguments: &[Argument::Object(OBJECT_DERIVED)],
            },
            after: &[EVENT_GENERATE],
        },
    ],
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
            name: "primitive",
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
            ("generate", 6) => &[EVENT_GENERATE],
            _ => &[],
        }
    }
    fn condition(&self, id: ConditionId, env: &dyn Env) -> Truth {
        match id {
            0 => test_hard_coded_password(env),
            1 => test_constant_salt(env),
            2 => test_low_cost(env),
            _ => Truth::Irrelevant,
        }
    }
    fn term<'e>(&self, id: TermId, env: &'e dyn Env) -> Value<'e> {
        match id {
            0 => env.value(OBJECT_COST),
            1 => env.value(OBJECT_BLOCK_SIZE),
            2 => Value::text("scrypt"),
            3 => Value::text("kdf"),
            _ => Value::Unbound,
        }
    }
}

/// `SCrypt.crysl:21`: `notHardCoded[password]`
fn test_hard_coded_password(env: &dyn Env) -> Truth {
    env.not_hard_coded(OBJECT_PASSWORD)
}

/// `SCrypt.crysl:29`: `notHardCoded[salt]`
fn test_constant_salt(env: &dyn Env) -> Truth {
    env.not_hard_coded(OBJECT_SALT)
}

/// `SCrypt.crysl:34`: `cost * blockSize >= 65536`
fn test_low_cost(env: &dyn Env) -> Truth {
    env.value(OBJECT_COST)
        .arithmetic(&env.value(OBJECT_BLOCK_SIZE), i64::checked_mul)
        .compare(&Value::Int(65536), ::std::cmp::Ordering::is_ge)
}

/// `SCrypt.crysl:21`
const CHECK_HARD_CODED_PASSWORD: Check = Check {
    code: "bouncycastle/SCrypt/hard-coded-password",
    severity: Severity::Error,
    message: "the password is a constant of the program",
    summary: "the password is a constant of the program",
    shown: &[],
    help: "ask the user for it, or read it from a secret store",
    cwe: &[259],
    source: "OWASP Password Storage Cheat Sheet",
    text: "notHardCoded[password]",
    doubtful: false,
    wrong: "SCrypt.generate(\"changeit\".getBytes(), salt, 131072, 8, 1, 32);",
    right: "SCrypt.generate(password, salt, 131072, 8, 1, 32);",
};

/// `SCrypt.crysl:29`
const CHECK_CONSTANT_SALT: Check = Check {
    code: "bouncycastle/SCrypt/constant-salt",
    severity: Severity::Error,
    message: "the salt is a constant of the program",
    summary: "the salt is a constant of the program",
    shown: &[],
    help: "fill a new one from SecureRandom for each password, and store it with the result",
    cwe: &[760],
    source: "OWASP Password Storage Cheat Sheet",
    text: "notHardCoded[salt]",
    doubtful: false,
    wrong: "SCrypt.generate(password, new byte[16], 131072, 8, 1, 32);",
    right: "byte[] salt = new byte[16];\nnew SecureRandom().nextBytes(salt);\nSCrypt.generate(password, salt, 131072, 8, 1, 32);",
};

/// `SCrypt.crysl:34`
const CHECK_LOW_COST: Check = Check {
    code: "bouncycastle/SCrypt/low-cost",
    severity: Severity::Warning,
    message: "scrypt with N = {0} and r = {1} needs too little memory",
    summary: "scrypt with N = {cost} and r = {blockSize} needs too little memory",
    shown: &[0, 1],
    help: "use N = 131072, r = 8 and p = 1",
    cwe: &[916],
    source: "OWASP Password Storage Cheat Sheet",
    text: "cost * blockSize >= 65536",
    doubtful: false,
    wrong: "SCrypt.generate(password, salt, 1024, 8, 1, 32);",
    right: "SCrypt.generate(password, salt, 131072, 8, 1, 32);",
};
