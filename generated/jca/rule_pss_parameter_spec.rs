use ::crysl_runtime::rule::*;
const OBJECT_DIGEST: ObjectId = 0;
const EVENT_MAKE: EventId = 0;

/// The rule's sections.
pub static RULE: Rule = Rule {
    name: "java.security.spec.PSSParameterSpec",
    class: "java/security/spec/PSSParameterSpec",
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
            params: &[Some(OBJECT_DIGEST), None, None, None, None],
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
            ("<init>", 5) => &[EVENT_MAKE],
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

/// `PSSParameterSpec.crysl:16`: `!(digest in {BrokenDigests, WeakDigests})`
fn test_weak_digest(env: &dyn Env) -> Truth {
    !env
        .value(OBJECT_DIGEST)
        .renamed(super::values::via_digest_aliases)
        .text_in(|text| {
            matches!(
                text,
                "MD2" | "MD4" | "MD5" | "SHA-1" | "RIPEMD128" | "RIPEMD256" | "GOST3411"
            )
        })
}

/// `PSSParameterSpec.crysl:16`
const CHECK_WEAK_DIGEST: Check = Check {
    code: "jca/PSSParameterSpec/weak-digest",
    severity: Severity::Warning,
    message: "signatures over {0} do not resist collisions",
    summary: "signatures over {digest} do not resist collisions",
    shown: &[0],
    help: "use \"SHA-256\"",
    cwe: &[328],
    source: "NIST SP 800-131A",
    text: "!(digest in {BrokenDigests, WeakDigests})",
    doubtful: false,
    wrong: "new PSSParameterSpec(\"SHA-1\", \"MGF1\", MGF1ParameterSpec.SHA256, 32, 1);",
    right: "new PSSParameterSpec(\"SHA-256\", \"MGF1\", MGF1ParameterSpec.SHA256, 32, 1);",
};
