use ::crysl_runtime::rule::*;
const OBJECT_CURVE: ObjectId = 0;
const EVENT_MAKE: EventId = 0;

/// The rule's sections.
pub static RULE: Rule = Rule {
    name: "java.security.spec.ECGenParameterSpec",
    class: "java/security/spec/ECGenParameterSpec",
    objects: &[
        Object {
            name: "curve",
            descriptor: "Ljava/lang/String;",
        },
    ],
    events: &[
        Event {
            label: "make",
            method: "<init>",
            params: &[Some(OBJECT_CURVE)],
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
                objects: &[OBJECT_CURVE],
                elements: &[],
                events: &[],
            },
            blame: &[OBJECT_CURVE],
            check: CHECK_SMALL_CURVE,
        },
        Constraint {
            condition: Condition {
                id: 1,
                objects: &[OBJECT_CURVE],
                elements: &[],
                events: &[],
            },
            blame: &[OBJECT_CURVE],
            check: CHECK_LEGACY_CURVE,
        },
        Constraint {
            condition: Condition {
                id: 2,
                objects: &[OBJECT_CURVE],
                elements: &[],
                events: &[],
            },
            blame: &[OBJECT_CURVE],
            check: CHECK_UNKNOWN_CURVE,
        },
    ],
    requires: &[],
    ensures: &[
        Effect {
            condition: None,
            predicate: Predicate {
                name: "keyParameters",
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
            term: 1,
            objects: &[],
        },
        Property {
            name: "curve",
            condition: None,
            term: 0,
            objects: &[OBJECT_CURVE],
        },
        Property {
            name: "function",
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
            ("<init>", 1) => &[EVENT_MAKE],
            _ => &[],
        }
    }
    fn condition(&self, id: ConditionId, env: &dyn Env) -> Truth {
        match id {
            0 => test_small_curve(env),
            1 => test_legacy_curve(env).unless(test_small_curve(env)),
            2 => {
                test_unknown_curve(env)
                    .unless(test_small_curve(env))
                    .unless(test_legacy_curve(env))
            }
            _ => Truth::Irrelevant,
        }
    }
    fn term<'e>(&self, id: TermId, env: &'e dyn Env) -> Value<'e> {
        match id {
            0 => env.value(OBJECT_CURVE).renamed(super::values::via_curve_aliases),
            1 => Value::text("EC"),
            2 => Value::text("keygen"),
            _ => Value::Unbound,
        }
    }
}

/// `ECGenParameterSpec.crysl:16`: `!(curve in BrokenCurves)`
fn test_small_curve(env: &dyn Env) -> Truth {
    !env
        .value(OBJECT_CURVE)
        .renamed(super::values::via_curve_aliases)
        .text_in(super::values::in_broken_curves)
}

/// `ECGenParameterSpec.crysl:21`: `!(curve in LegacyCurves)`
fn test_legacy_curve(env: &dyn Env) -> Truth {
    !env
        .value(OBJECT_CURVE)
        .renamed(super::values::via_curve_aliases)
        .text_in(super::values::in_legacy_curves)
}

/// `ECGenParameterSpec.crysl:26`: `curve in {SoundCurves, SoundEdwardsSignatures, SoundMontgomeryAgreements}`
fn test_unknown_curve(env: &dyn Env) -> Truth {
    env.value(OBJECT_CURVE)
        .renamed(super::values::via_curve_aliases)
        .text_in(|text| {
            matches!(
                text,
                "SECP256R1" | "SECP384R1" | "SECP521R1" | "SECP256K1" | "BRAINPOOLP256R1"
                | "BRAINPOOLP320R1" | "BRAINPOOLP384R1" | "BRAINPOOLP512R1" | "SM2P256V1"
                | "EDDSA" | "ED25519" | "ED448" | "XDH" | "X25519" | "X448"
            )
        })
}

/// `ECGenParameterSpec.crysl:16`
const CHECK_SMALL_CURVE: Check = Check {
    code: "jca/ECGenParameterSpec/small-curve",
    severity: Severity::Error,
    message: "the curve {0} is too small",
    summary: "the curve {curve} is too small",
    shown: &[0],
    help: "use \"secp256r1\" or \"secp384r1\"",
    cwe: &[326],
    source: "NIST SP 800-186",
    text: "!(curve in BrokenCurves)",
    doubtful: false,
    wrong: "new ECGenParameterSpec(\"secp160r1\");",
    right: "new ECGenParameterSpec(\"secp256r1\");",
};

/// `ECGenParameterSpec.crysl:21`
const CHECK_LEGACY_CURVE: Check = Check {
    code: "jca/ECGenParameterSpec/legacy-curve",
    severity: Severity::Note,
    message: "the curve {0} is being retired",
    summary: "the curve {curve} is being retired",
    shown: &[0],
    help: "use \"secp256r1\" or \"secp384r1\"",
    cwe: &[326],
    source: "NIST SP 800-186",
    text: "!(curve in LegacyCurves)",
    doubtful: false,
    wrong: "new ECGenParameterSpec(\"secp224r1\");",
    right: "new ECGenParameterSpec(\"secp256r1\");",
};

/// `ECGenParameterSpec.crysl:26`
const CHECK_UNKNOWN_CURVE: Check = Check {
    code: "jca/ECGenParameterSpec/unknown-curve",
    severity: Severity::Warning,
    message: "{0} is not a curve that the rules know",
    summary: "{curve} is not a curve that the rules know",
    shown: &[0],
    help: "check the name, and add it to the rule set if it is sound",
    cwe: &[326],
    source: "NIST SP 800-186",
    text: "curve in {SoundCurves, SoundEdwardsSignatures, SoundMontgomeryAgreements}",
    doubtful: true,
    wrong: "new ECGenParameterSpec(\"numsp256d1\");",
    right: "new ECGenParameterSpec(\"secp256r1\");",
};
