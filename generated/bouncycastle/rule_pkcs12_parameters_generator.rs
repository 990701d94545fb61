use ::crysl_runtime::rule::*;
const OBJECT_PASSWORD: ObjectId = 0;
const OBJECT_SALT: ObjectId = 1;
const OBJECT_ITERATIONS: ObjectId = 2;
const EVENT_INIT: EventId = 0;

/// The rule's sections.
pub static RULE: Rule = Rule {
    name: "org.bouncycastle.crypto.generators.PKCS12ParametersGenerator",
    class: "org/bouncycastle/crypto/generators/PKCS12ParametersGenerator",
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
            name: "iterations",
            descriptor: "I",
        },
    ],
    events: &[
        Event {
            label: "init",
            method: "init",
            params: &[Some(OBJECT_PASSWORD), Some(OBJECT_SALT), Some(OBJECT_ITERATIONS)],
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
            ("init", 3) => &[EVENT_INIT],
            _ => &[],
        }
    }
    fn condition(&self, id: ConditionId, env: &dyn Env) -> Truth {
        match id {
            0 => test_hard_coded_password(env),
            1 => test_constant_salt(env),
            2 => test_few_iterations(env),
            _ => Truth::Irrelevant,
        }
    }
    fn term<'e>(&self, id: TermId, env: &'e dyn Env) -> Value<'e> {
        match id {
            0 => env.value(OBJECT_ITERATIONS),
            1 => Value::text("PKCS12KDF"),
            2 => Value::text("kdf"),
            _ => Value::Unbound,
        }
    }
}

/// `password-based.crysl:22`: `notHardCoded[password]`
fn test_hard_coded_password(env: &dyn Env) -> Truth {
    env.not_hard_coded(OBJECT_PASSWORD)
}

/// `password-based.crysl:30`: `notHardCoded[salt]`
fn test_constant_salt(env: &dyn Env) -> Truth {
    env.not_hard_coded(OBJECT_SALT)
}

/// `password-based.crysl:36`: `iterations >= 10_000`
fn test_few_iterations(env: &dyn Env) -> Truth {
    env.value(OBJECT_ITERATIONS).compare(&Value::Int(10000), ::std::cmp::Ordering::is_ge)
}

/// `password-based.crysl:22`
const CHECK_HARD_CODED_PASSWORD: Check = Check {
    code: "bouncycastle/PKCS12ParametersGenerator/hard-coded-password",
    severity: Severity::Error,
    message: "the password is a constant of the program",
    summary: "the password is a constant of the program",
    shown: &[],
    help: "ask the user for it, or read it from a secret store",
    cwe: &[259],
    source: "NIST SP 800-132",
    text: "notHardCoded[password]",
    doubtful: false,
    wrong: "generator.init(\"changeit\".getBytes(), salt, 600_000);",
    right: "generator.init(password, salt, 600_000);",
};

/// `password-based.crysl:30`
const CHECK_CONSTANT_SALT: Check = Check {
    code: "bouncycastle/PKCS12ParametersGenerator/constant-salt",
    severity: Severity::Error,
    message: "the salt is a constant of the program",
    summary: "the salt is a constant of the program",
    shown: &[],
    help: "fill a new one from SecureRandom for each password, and store it with the result",
    cwe: &[760],
    source: "NIST SP 800-132",
    text: "notHardCoded[salt]",
    doubtful: false,
    wrong: "generator.init(password, new byte[16], 600_000);",
    right: "byte[] salt = new byte[16];\nnew SecureRandom().nextBytes(salt);\ngenerator.init(password, salt, 600_000);",
};

/// `password-based.crysl:36`
const CHECK_FEW_ITERATIONS: Check = Check {
    code: "bouncycastle/PKCS12ParametersGenerator/few-iterations",
    severity: Severity::Warning,
    message: "an iteration count of {0} is too low",
    summary: "an iteration count of {iterations} is too low",
    shown: &[0],
    help: "use 600,000 with SHA-256",
    cwe: &[916],
    source: "NIST SP 800-63B",
    text: "iterations >= 10_000",
    doubtful: false,
    wrong: "generator.init(password, salt, 1000);",
    right: "generator.init(password, salt, 600_000);",
};
