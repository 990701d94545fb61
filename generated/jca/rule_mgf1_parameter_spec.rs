use ::crysl_runtime::rule::*;
const OBJECT_DIGEST: ObjectId = 0;
const EVENT_MAKE: EventId = 0;

/// The rule's sections.
pub static RULE: Rule = Rule {
    name: "java.security.spec.MGF1ParameterSpec",
    class: "java/security/spec/MGF1ParameterSpec",
    objects: &[
        Object {
            name: "digest",
            descriptor: "Ljava/lang/String;",
        },
    ],
    events: &[
        Event {
            label: "make",
            method: "<init>",
            params: &[Some(OBJECT_DIGEST)],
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
                objects: &[OBJECT_DIGEST],
                elements: &[],
                events: &[],
            },
            blame: &[OBJECT_DIGEST],
            check: CHECK_WEAK_DIGEST,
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
            objects: &[OBJECT_DIGEST],
        },
    ],
    logic: &Code,
};

/// The rule's executable part.
struct Code;
impl Logic for Code {
    fn events(&self, method: &str, arity: usize) -> &'static [EventId] {
        match (method, arity) {
            ("<init>", 1) => &[EVENT_MAKE],
            _ => &[],
        }
    }
    fn condition(&self, id: ConditionId, env: &dyn Env) -> Truth {
        match id {
            0 => test_weak_digest(env),
            _ => Truth::Irrelevant,
        }
    }
    fn term<'e>(&self, id: TermId, env: &'e dyn Env) -> Value<'e> {
        match id {
            0 => env.value(OBJECT_DIGEST).renamed(super::values::via_digest_aliases),
            _ => Value::Unbound,
        }
    }
}

/// `MGF1ParameterSpec.crysl:17`: `!(digest in {BrokenDigests, "MD5"})`
fn test_weak_digest(env: &dyn Env) -> Truth {
    !env
        .value(OBJECT_DIGEST)
        .renamed(super::values::via_digest_aliases)
        .text_in(|text| matches!(text, "MD2" | "MD4" | "MD5"))
}

/// `MGF1ParameterSpec.crysl:17`
const CHECK_WEAK_DIGEST: Check = Check {
    code: "jca/MGF1ParameterSpec/weak-digest",
    severity: Severity::Warning,
    message: "{0} is not approved for MGF1",
    summary: "{digest} is not approved for MGF1",
    shown: &[0],
    help: "use MGF1ParameterSpec.SHA256",
    cwe: &[328],
    source: "RFC 8017",
    text: "!(digest in {BrokenDigests, \"MD5\"})",
    doubtful: false,
    wrong: "new MGF1ParameterSpec(\"MD5\");",
    right: "new MGF1ParameterSpec(\"SHA-256\");",
};
