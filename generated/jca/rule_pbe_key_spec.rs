use ::crysl_runtime::rule::*;
const OBJECT_PASSWORD: ObjectId = 0;
const OBJECT_SALT: ObjectId = 1;
const OBJECT_ITERATIONS: ObjectId = 2;
const OBJECT_KEY_LENGTH: ObjectId = 3;
const EVENT_MAKE_UNSALTED: EventId = 0;
const EVENT_MAKE: EventId = 1;
const EVENT_MAKE_SIZED: EventId = 2;
const EVENT_CLEAR: EventId = 3;

/// The rule's sections.
pub static RULE: Rule = Rule {
    name: "javax.crypto.spec.PBEKeySpec",
    class: "javax/crypto/spec/PBEKeySpec",
    objects: &[
        Object {
            name: "password",
            descriptor: "[C",
        },
        Object {
            name: "salt",
            descriptor: "[B",
        },
        Object {
            name: "iterations",
            descriptor: "I",
        },
        Object {
            name: "keyLength",
            descriptor: "I",
        },
    ],
    events: &[
        Event {
            label: "makeUnsalted",
            method: "<init>",
            params: &[Some(OBJECT_PASSWORD)],
            ..Event::PLAIN
        },
        Event {
            label: "make",
            method: "<init>",
            params: &[Some(OBJECT_PASSWORD), Some(OBJECT_SALT), Some(OBJECT_ITERATIONS)],
            ..Event::PLAIN
        },
        Event {
            label: "makeSized",
            method: "<init>",
            params: &[
                Some(OBJECT_PASSWORD),
                Some(OBJECT_SALT),
                Some(OBJECT_ITERATIONS),
                Some(OBJECT_KEY_LENGTH),
            ],
            ..Event::PLAIN
        },
        Event {
            label: "clear",
            method: "clearPassword",
            params: &[],
            ..Event::PLAIN
        },
    ],
    patterns: &[],
    constants: &[],
    forbidden: &[
        Forbidden {
            method: "<init>",
            params: &[Some("[C")],
            is_open: false,
            literals: &[],
            is_field: false,
            replacement: Some(EVENT_MAKE_UNSALTED),
            check: CHECK_NO_SALT,
        },
    ],
    order: Some(ORDER),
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
                objects: &[OBJECT_PASSWORD],
                elements: &[],
                events: &[],
            },
            blame: &[OBJECT_PASSWORD],
            check: CHECK_PASSWORD_IN_STRING,
        },
        Constraint {
            condition: Condition {
                id: 2,
                objects: &[OBJECT_SALT],
                elements: &[],
                events: &[],
            },
            blame: &[OBJECT_SALT],
            check: CHECK_CONSTANT_SALT,
        },
        Constraint {
            condition: Condition {
                id: 3,
                objects: &[OBJECT_SALT],
                elements: &[],
                events: &[],
            },
            blame: &[OBJECT_SALT],
            check: CHECK_PREDICTABLE_SALT,
        },
        Constraint {
            condition: Condition {
                id: 4,
                objects: &[OBJECT_SALT],
                elements: &[],
                events: &[],
            },
            blame: &[OBJECT_SALT],
            check: CHECK_SHORT_SALT,
        },
        Constraint {
            condition: Condition {
                id: 5,
                objects: &[OBJECT_ITERATIONS],
                elements: &[],
                events: &[],
            },
            blame: &[OBJECT_ITERATIONS],
            check: CHECK_TOO_FEW_ITERATIONS,
        },
        Constraint {
            condition: Condition {
                id: 6,
                objects: &[OBJECT_ITERATIONS],
                elements: &[],
                events: &[],
            },
            blame: &[OBJECT_ITERATIONS],
            check: CHECK_FEW_ITERATIONS,
        },
        Constraint {
            condition: Condition {
                id: 7,
                objects: &[OBJECT_ITERATIONS],
                elements: &[],
                events: &[],
            },
            blame: &[OBJECT_ITERATIONS],
            check: CHECK_MODEST_ITERATIONS,
        },
        Constraint {
            condition: Condition {
                id: 8,
                objects: &[OBJECT_KEY_LENGTH],
                elements: &[],
                events: &[],
            },
            blame: &[OBJECT_KEY_LENGTH],
            check: CHECK_SHORT_KEY,
        },
    ],
    requires: &[],
    ensures: &[
        Effect {
            condition: None,
            predicate: Predicate {
                name: "saltedPassword",
                arguments: &[Argument::This],
            },
            after: &[EVENT_MAKE, EVENT_MAKE_SIZED],
        },
        Effect {
            condition: None,
            predicate: Predicate {
                name: "clearedPassword",
                arguments: &[Argument::This],
            },
            after: &[EVENT_CLEAR],
        },
    ],
    negates: &[],
    overrides: &[],
    material: None,
    inventory: &[
        Property {
            name: "size",
            condition: None,
            term: 2,
            objects: &[OBJECT_KEY_LENGTH],
        },
    ],
    logic: &Code,
};

/// The state after each state and column.
static NEXT: &[&[State]] = &[&[1, DEAD], &[DEAD, 2], &[DEAD, 2]];

/// `PBEKeySpec.crysl:34`: `(makeUnsalted | Salted), clear+`
const ORDER: Automaton = Automaton {
    letters: &[
        &[EVENT_MAKE_UNSALTED],
        &[EVENT_MAKE],
        &[EVENT_MAKE_SIZED],
        &[EVENT_CLEAR],
    ],
    columns: &[0, 0, 0, 1],
    next: NEXT,
    accepting: &[false, false, true],
    typestate: Check::DISABLED,
    incomplete: CHECK_PASSWORD_NOT_CLEARED,
    incomplete_after: &[],
};

/// The rule's executable part.
struct Code;
impl Logic for Code {
    fn events(&self, method: &str, arity: usize) -> &'static [EventId] {
        match (method, arity) {
            ("<init>", 1) => &[EVENT_MAKE_UNSALTED],
            ("<init>", 3) => &[EVENT_MAKE],
            ("<init>", 4) => &[EVENT_MAKE_SIZED],
            ("clearPassword", 0) => &[EVENT_CLEAR],
            _ => &[],
        }
    }
    fn condition(&self, id: ConditionId, env: &dyn Env) -> Truth {
        match id {
            0 => test_hard_coded_password(env),
            1 => test_password_in_string(env).unless(test_hard_coded_password(env)),
            2 => test_constant_salt(env),
            3 => test_predictable_salt(env).unless(test_constant_salt(env)),
            4 => {
                test_short_salt(env)
                    .unless(test_constant_salt(env))
                    .unless(test_predictable_salt(env))
            }
            5 => test_too_few_iterations(env),
            6 => test_few_iterations(env).unless(test_too_few_iterations(env)),
            7 => {
                test_modest_iterations(env)
                    .unless(test_too_few_iterations(env))
                    .unless(test_few_iterations(env))
            }
            8 => test_short_key(env),
            _ => Truth::Irrelevant,
        }
    }
    fn term<'e>(&self, id: TermId, env: &'e dyn Env) -> Value<'e> {
        match id {
            0 => env.length(OBJECT_SALT),
            1 => env.value(OBJECT_ITERATIONS),
            2 => env.value(OBJECT_KEY_LENGTH),
            _ => Value::Unbound,
        }
    }
}

/// `PBEKeySpec.crysl:42`: `notHardCoded[password]`
fn test_hard_coded_password(env: &dyn Env) -> Truth {
    env.not_hard_coded(OBJECT_PASSWORD)
}

/// `PBEKeySpec.crysl:49`: `neverTypeOf[password, String]`
fn test_password_in_string(env: &dyn Env) -> Truth {
    env.never_type_of(OBJECT_PASSWORD, "Ljava/lang/String;")
}

/// `PBEKeySpec.crysl:58`: `notHardCoded[salt]`
fn test_constant_salt(env: &dyn Env) -> Truth {
    env.not_hard_coded(OBJECT_SALT)
}

/// `PBEKeySpec.crysl:68`: `notPredictable[salt]`
fn test_predictable_salt(env: &dyn Env) -> Truth {
    env.not_predictable(OBJECT_SALT)
}

/// `PBEKeySpec.crysl:77`: `length[salt] >= 16`
fn test_short_salt(env: &dyn Env) -> Truth {
    env.length(OBJECT_SALT).compare(&Value::Int(16), ::std::cmp::Ordering::is_ge)
}

/// `PBEKeySpec.crysl:83`: `iterations >= 1000`
fn test_too_few_iterations(env: &dyn Env) -> Truth {
    env.value(OBJECT_ITERATIONS).compare(&Value::Int(1000), ::std::cmp::Ordering::is_ge)
}

/// `PBEKeySpec.crysl:89`: `iterations >= 10_000`
fn test_few_iterations(env: &dyn Env) -> Truth {
    env.value(OBJECT_ITERATIONS).compare(&Value::Int(10000), ::std::cmp::Ordering::is_ge)
}

/// `PBEKeySpec.crysl:95`: `iterations >= 210_000`
fn test_modest_iterations(env: &dyn Env) -> Truth {
    env.value(OBJECT_ITERATIONS)
        .compare(&Value::Int(210000), ::std::cmp::Ordering::is_ge)
}

/// `PBEKeySpec.crysl:102`: `keyLength >= 112`
fn test_short_key(env: &dyn Env) -> Truth {
    env.value(OBJECT_KEY_LENGTH).compare(&Value::Int(112), ::std::cmp::Ordering::is_ge)
}

/// `PBEKeySpec.crysl:18`
const CHECK_NO_SALT: Check = Check {
    code: "jca/PBEKeySpec/no-salt",
    severity: Severity::Warning,
    message: "this spec has no salt and no iteration count",
    summary: "this spec has no salt and no iteration count",
    shown: &[],
    help: "use new PBEKeySpec(password, salt, iterations, keyLength)",
    cwe: &[759],
    source: "NIST SP 800-132",
    text: "PBEKeySpec(char[]) => makeUnsalted",
    doubtful: true,
    wrong: "new PBEKeySpec(password).clearPassword();",
    right: "new PBEKeySpec(password, salt, 600_000, 256).clearPassword();",
};

/// `PBEKeySpec.crysl:42`
const CHECK_HARD_CODED_PASSWORD: Check = Check {
    code: "jca/PBEKeySpec/hard-coded-password",
    severity: Severity::Error,
    message: "the password is a constant of the program",
    summary: "the password is a constant of the program",
    shown: &[],
    help: "ask the user for it, or read it from a secret store",
    cwe: &[259],
    source: "NIST SP 800-132",
    text: "notHardCoded[password]",
    doubtful: false,
    wrong: "new PBEKeySpec(\"changeit\".toCharArray(), salt, 600_000, 256).clearPassword();",
    right: "new PBEKeySpec(System.console().readPassword(), salt, 600_000, 256).clearPassword();",
};

/// `PBEKeySpec.crysl:49`
const CHECK_PASSWORD_IN_STRING: Check = Check {
    code: "jca/PBEKeySpec/password-in-string",
    severity: Severity::Note,
    message: "the password was held in a String, which cannot be cleared",
    summary: "the password was held in a String, which cannot be cleared",
    shown: &[],
    help: "keep it in a char[] from the start",
    cwe: &[226],
    source: "Java SE API, javax.crypto.spec.PBEKeySpec",
    text: "neverTypeOf[password, String]",
    doubtful: false,
    wrong: "new PBEKeySpec(text.toCharArray(), salt, 600_000, 256).clearPassword();",
    right: "new PBEKeySpec(System.console().readPassword(), salt, 600_000, 256).clearPassword();",
};

/// `PBEKeySpec.crysl:58`
const CHECK_CONSTANT_SALT: Check = Check {
    code: "jca/PBEKeySpec/constant-salt",
    severity: Severity::Error,
    message: "the salt is a constant of the program",
    summary: "the salt is a constant of the program",
    shown: &[],
    help: "fill a new one from SecureRandom for each password, and store it with the result",
    cwe: &[760],
    source: "NIST SP 800-132",
    text: "notHardCoded[salt]",
    doubtful: false,
    wrong: "new PBEKeySpec(password, new byte[16], 600_000, 256).clearPassword();",
    right: "byte[] salt = new byte[16];\nnew SecureRandom().nextBytes(salt);\nnew PBEKeySpec(password, salt, 600_000, 256).clearPassword();",
};

/// `PBEKeySpec.crysl:68`
const CHECK_PREDICTABLE_SALT: Check = Check {
    code: "jca/PBEKeySpec/predictable-salt",
    severity: Severity::Warning,
    message: "the salt comes from the clock or a predictable generator",
    summary: "the salt comes from the clock or a predictable generator",
    shown: &[],
    help: "fill it from SecureRandom",
    cwe: &[760],
    source: "NIST SP 800-132",
    text: "notPredictable[salt]",
    doubtful: false,
    wrong: "byte[] salt = new byte[16];\nnew Random().nextBytes(salt);\nnew PBEKeySpec(password, salt, 600_000, 256).clearPassword();",
    right: "byte[] salt = new byte[16];\nnew SecureRandom().nextBytes(salt);\nnew PBEKeySpec(password, salt, 600_000, 256).clearPassword();",
};

/// `PBEKeySpec.crysl:77`
const CHECK_SHORT_SALT: Check = Check {
    code: "jca/PBEKeySpec/short-salt",
    severity: Severity::Note,
    message: "a salt of {0} bytes is short",
    summary: "a salt of {length[salt]} bytes is short",
    shown: &[0],
    help: "use 16 bytes or more",
    cwe: &[916],
    source: "NIST SP 800-132",
    text: "length[salt] >= 16",
    doubtful: false,
    wrong: "byte[] salt = new byte[8];\nnew SecureRandom().nextBytes(salt);\nnew PBEKeySpec(password, salt, 600_000, 256).clearPassword();",
    right: "byte[] salt = new byte[16];\nnew SecureRandom().nextBytes(salt);\nnew PBEKeySpec(password, salt, 600_000, 256).clearPassword();",
};

/// `PBEKeySpec.crysl:83`
const CHECK_TOO_FEW_ITERATIONS: Check = Check {
    code: "jca/PBEKeySpec/too-few-iterations",
    severity: Severity::Error,
    message: "an iteration count of {0} hardly slows down guessing",
    summary: "an iteration count of {iterations} hardly slows down guessing",
    shown: &[1],
    help: "use 600,000 with HMAC-SHA-256, or 210,000 with HMAC-SHA-512",
    cwe: &[916],
    source: "NIST SP 800-132",
    text: "iterations >= 1000",
    doubtful: false,
    wrong: "new PBEKeySpec(password, salt, 20, 256).clearPassword();",
    right: "new PBEKeySpec(password, salt, 600_000, 256).clearPassword();",
};

/// `PBEKeySpec.crysl:89`
const CHECK_FEW_ITERATIONS: Check = Check {
    code: "jca/PBEKeySpec/few-iterations",
    severity: Severity::Warning,
    message: "an iteration count of {0} is too low",
    summary: "an iteration count of {iterations} is too low",
    shown: &[1],
    help: "use 600,000 with HMAC-SHA-256, or 210,000 with HMAC-SHA-512",
    cwe: &[916],
    source: "NIST SP 800-63B",
    text: "iterations >= 10_000",
    doubtful: false,
    wrong: "new PBEKeySpec(password, salt, 1000, 256).clearPassword();",
    right: "new PBEKeySpec(password, salt, 600_000, 256).clearPassword();",
};

/// `PBEKeySpec.crysl:95`
const CHECK_MODEST_ITERATIONS: Check = Check {
    code: "jca/PBEKeySpec/modest-iterations",
    severity: Severity::Note,
    message: "an iteration count of {0} is below today's advice",
    summary: "an iteration count of {iterations} is below today's advice",
    shown: &[1],
    help: "use 600,000 with HMAC-SHA-256, or 210,000 with HMAC-SHA-512",
    cwe: &[916],
    source: "OWASP Password Storage Cheat Sheet",
    text: "iterations >= 210_000",
    doubtful: false,
    wrong: "new PBEKeySpec(password, salt, 65_536, 256).clearPassword();",
    right: "new PBEKeySpec(password, salt, 600_000, 256).clearPassword();",
};

/// `PBEKeySpec.crysl:102`
const CHECK_SHORT_KEY: Check = Check {
    code: "jca/PBEKeySpec/short-key",
    severity: Severity::Warning,
    message: "a derived key of {0} bits is too short",
    summary: "a derived key of {keyLength} bits is too short",
    shown: &[2],
    help: "ask for 256; the length counts bits, not bytes",
    cwe: &[326],
    source: "NIST SP 800-132",
    text: "keyLength >= 112",
    doubtful: false,
    wrong: "new PBEKeySpec(password, salt, 600_000, 32).clearPassword();",
    right: "new PBEKeySpec(password, salt, 600_000, 256).clearPassword();",
};

/// `PBEKeySpec.crysl:34`
const CHECK_PASSWORD_NOT_CLEARED: Check = Check {
    code: "jca/PBEKeySpec/password-not-cleared",
    severity: Severity::Note,
    message: "the spec keeps its copy of the password in memory",
    summary: "the spec keeps its copy of the password in memory",
    shown: &[],
    help: "call clearPassword once the key is derived",
    cwe: &[226],
    source: "Java SE API, javax.crypto.spec.PBEKeySpec",
    text: "(makeUnsalted | Salted), clear+",
    doubtful: false,
    wrong: "new PBEKeySpec(password, salt, 600_000, 256);",
    right: "new PBEKeySpec(password, salt, 600_000, 256).clearPassword();",
};
