use ::crysl_runtime::rule::*;
const OBJECT_SALT: ObjectId = 0;
const OBJECT_ITERATIONS: ObjectId = 1;
const EVENT_MAKE: EventId = 0;
const EVENT_MAKE_WITH_IV: EventId = 1;

/// The rule's sections.
pub static RULE: Rule = Rule {
    name: "javax.crypto.spec.PBEParameterSpec",
    class: "javax/crypto/spec/PBEParameterSpec",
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
            params: &[Some(OBJECT_SALT), Some(OBJECT_ITERATIONS)],
            ..Event::PLAIN
        },
        Event {
            label: "makeWithIv",
            method: "<init>",
            params: &[Some(OBJECT_SALT), Some(OBJECT_ITERATIONS), None],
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
                objects: &[OBJECT_SALT],
                elements: &[],
                events: &[],
            },
            blame: &[OBJECT_SALT],
            check: CHECK_PREDICTABLE_SALT,
        },
        Constraint {
            condition: Condition {
                id: 2,
                objects: &[OBJECT_SALT],
                elements: &[],
                events: &[],
            },
            blame: &[OBJECT_SALT],
            check: CHECK_SHORT_SALT,
        },
        Constraint {
            condition: Condition {
                id: 3,
                objects: &[OBJECT_ITERATIONS],
                elements: &[],
                events: &[],
            },
            blame: &[OBJECT_ITERATIONS],
            check: CHECK_TOO_FEW_ITERATIONS,
        },
        Constraint {
            condition: Condition {
                id: 4,
                objects: &[OBJECT_ITERATIONS],
                elements: &[],
                events: &[],
            },
            blame: &[OBJECT_ITERATIONS],
            check: CHECK_FEW_ITERATIONS,
        },
        Constraint {
            condition: Condition {
                id: 5,
                objects: &[OBJECT_ITERATIONS],
                elements: &[],
                events: &[],
            },
            blame: &[OBJECT_ITERATIONS],
            check: CHECK_MODEST_ITERATIONS,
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
            ("<init>", 3) => &[EVENT_MAKE_WITH_IV],
            _ => &[],
        }
    }
    fn condition(&self, id: ConditionId, env: &dyn Env) -> Truth {
        match id {
            0 => test_constant_salt(env),
            1 => test_predictable_salt(env).unless(test_constant_salt(env)),
            2 => {
                test_short_salt(env)
                    .unless(test_constant_salt(env))
                    .unless(test_predictable_salt(env))
            }
            3 => test_too_few_iterations(env),
            4 => test_few_iterations(env).unless(test_too_few_iterations(env)),
            5 => {
                test_modest_iterations(env)
                    .unless(test_too_few_iterations(env))
                    .unless(test_few_iterations(env))
            }
            _ => Truth::Irrelevant,
        }
    }
    fn term<'e>(&self, id: TermId, env: &'e dyn Env) -> Value<'e> {
        match id {
            0 => env.length(OBJECT_SALT),
            1 => env.value(OBJECT_ITERATIONS),
            _ => Value::Unbound,
        }
    }
}

/// `PBEParameterSpec.crysl:21`: `notHardCoded[salt]`
fn test_constant_salt(env: &dyn Env) -> Truth {
    env.not_hard_coded(OBJECT_SALT)
}

/// `PBEParameterSpec.crysl:31`: `notPredictable[salt]`
fn test_predictable_salt(env: &dyn Env) -> Truth {
    env.not_predictable(OBJECT_SALT)
}

/// `PBEParameterSpec.crysl:40`: `length[salt] >= 16`
fn test_short_salt(env: &dyn Env) -> Truth {
    env.length(OBJECT_SALT).compare(&Value::Int(16), ::std::cmp::Ordering::is_ge)
}

/// `PBEParameterSpec.crysl:46`: `iterations >= 1000`
fn test_too_few_iterations(env: &dyn Env) -> Truth {
    env.value(OBJECT_ITERATIONS).compare(&Value::Int(1000), ::std::cmp::Ordering::is_ge)
}

/// `PBEParameterSpec.crysl:52`: `iterations >= 10_000`
fn test_few_iterations(env: &dyn Env) -> Truth {
    env.value(OBJECT_ITERATIONS).compare(&Value::Int(10000), ::std::cmp::Ordering::is_ge)
}

/// `PBEParameterSpec.crysl:58`: `iterations >= 210_000`
fn test_modest_iterations(env: &dyn Env) -> Truth {
    env.value(OBJECT_ITERATIONS)
        .compare(&Value::Int(210000), ::std::cmp::Ordering::is_ge)
}

/// `PBEParameterSpec.crysl:21`
const CHECK_CONSTANT_SALT: Check = Check {
    code: "jca/PBEParameterSpec/constant-salt",
    severity: Severity::Error,
    message: "the salt is a constant of the program",
    summary: "the salt is a constant of the program",
    shown: &[],
    help: "fill a new one from SecureRandom for each password, and store it with the result",
    cwe: &[760],
    source: "NIST SP 800-132",
    text: "notHardCoded[salt]",
    doubtful: false,
    wrong: "new PBEParameterSpec(new byte[16], 600_000);",
    right: "byte[] salt = new byte[16];\nnew SecureRandom().nextBytes(salt);\nnew PBEParameterSpec(salt, 600_000);",
};

/// `PBEParameterSpec.crysl:31`
const CHECK_PREDICTABLE_SALT: Check = Check {
    code: "jca/PBEParameterSpec/predictable-salt",
    severity: Severity::Warning,
    message: "the salt comes from the clock or a predictable generator",
    summary: "the salt comes from the clock or a predictable generator",
    shown: &[],
    help: "fill it from SecureRandom",
    cwe: &[760],
    source: "NIST SP 800-132",
    text: "notPredictable[salt]",
    doubtful: false,
    wrong: "byte[] salt = new byte[16];\nnew Random().nextBytes(salt);\nnew PBEParameterSpec(salt, 600_000);",
    right: "byte[] salt = new byte[16];\nnew SecureRandom().nextBytes(salt);\nnew PBEParameterSpec(salt, 600_000);",
};

/// `PBEParameterSpec.crysl:40`
const CHECK_SHORT_SALT: Check = Check {
    code: "jca/PBEParameterSpec/short-salt",
    severity: Severity::Note,
    message: "a salt of {0} bytes is short",
    summary: "a salt of {length[salt]} bytes is short",
    shown: &[0],
    help: "use 16 bytes or more",
    cwe: &[916],
    source: "NIST SP 800-132",
    text: "length[salt] >= 16",
    doubtful: false,
    wrong: "byte[] salt = new byte[8];\nnew SecureRandom().nextBytes(salt);\nnew PBEParameterSpec(salt, 600_000);",
    right: "byte[] salt = new byte[16];\nnew SecureRandom().nextBytes(salt);\nnew PBEParameterSpec(salt, 600_000);",
};

/// `PBEParameterSpec.crysl:46`
const CHECK_TOO_FEW_ITERATIONS: Check = Check {
    code: "jca/PBEParameterSpec/too-few-iterations",
    severity: Severity::Error,
    message: "an iteration count of {0} hardly slows down guessing",
    summary: "an iteration count of {iterations} hardly slows down guessing",
    shown: &[1],
    help: "use 600,000 with HMAC-SHA-256, or 210,000 with HMAC-SHA-512",
    cwe: &[916],
    source: "NIST SP 800-132",
    text: "iterations >= 1000",
    doubtful: false,
    wrong: "new PBEParameterSpec(salt, 20);",
    right: "new PBEParameterSpec(salt, 600_000);",
};

/// `PBEParameterSpec.crysl:52`
const CHECK_FEW_ITERATIONS: Check = Check {
    code: "jca/PBEParameterSpec/few-iterations",
    severity: Severity::Warning,
    message: "an iteration count of {0} is too low",
    summary: "an iteration count of {iterations} is too low",
    shown: &[1],
    help: "use 600,000 with HMAC-SHA-256, or 210,000 with HMAC-SHA-512",
    cwe: &[916],
    source: "NIST SP 800-63B",
    text: "iterations >= 10_000",
    doubtful: false,
    wrong: "new PBEParameterSpec(salt, 1000);",
    right: "new PBEParameterSpec(salt, 600_000);",
};

/// `PBEParameterSpec.crysl:58`
const CHECK_MODEST_ITERATIONS: Check = Check {
    code: "jca/PBEParameterSpec/modest-iterations",
    severity: Severity::Note,
    message: "an iteration count of {0} is below today's advice",
    summary: "an iteration count of {iterations} is below today's advice",
    shown: &[1],
    help: "use 600,000 with HMAC-SHA-256, or 210,000 with HMAC-SHA-512",
    cwe: &[916],
    source: "OWASP Password Storage Cheat Sheet",
    text: "iterations >= 210_000",
    doubtful: false,
    wrong: "new PBEParameterSpec(salt, 65_536);",
    right: "new PBEParameterSpec(salt, 600_000);",
};
