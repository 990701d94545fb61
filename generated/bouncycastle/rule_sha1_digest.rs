use ::crysl_runtime::rule::*;
const EVENT_MAKE: EventId = 0;
const EVENT_FINISH: EventId = 1;

/// The rule's sections.
pub static RULE: Rule = Rule {
    name: "org.bouncycastle.crypto.digests.SHA1Digest",
    class: "org/bouncycastle/crypto/digests/SHA1Digest",
    objects: &[],
    events: &[
        Event {
            label: "make",
            method: "<init>",
            params: &[],
            ..Event::PLAIN
        },
        Event {
            label: "finish",
            method: "doFinal",
            params: &[None, None],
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
                objects: &[],
                elements: &[],
                events: &[EVENT_MAKE, EVENT_FINISH],
            },
            blame: &[],
            check: CHECK_WEAK_DIGEST,
        },
    ],
    requires: &[],
    ensures: &[
        Effect {
            condition: None,
            predicate: Predicate {
                name: "sha1",
                arguments: &[Argument::This],
            },
            after: &[EVENT_MAKE],
        },
    ],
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
            ("<init>", 0) => &[EVENT_MAKE],
            ("doFinal", 2) => &[EVENT_FINISH],
            _ => &[],
        }
    }
    fn condition(&self, id: ConditionId, env: &dyn Env) -> Truth {
        match id {
            0 => test_weak_digest(env),
            _ => Truth::Irrelevant,
        }
    }
    fn term<'e>(&self, id: TermId, _: &'e dyn Env) -> Value<'e> {
        match id {
            0 => Value::text("SHA-1"),
            1 => Value::text("hash"),
            _ => Value::Unbound,
        }
    }
}

/// `digests.crysl:56`: `callTo[make] => noCallTo[finish]`
fn test_weak_digest(env: &dyn Env) -> Truth {
    env.called(&[EVENT_MAKE]).implies(!env.called(&[EVENT_FINISH]))
}

/// `digests.crysl:56`
const CHECK_WEAK_DIGEST: Check = Check {
    code: "bouncycastle/SHA1Digest/weak-digest",
    severity: Severity::Warning,
    message: "SHA-1 does not resist collisions",
    summary: "SHA-1 does not resist collisions",
    shown: &[],
    help: "use SHA256Digest or SHA3Digest; suppress this where the digest protects nothing",
    cwe: &[328],
    source: "NIST SP 800-131A",
    text: "callTo[make] => noCallTo[finish]",
    doubtful: false,
    wrong: "new SHA1Digest().doFinal(output, 0);",
    right: "new SHA256Digest().doFinal(output, 0);",
};
