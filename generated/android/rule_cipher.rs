use ::crysl_runtime::rule::*;
const OBJECT_TRANSFORMATION: ObjectId = 0;
const OBJECT_PROVIDER_NAME: ObjectId = 1;
const OBJECT_PROVIDER: ObjectId = 2;
const OBJECT_DIRECTION: ObjectId = 3;
const OBJECT_KEY: ObjectId = 4;
const OBJECT_UNWRAPPED: ObjectId = 5;
const OBJECT_SPEC: ObjectId = 6;
const OBJECT_PARAMETERS: ObjectId = 7;
const OBJECT_CERTIFICATE: ObjectId = 8;
const OBJECT_RANDOM: ObjectId = 9;
const OBJECT_INPUT: ObjectId = 10;
const OBJECT_BUFFER: ObjectId = 11;
const EVENT_GET: EventId = 0;
const EVENT_GET_FROM_NAMED: EventId = 1;
const EVENT_GET_FROM: EventId = 2;
const EVENT_INIT: EventId = 3;
const EVENT_INIT_RANDOM: EventId = 4;
const EVENT_INIT_SPEC: EventId = 5;
const EVENT_INIT_SPEC_RANDOM: EventId = 6;
const EVENT_INIT_PARAMETERS: EventId = 7;
const EVENT_INIT_PARAMETERS_RANDOM: EventId = 8;
const EVENT_INIT_CERTIFICATE: EventId = 9;
const EVENT_INIT_CERTIFICATE_RANDOM: EventId = 10;
const EVENT_AAD: EventId = 11;
const EVENT_AAD_RANGE: EventId = 12;
const EVENT_UPDATE: EventId = 13;
const EVENT_UPDATE_BUFFER: EventId = 14;
const EVENT_UPDATE_RANGE: EventId = 15;
const EVENT_UPDATE_INTO: EventId = 16;
const EVENT_UPDATE_INTO_AT: EventId = 17;
const EVENT_FINISH: EventId = 18;
const EVENT_FINISH_WITH: EventId = 19;
const EVENT_FINISH_INTO: EventId = 20;
const EVENT_FINISH_RANGE: EventId = 21;
const EVENT_FINISH_RANGE_INTO: EventId = 22;
const EVENT_FINISH_RANGE_INTO_AT: EventId = 23;
const EVENT_WRAP: EventId = 24;
const EVENT_UNWRAP: EventId = 25;

/// The rule's sections.
pub static RULE: Rule = Rule {
    name: "javax.crypto.Cipher",
    class: "javax/crypto/Cipher",
    objects: &[
        Object {
            name: "transformation",
            descriptor: "Ljava/lang/String;",
        },
        Object {
            name: "providerName",
            descriptor: "Ljava/lang/String;",
        },
        Object {
            name: "provider",
            descriptor: "Ljava/security/Provider;",
        },
        Object {
            name: "direction",
            descriptor: "I",
        },
        Object {
            name: "key",
            descriptor: "Ljava/security/Key;",
        },
        Object {
            name: "unwrapped",
            descriptor: "Ljava/security/Key;",
        },
        Object {
            name: "spec",
            descriptor: "Ljava/security/spec/AlgorithmParameterSpec;",
        },
        Object {
            name: "parameters",
            descriptor: "Ljava/security/AlgorithmParameters;",
        },
        Object {
            name: "certificate",
            descriptor: "Ljava/security/cert/Certificate;",
        },
        Object {
            name: "random",
            descriptor: "Ljava/security/SecureRandom;",
        },
        Object {
            name: "input",
            descriptor: "[B",
        },
        Object {
            name: "buffer",
            descriptor: "Ljava/nio/ByteBuffer;",
        },
    ],
    events: &[
        Event {
            label: "get",
            method: "getInstance",
            params: &[Some(OBJECT_TRANSFORMATION)],
            ..Event::PLAIN
        },
        Event {
            label: "getFromNamed",
            method: "getInstance",
            params: &[Some(OBJECT_TRANSFORMATION), Some(OBJECT_PROVIDER_NAME)],
            ..Event::PLAIN
        },
        Event {
            label: "getFrom",
            method: "getInstance",
            params: &[Some(OBJECT_TRANSFORMATION), Some(OBJECT_PROVIDER)],
            ..Event::PLAIN
        },
        Event {
            label: "init",
            method: "init",
            params: &[Some(OBJECT_DIRECTION), Some(OBJECT_KEY)],
            ..Event::PLAIN
        },
        Event {
            label: "initRandom",
            method: "init",
            params: &[Some(OBJECT_DIRECTION), Some(OBJECT_KEY), Some(OBJECT_RANDOM)],
            ..Event::PLAIN
        },
        Event {
            label: "initSpec",
            method: "init",
            params: &[Some(OBJECT_DIRECTION), Some(OBJECT_KEY), Some(OBJECT_SPEC)],
            ..Event::PLAIN
        },
        Event {
            label: "initSpecRandom",
            method: "init",
            params: &[
                Some(OBJECT_DIRECTION),
                Some(OBJECT_KEY),
                Some(OBJECT_SPEC),
                Some(OBJECT_RANDOM),
            ],
            ..Event::PLAIN
        },
        Event {
            label: "initParameters",
            method: "init",
            params: &[Some(OBJECT_DIRECTION), Some(OBJECT_KEY), Some(OBJECT_PARAMETERS)],
            ..Event::PLAIN
        },
        Event {
            label: "initParametersRandom",
            method: "init",
            params: &[
                Some(OBJECT_DIRECTION),
                Some(OBJECT_KEY),
                Some(OBJECT_PARAMETERS),
                Some(OBJECT_RANDOM),
            ],
            ..Event::PLAIN
        },
        Event {
            label: "initCertificate",
            method: "init",
            params: &[Some(OBJECT_DIRECTION), Some(OBJECT_CERTIFICATE)],
            ..Event::PLAIN
        },
        Event {
            label: "initCertificateRandom",
            method: "init",
            params: &[
                Some(OBJECT_DIRECTION),
                Some(OBJECT_CERTIFICATE),
                Some(OBJECT_RANDOM),
            ],
            ..Event::PLAIN
        },
        Event {
            label: "aad",
            method: "updateAAD",
            params: &[None],
            ..Event::PLAIN
        },
        Event {
            label: "aadRange",
            method: "updateAAD",
            params: &[None, None, None],
            ..Event::PLAIN
        },
        Event {
            label: "update",
            method: "update",
            params: &[Some(OBJECT_INPUT)],
            ..Event::PLAIN
        },
        Event {
            label: "updateBuffer",
            method: "update",
            params: &[Some(OBJECT_BUFFER), None],
            ..Event::PLAIN
        },
        Event {
            label: "updateRange",
            method: "update",
            params: &[Some(OBJECT_INPUT), None, None],
            ..Event::PLAIN
        },
        Event {
            label: "updateInto",
            method: "update",
            params: &[Some(OBJECT_INPUT), None, None, None],
            ..Event::PLAIN
        },
        Event {
            label: "updateIntoAt",
            method: "update",
            params: &[Some(OBJECT_INPUT), None, None, None, None],
            ..Event::PLAIN
        },
        Event {
            label: "finish",
            method: "doFinal",
            params: &[],
            ..Event::PLAIN
        },
        Event {
            label: "finishWith",
            method: "doFinal",
            params: &[Some(OBJECT_INPUT)],
            ..Event::PLAIN
        },
        Event {
            label: "finishInto",
            method: "doFinal",
            params: &[None, None],
            ..Event::PLAIN
        },
        Event {
            label: "finishRange",
            method: "doFinal",
            params: &[Some(OBJECT_INPUT), None, None],
            ..Event::PLAIN
        },
        Event {
            label: "finishRangeInto",
            method: "doFinal",
            params: &[Some(OBJECT_INPUT), None, None, None],
            ..Event::PLAIN
        },
        Event {
            label: "finishRangeIntoAt",
            method: "doFinal",
            params: &[Some(OBJECT_INPUT), None, None, None, None],
            ..Event::PLAIN
        },
        Event {
            label: "wrap",
            method: "wrap",
            params: &[None],
            ..Event::PLAIN
        },
        Event {
            label: "unwrap",
            method: "unwrap",
            params: &[None, None, None],
            result: Some(OBJECT_UNWRAPPED),
            ..Event::PLAIN
        },
    ],
    patterns: &[],
    constants: &[],
    forbidden: &[],
    order: Some(ORDER),
    constraints: &[
        Constraint {
            condition: Condition {
                id: 0,
                objects: &[OBJECT_TRANSFORMATION],
                elements: &[],
                events: &[],
            },
            blame: &[OBJECT_TRANSFORMATION],
            check: CHECK_BROKEN_CIPHER,
        },
        Constraint {
            condition: Condition {
                id: 1,
                objects: &[OBJECT_TRANSFORMATION],
                elements: &[],
                events: &[],
            },
            blame: &[OBJECT_TRANSFORMATION],
            check: CHECK_ECB,
        },
        Constraint {
            condition: Condition {
                id: 2,
                objects: &[OBJECT_TRANSFORMATION],
                elements: &[],
                events: &[],
            },
            blame: &[OBJECT_TRANSFORMATION],
            check: CHECK_NO_PADDING,
        },
        Constraint {
            condition: Condition {
                id: 3,
                objects: &[OBJECT_TRANSFORMATION],
                elements: &[],
                events: &[],
            },
            blame: &[OBJECT_TRANSFORMATION],
            check: CHECK_DEFAULT_PADDING,
        },
        Constraint {
            condition: Condition {
                id: 4,
                objects: &[OBJECT_TRANSFORMATION],
                elements: &[],
                events: &[],
            },
            blame: &[OBJECT_TRANSFORMATION],
            check: CHECK_PKCS1_PADDING,
        },
        Constraint {
            condition: Condition {
                id: 5,
                objects: &[OBJECT_TRANSFORMATION],
                elements: &[],
                events: &[],
            },
            blame: &[OBJECT_TRANSFORMATION],
            check: CHECK_UNAUTHENTICATED,
        },
        Constraint {
            condition: Condition {
                id: 6,
                objects: &[OBJECT_TRANSFORMATION],
                elements: &[],
                events: &[],
            },
            blame: &[OBJECT_TRANSFORMATION],
            check: CHECK_UNKNOWN_ALGORITHM,
        },
        Constraint {
            condition: Condition {
                id: 7,
                objects: &[OBJECT_TRANSFORMATION],
                elements: &[],
                events: &[],
            },
            blame: &[OBJECT_TRANSFORMATION],
            check: CHECK_WEAK_CIPHER,
        },
        Constraint {
            condition: Condition {
                id: 8,
                objects: &[OBJECT_TRANSFORMATION, OBJECT_DIRECTION, OBJECT_SPEC],
                elements: &[],
                events: &[],
            },
            blame: &[OBJECT_SPEC],
            check: CHECK_CONSTANT_IV,
        },
        Constraint {
            condition: Condition {
                id: 9,
                objects: &[OBJECT_TRANSFORMATION, OBJECT_DIRECTION, OBJECT_SPEC],
                elements: &[],
                events: &[],
            },
            blame: &[OBJECT_SPEC],
            check: CHECK_PREDICTABLE_IV,
        },
        Constraint {
            condition: Condition {
                id: 10,
                objects: &[OBJECT_TRANSFORMATION, OBJECT_DIRECTION, OBJECT_PARAMETERS],
                elements: &[],
                events: &[],
            },
            blame: &[OBJECT_PARAMETERS],
            check: CHECK_CONSTANT_IV_2,
        },
        Constraint {
            condition: Condition {
                id: 11,
                objects: &[OBJECT_PROVIDER_NAME],
                elements: &[],
                events: &[],
            },
            blame: &[OBJECT_PROVIDER_NAME],
            check: CHECK_KEYSTORE_PROVIDER,
        },
        Constraint {
            condition: Condition {
                id: 12,
                objects: &[OBJECT_PROVIDER_NAME],
                elements: &[],
                events: &[],
            },
            blame: &[OBJECT_PROVIDER_NAME],
            check: CHECK_BC_PROVIDER,
        },
    ],
    requires: &[
        Requirement {
            alternatives: &[
                Alternative {
                    condition: Some(Condition {
                        id: 13,
                        objects: &[OBJECT_TRANSFORMATION],
                        elements: &[],
                        events: &[],
                    }),
                    negated: false,
                    predicate: Predicate {
                        name: "generatedKey",
                        arguments: &[
                            Argument::Object(OBJECT_KEY),
                            Argument::Term(3, OBJECT_TRANSFORMATION),
                        ],
                    },
                },
            ],
            check: CHECK_UNFIT_KEY,
        },
        Requirement {
            alternatives: &[
                Alternative {
                    condition: Some(Condition {
                        id: 14,
                        objects: &[OBJECT_DIRECTION],
                        elements: &[],
                        events: &[],
                    }),
                    negated: true,
                    predicate: Predicate {
                        name: "usedNonce",
                        arguments: &[
                            Argument::Object(OBJECT_SPEC),
                            Argument::Object(OBJECT_KEY),
                        ],
                    },
                },
            ],
            check: CHECK_NONCE_REUSE,
        },
        Requirement {
            alternatives: &[
                Alternative {
                    condition: None,
                    negated: true,
                    predicate: Predicate {
                        name: "spentNonce",
                        arguments: &[Argument::This, Argument::Object(OBJECT_INPUT)],
                    },
                },
            ],
            check: CHECK_MISSING_INIT,
        },
        Requirement {
            alternatives: &[
                Alternative {
                    condition: Some(Condition {
                        id: 15,
                        objects: &[OBJECT_DIRECTION],
                        elements: &[],
                        events: &[],
                    }),
                    negated: true,
                    predicate: Predicate {
                        name: "shortNonce",
                        arguments: &[Argument::Object(OBJECT_SPEC)],
                    },
                },
            ],
            check: CHECK_SHORT_NONCE,
        },
        Requirement {
            alternatives: &[
                Alternative {
                    condition: None,
                    negated: true,
                    predicate: Predicate {
                        name: "sharedSecret",
                        arguments: &[Argument::Object(OBJECT_KEY)],
                    },
                },
            ],
            check: CHECK_RAW_SHARED_SECRET,
        },
        Requirement {
            alternatives: &[
                Alternative {
                    condition: None,
                    negated: true,
                    predicate: Predicate {
                        name: "authenticationKey",
                        arguments: &[Argument::Object(OBJECT_KEY)],
                    },
                },
            ],
            check: CHECK_KEY_REUSE,
        },
    ],
    ensures: &[
        Effect {
            condition: None,
            predicate: Predicate {
                name: "generatedKey",
                arguments: &[Argument::Object(OBJECT_UNWRAPPED), Argument::Any],
            },
            after: &[EVENT_UNWRAP],
        },
        Effect {
            condition: None,
            predicate: Predicate {
                name: "encryptionKey",
                arguments: &[Argument::Object(OBJECT_KEY)],
            },
            after: &[
                EVENT_INIT,
                EVENT_INIT_RANDOM,
                EVENT_INIT_SPEC,
                EVENT_INIT_SPEC_RANDOM,
                EVENT_INIT_PARAMETERS,
                EVENT_INIT_PARAMETERS_RANDOM,
                EVENT_INIT_CERTIFICATE,
                EVENT_INIT_CERTIFICATE_RANDOM,
            ],
        },
        Effect {
            condition: Some(Condition {
                id: 16,
                objects: &[OBJECT_TRANSFORMATION, OBJECT_DIRECTION],
                elements: &[],
                events: &[],
            }),
            predicate: Predicate {
                name: "usedNonce",
                arguments: &[Argument::Object(OBJECT_SPEC), Argument::Object(OBJECT_KEY)],
            },
            after: &[EVENT_INIT_SPEC, EVENT_INIT_SPEC_RANDOM],
        },
        Effect {
            condition: Some(Condition {
                id: 17,
                objects: &[OBJECT_TRANSFORMATION, OBJECT_DIRECTION],
                elements: &[],
                events: &[],
            }),
            predicate: Predicate {
                name: "spentNonce",
                arguments: &[Argument::This, Argument::Any],
            },
            after: &[
                EVENT_FINISH,
                EVENT_FINISH_WITH,
                EVENT_FINISH_INTO,
                EVENT_FINISH_RANGE,
                EVENT_FINISH_RANGE_INTO,
                EVENT_FINISH_RANGE_INTO_AT,
            ],
        },
    ],
    negates: &[
        Effect {
            condition: None,
            predicate: Predicate {
                name: "spentNonce",
                arguments: &[Argument::This, Argument::Any],
            },
            after: &[
                EVENT_INIT,
                EVENT_INIT_RANDOM,
                EVENT_INIT_SPEC,
                EVENT_INIT_SPEC_RANDOM,
                EVENT_INIT_PARAMETERS,
                EVENT_INIT_PARAMETERS_RANDOM,
                EVENT_INIT_CERTIFICATE,
                EVENT_INIT_CERTIFICATE_RANDOM,
            ],
        },
    ],
    overrides: &[],
    material: None,
    inventory: &[
        Property {
            name: "algorithm",
            condition: None,
            term: 0,
            objects: &[OBJECT_TRANSFORMATION],
        },
        Property {
            name: "mode",
            condition: Some(Condition {
                id: 18,
                objects: &[OBJECT_TRANSFORMATION],
                elements: &[],
                events: &[],
            }),
            term: 4,
            objects: &[OBJECT_TRANSFORMATION],
        },
        Property {
            name: "padding",
            condition: Some(Condition {
                id: 19,
                objects: &[OBJECT_TRANSFORMATION],
                elements: &[],
                events: &[],
            }),
            term: 2,
            objects: &[OBJECT_TRANSFORMATION],
        },
        Property {
            name: "size",
            condition: Some(Condition {
                id: 20,
                objects: &[OBJECT_TRANSFORMATION],
                elements: &[],
                events: &[],
            }),
            term: 5,
            objects: &[OBJECT_TRANSFORMATION],
        },
        Property {
            name: "size",
            condition: None,
            term: 6,
            objects: &[OBJECT_KEY],
        },
        Property {
            name: "curve",
            condition: None,
            term: 6,
            objects: &[OBJECT_KEY],
        },
        Property {
            name: "function",
            condition: Some(Condition {
                id: 21,
                objects: &[OBJECT_DIRECTION],
                elements: &[],
                events: &[],
            }),
            term: 7,
            objects: &[],
        },
        Property {
            name: "function",
            condition: Some(Condition {
                id: 22,
                objects: &[OBJECT_DIRECTION],
                elements: &[],
                events: &[],
            }),
            term: 8,
            objects: &[],
        },
    ],
    logic: &Code,
};

/// The state after each state and column.
static NEXT: &[&[State]] = &[
    &[1, DEAD, DEAD, DEAD, DEAD],
    &[DEAD, 2, DEAD, DEAD, DEAD],
    &[DEAD, 2, 2, 3, 2],
    &[DEAD, 2, DEAD, 3, 2],
];

/// `Cipher.crysl:91`: `Get, Init, (Init | Aad | Finish | wrap | unwrap | (Update+, (Init | Finish)))*`
const ORDER: Automaton = Automaton {
    letters: &[
        &[EVENT_GET],
        &[EVENT_GET_FROM_NAMED],
        &[EVENT_GET_FROM],
        &[EVENT_INIT],
        &[EVENT_INIT_RANDOM],
        &[EVENT_INIT_SPEC],
        &[EVENT_INIT_SPEC_RANDOM],
        &[EVENT_INIT_PARAMETERS],
        &[EVENT_INIT_PARAMETERS_RANDOM],
        &[EVENT_INIT_CERTIFICATE],
        &[EVENT_INIT_CERTIFICATE_RANDOM],
        &[EVENT_AAD],
        &[EVENT_AAD_RANGE],
        &[EVENT_UPDATE],
        &[EVENT_UPDATE_BUFFER],
        &[EVENT_UPDATE_RANGE],
        &[EVENT_UPDATE_INTO],
        &[EVENT_UPDATE_INTO_AT],
        &[EVENT_FINISH],
        &[EVENT_FINISH_WITH],
        &[EVENT_FINISH_INTO],
        &[EVENT_FINISH_RANGE],
        &[EVENT_FINISH_RANGE_INTO],
        &[EVENT_FINISH_RANGE_INTO_AT],
        &[EVENT_WRAP],
        &[EVENT_UNWRAP],
        &[EVENT_GET_FROM_NAMED, EVENT_GET_FROM],
        &[EVENT_INIT, EVENT_INIT_CERTIFICATE],
        &[EVENT_INIT_RANDOM, EVENT_INIT_SPEC, EVENT_INIT_PARAMETERS],
        &[
            EVENT_INIT_RANDOM,
            EVENT_INIT_SPEC,
            EVENT_INIT_PARAMETERS,
            EVENT_INIT_CERTIFICATE_RANDOM,
        ],
        &[EVENT_INIT_RANDOM, EVENT_INIT_CERTIFICATE_RANDOM],
        &[EVENT_INIT_SPEC_RANDOM, EVENT_INIT_PARAMETERS_RANDOM],
    ],
    columns: &[
        0, 0, 0, 1, 1, 1, 1, 1, 1, 1, 1, 2, 2, 3, 3, 3, 3, 3, 4, 4, 4, 4, 4, 4, 2, 2, 0,
        1, 1, 1, 1, 1,
    ],
    next: NEXT,
    accepting: &[false, false, true, false],
    typestate: CHECK_CALL_ORDER,
    incomplete: CHECK_UNUSED,
    incomplete_after: &[
        (
            &[
                EVENT_UPDATE,
                EVENT_UPDATE_BUFFER,
                EVENT_UPDATE_RANGE,
                EVENT_UPDATE_INTO,
                EVENT_UPDATE_INTO_AT,
            ],
            CHECK_UNFINISHED,
        ),
    ],
};

/// The rule's executable part.
struct Code;
impl Logic for Code {
    fn events(&self, method: &str, arity: usize) -> &'static [EventId] {
        match (method, arity) {
            ("doFinal", 0) => &[EVENT_FINISH],
            ("doFinal", 1) => &[EVENT_FINISH_WITH],
            ("doFinal", 2) => &[EVENT_FINISH_INTO],
            ("doFinal", 3) => &[EVENT_FINISH_RANGE],
            ("doFinal", 4) => &[EVENT_FINISH_RANGE_INTO],
            ("doFinal", 5) => &[EVENT_FINISH_RANGE_INTO_AT],
            ("getInstance", 1) => &[EVENT_GET],
            ("getInstance", 2) => &[EVENT_GET_FROM_NAMED, EVENT_GET_FROM],
            ("init", 2) => &[EVENT_INIT, EVENT_INIT_CERTIFICATE],
            ("init", 3) => {
                &[
                    EVENT_INIT_RANDOM,
                    EVENT_INIT_SPEC,
                    EVENT_INIT_PARAMETERS,
                    EVENT_INIT_CERTIFICATE_RANDOM,
                ]
            }
            ("init", 4) => &[EVENT_INIT_SPEC_RANDOM, EVENT_INIT_PARAMETERS_RANDOM],
            ("unwrap", 3) => &[EVENT_UNWRAP],
            ("update", 1) => &[EVENT_UPDATE],
            ("update", 2) => &[EVENT_UPDATE_BUFFER],
            ("update", 3) => &[EVENT_UPDATE_RANGE],
            ("update", 4) => &[EVENT_UPDATE_INTO],
            ("update", 5) => &[EVENT_UPDATE_INTO_AT],
            ("updateAAD", 1) => &[EVENT_AAD],
            ("updateAAD", 3) => &[EVENT_AAD_RANGE],
            ("wrap", 1) => &[EVENT_WRAP],
            _ => &[],
        }
    }
    fn condition(&self, id: ConditionId, env: &dyn Env) -> Truth {
        match id {
            0 => test_broken_cipher(env),
            1 => test_ecb(env).unless(test_broken_cipher(env)),
            2 => {
                test_no_padding(env)
                    .unless(test_broken_cipher(env))
                    .unless(test_ecb(env))
            }
            3 => {
                test_default_padding(env)
                    .unless(test_broken_cipher(env))
                    .unless(test_ecb(env))
                    .unless(test_no_padding(env))
            }
            4 => {
                test_pkcs1_padding(env)
                    .unless(test_broken_cipher(env))
                    .unless(test_ecb(env))
                    .unless(test_no_padding(env))
                    .unless(test_default_padding(env))
            }
            5 => {
                test_unauthenticated(env)
                    .unless(test_broken_cipher(env))
                    .unless(test_ecb(env))
                    .unless(test_no_padding(env))
                    .unless(test_default_padding(env))
                    .unless(test_pkcs1_padding(env))
            }
            6 => {
                test_unknown_algorithm(env)
                    .unless(test_broken_cipher(env))
                    .unless(test_ecb(env))
                    .unless(test_no_padding(env))
                    .unless(test_default_padding(env))
                    .unless(test_pkcs1_padding(env))
                    .unless(test_unauthenticated(env))
            }
            7 => test_weak_cipher(env),
            8 => test_constant_iv(env),
            9 => test_predictable_iv(env).unless(test_constant_iv(env)),
            10 => test_constant_iv_2(env),
            11 => test_keystore_provider(env),
            12 => test_bc_provider(env).unless(test_keystore_provider(env)),
            13 => test_when_generated_key(env),
            14 => test_when_used_nonce(env),
            15 => test_when_short_nonce(env),
            16 => test_when_used_nonce_2(env),
            17 => test_when_spent_nonce(env),
            18 => test_when_mode(env),
            19 => test_when_padding(env),
            20 => test_when_size(env),
            21 => test_when_function(env),
            22 => test_when_function_2(env),
            _ => Truth::Irrelevant,
        }
    }
    fn term<'e>(&self, id: TermId, env: &'e dyn Env) -> Value<'e> {
        match id {
            0 => {
                env.value(OBJECT_TRANSFORMATION)
                    .renamed(super::values::via_transformations)
                    .renamed(super::values::via_pbe_aliases)
                    .renamed(super::values::via_pbe_cipher_names)
                    .part(0, "/")
                    .renamed(super::values::via_cipher_aliases)
            }
            1 => env.value(OBJECT_TRANSFORMATION),
            2 => {
                env.value(OBJECT_TRANSFORMATION)
                    .renamed(super::values::via_transformations)
                    .renamed(super::values::via_pbe_aliases)
                    .renamed(super::values::via_pbe_cipher_names)
                    .part(2, "/")
            }
            3 => {
                env.value(OBJECT_TRANSFORMATION)
                    .renamed(super::values::via_transformations)
                    .renamed(super::values::via_pbe_aliases)
                    .renamed(super::values::via_pbe_cipher_names)
                    .part(0, "/")
                    .renamed(super::values::via_cipher_aliases)
                    .renamed(super::values::via_cipher_key_algorithms)
            }
            4 => {
                env.value(OBJECT_TRANSFORMATION)
                    .renamed(super::values::via_transformations)
                    .renamed(super::values::via_pbe_aliases)
                    .renamed(super::values::via_pbe_cipher_names)
                    .part(1, "/")
            }
            5 => {
                env.value(OBJECT_TRANSFORMATION)
                    .renamed(super::values::via_transformations)
                    .renamed(super::values::via_pbe_aliases)
                    .renamed(super::values::via_pbe_cipher_names)
                    .renamed(super::values::via_fixed_key_sizes)
            }
            6 => env.value(OBJECT_KEY),
            7 => Value::text("encrypt"),
            8 => Value::text("decrypt"),
            _ => Value::Unbound,
        }
    }
}

/// `Cipher.crysl:104`: `!(alg(transformation) in BrokenCiphers)`
fn test_broken_cipher(env: &dyn Env) -> Truth {
    !env
        .value(OBJECT_TRANSFORMATION)
        .renamed(super::values::via_transformations)
        .renamed(super::values::via_pbe_aliases)
        .renamed(super::values::via_pbe_cipher_names)
        .part(0, "/")
        .renamed(super::values::via_cipher_aliases)
        .text_in(super::values::in_broken_ciphers)
}

/// `Cipher.crysl:110`: `alg(transformation) in BlockCiphers => !(mode(transformation) in {"ECB", "NONE", ""})`
fn test_ecb(env: &dyn Env) -> Truth {
    env.value(OBJECT_TRANSFORMATION)
        .renamed(super::values::via_transformations)
        .renamed(super::values::via_pbe_aliases)
        .renamed(super::values::via_pbe_cipher_names)
        .part(0, "/")
        .renamed(super::values::via_cipher_aliases)
        .text_in(super::values::in_block_ciphers)
        .implies(
            !env
                .value(OBJECT_TRANSFORMATION)
                .renamed(super::values::via_transformations)
                .renamed(super::values::via_pbe_aliases)
                .renamed(super::values::via_pbe_cipher_names)
                .part(1, "/")
                .text_in(|text| matches!(text, "ECB" | "NONE" | "")),
        )
}

/// `Cipher.crysl:117`: `alg(transformation) in PaddedPublicKeyCiphers => !(pad(transformation) in {"NoPadding", ""})`
fn test_no_padding(env: &dyn Env) -> Truth {
    env.value(OBJECT_TRANSFORMATION)
        .renamed(super::values::via_transformations)
        .renamed(super::values::via_pbe_aliases)
        .renamed(super::values::via_pbe_cipher_names)
        .part(0, "/")
        .renamed(super::values::via_cipher_aliases)
        .text_in(super::values::in_padded_public_key_ciphers)
        .implies(
            !env
                .value(OBJECT_TRANSFORMATION)
                .renamed(super::values::via_transformations)
                .renamed(super::values::via_pbe_aliases)
                .renamed(super::values::via_pbe_cipher_names)
                .part(2, "/")
                .text_in(|text| matches!(text, "NOPADDING" | "")),
        )
}

/// `Cipher.crysl:124`: `!(written(transformation) in {"RSA"})`
fn test_default_padding(env: &dyn Env) -> Truth {
    !env.value(OBJECT_TRANSFORMATION).text_in(|text| matches!(text, "RSA"))
}

/// `Cipher.crysl:130`: `alg(transformation) in PaddedPublicKeyCiphers => pad(transformation) in OaepPaddings`
fn test_pkcs1_padding(env: &dyn Env) -> Truth {
    env.value(OBJECT_TRANSFORMATION)
        .renamed(super::values::via_transformations)
        .renamed(super::values::via_pbe_aliases)
        .renamed(super::values::via_pbe_cipher_names)
        .part(0, "/")
        .renamed(super::values::via_cipher_aliases)
        .text_in(super::values::in_padded_public_key_ciphers)
        .implies(
            env
                .value(OBJECT_TRANSFORMATION)
                .renamed(super::values::via_transformations)
                .renamed(super::values::via_pbe_aliases)
                .renamed(super::values::via_pbe_cipher_names)
                .part(2, "/")
                .text_in(super::values::in_oaep_paddings),
        )
}

/// `Cipher.crysl:137`: `!(alg(transformation) in SoundBlockCiphers && mode(transformation) in UnauthenticatedModes || alg(transformation) in {SoundStreamCiphers, PbeCiphers})`
fn test_unauthenticated(env: &dyn Env) -> Truth {
    !env
        .value(OBJECT_TRANSFORMATION)
        .renamed(super::values::via_transformations)
        .renamed(super::values::via_pbe_aliases)
        .renamed(super::values::via_pbe_cipher_names)
        .part(0, "/")
        .renamed(super::values::via_cipher_aliases)
        .text_in(super::values::in_sound_block_ciphers)
        .and(
            env
                .value(OBJECT_TRANSFORMATION)
                .renamed(super::values::via_transformations)
                .renamed(super::values::via_pbe_aliases)
                .renamed(super::values::via_pbe_cipher_names)
                .part(1, "/")
                .text_in(super::values::in_unauthenticated_modes),
        )
        .or(
            env
                .value(OBJECT_TRANSFORMATION)
                .renamed(super::values::via_transformations)
                .renamed(super::values::via_pbe_aliases)
                .renamed(super::values::via_pbe_cipher_names)
                .part(0, "/")
                .renamed(super::values::via_cipher_aliases)
                .text_in(|text| {
                    matches!(
                        text,
                        "CHACHA20" | "CHACHA" | "CHACHA7539" | "SALSA20" | "XSALSA20"
                        | "PBEWITHHMACSHA1ANDAES_128" | "PBEWITHHMACSHA1ANDAES_256"
                        | "PBEWITHHMACSHA224ANDAES_128" | "PBEWITHHMACSHA224ANDAES_256"
                        | "PBEWITHHMACSHA256ANDAES_128" | "PBEWITHHMACSHA256ANDAES_256"
                        | "PBEWITHHMACSHA384ANDAES_128" | "PBEWITHHMACSHA384ANDAES_256"
                        | "PBEWITHHMACSHA512ANDAES_128" | "PBEWITHHMACSHA512ANDAES_256"
                        | "PBEWITHHMACSHA512/224ANDAES_128"
                        | "PBEWITHHMACSHA512/224ANDAES_256"
                        | "PBEWITHHMACSHA512/256ANDAES_128"
                        | "PBEWITHHMACSHA512/256ANDAES_256"
                        | "PBEWITHSHAAND128BITAES-CBC-BC"
                        | "PBEWITHSHAAND192BITAES-CBC-BC"
                        | "PBEWITHSHAAND256BITAES-CBC-BC"
                        | "PBEWITHSHA256AND128BITAES-CBC-BC"
                        | "PBEWITHSHA256AND192BITAES-CBC-BC"
                        | "PBEWITHSHA256AND256BITAES-CBC-BC"
                    )
                        || ::crysl_runtime::rule::wildcard_match(
                            "PBEWITHHMACSHA512-2*ANDAES_*",
                            text,
                        )
                }),
        )
}

/// `Cipher.crysl:144`: `alg(transformation) in {SoundCiphers, WeakCiphers} && (!(alg(transformation) in SoundBlockCiphers) || mode(transformation) in KnownModes)`
fn test_unknown_algorithm(env: &dyn Env) -> Truth {
    env.value(OBJECT_TRANSFORMATION)
        .renamed(super::values::via_transformations)
        .renamed(super::values::via_pbe_aliases)
        .renamed(super::values::via_pbe_cipher_names)
        .part(0, "/")
        .renamed(super::values::via_cipher_aliases)
        .text_in(|text| {
            matches!(
                text,
                "AES" | "ARIA" | "CAMELLIA" | "CAST6" | "RC6" | "SEED" | "SERPENT"
                | "SM4" | "TWOFISH" | "CHACHA20" | "CHACHA" | "CHACHA7539" | "SALSA20"
                | "XSALSA20" | "RSA" | "ELGAMAL" | "ECIES" | "SM2" | "CHACHA20-POLY1305"
                | "DESEDE" | "BLOWFISH" | "CAST5" | "GOST28147" | "IDEA" | "RC5" | "XTEA"
            )
                || [
                    "PBEWITH*TRIPLEDES*",
                    "PBEWITH*DESEDE*",
                    "PBEWITH*IDEA*",
                    "PBEWITHMD5*",
                ]
                    .iter()
                    .any(|pattern| ::crysl_runtime::rule::wildcard_match(pattern, text))
        })
        .and(
            (!env
                .value(OBJECT_TRANSFORMATION)
                .renamed(super::values::via_transformations)
                .renamed(super::values::via_pbe_aliases)
                .renamed(super::values::via_pbe_cipher_names)
                .part(0, "/")
                .renamed(super::values::via_cipher_aliases)
                .text_in(super::values::in_sound_block_ciphers))
                .or(
                    env
                        .value(OBJECT_TRANSFORMATION)
                        .renamed(super::values::via_transformations)
                        .renamed(super::values::via_pbe_aliases)
                        .renamed(super::values::via_pbe_cipher_names)
                        .part(1, "/")
                        .text_in(super::values::in_known_modes),
                ),
        )
}

/// `Cipher.crysl:151`: `!(alg(transformation) in WeakCiphers) || alg(transformation) in BrokenCiphers`
fn test_weak_cipher(env: &dyn Env) -> Truth {
    (!env
        .value(OBJECT_TRANSFORMATION)
        .renamed(super::values::via_transformations)
        .renamed(super::values::via_pbe_aliases)
        .renamed(super::values::via_pbe_cipher_names)
        .part(0, "/")
        .renamed(super::values::via_cipher_aliases)
        .text_in(super::values::in_weak_ciphers))
        .or(
            env
                .value(OBJECT_TRANSFORMATION)
                .renamed(super::values::via_transformations)
                .renamed(super::values::via_pbe_aliases)
                .renamed(super::values::via_pbe_cipher_names)
                .part(0, "/")
                .renamed(super::values::via_cipher_aliases)
                .text_in(super::values::in_broken_ciphers),
        )
}

/// `Cipher.crysl:162`: `(direction == Cipher.ENCRYPT_MODE || direction == Cipher.WRAP_MODE && !(mode(transformation) in KeyWrapModes)) && holdsIv[spec] => notHardCoded[spec]`
fn test_constant_iv(env: &dyn Env) -> Truth {
    env.value(OBJECT_DIRECTION)
        .compare(&Value::Int(1), ::std::cmp::Ordering::is_eq)
        .or(
            env
                .value(OBJECT_DIRECTION)
                .compare(&Value::Int(3), ::std::cmp::Ordering::is_eq)
                .and(
                    !env
                        .value(OBJECT_TRANSFORMATION)
                        .renamed(super::values::via_transformations)
                        .renamed(super::values::via_pbe_aliases)
                        .renamed(super::values::via_pbe_cipher_names)
                        .part(1, "/")
                        .text_in(super::values::in_key_wrap_modes),
                ),
        )
        .and(
            env
                .instance_of(OBJECT_SPEC, "Ljavax/crypto/spec/IvParameterSpec;")
                .or(env.instance_of(OBJECT_SPEC, "Ljavax/crypto/spec/GCMParameterSpec;"))
                .or(
                    env
                        .instance_of(
                            OBJECT_SPEC,
                            "Ljavax/crypto/spec/ChaCha20ParameterSpec;",
                        ),
                ),
        )
        .implies(env.not_hard_coded(OBJECT_SPEC))
}

/// `Cipher.crysl:175`: `encrypts && holdsIv[spec] => notPredictable[spec]`
fn test_predictable_iv(env: &dyn Env) -> Truth {
    env.value(OBJECT_DIRECTION)
        .int_in(|number| matches!(number, 1 | 3))
        .and(
            env
                .instance_of(OBJECT_SPEC, "Ljavax/crypto/spec/IvParameterSpec;")
                .or(env.instance_of(OBJECT_SPEC, "Ljavax/crypto/spec/GCMParameterSpec;"))
                .or(
                    env
                        .instance_of(
                            OBJECT_SPEC,
                            "Ljavax/crypto/spec/ChaCha20ParameterSpec;",
                        ),
                ),
        )
        .implies(env.not_predictable(OBJECT_SPEC))
}

/// `Cipher.crysl:177`: `encrypts && mode(transformation) in NonceModes => notHardCoded[parameters]`
fn test_constant_iv_2(env: &dyn Env) -> Truth {
    env.value(OBJECT_DIRECTION)
        .int_in(|number| matches!(number, 1 | 3))
        .and(
            env
                .value(OBJECT_TRANSFORMATION)
                .renamed(super::values::via_transformations)
                .renamed(super::values::via_pbe_aliases)
                .renamed(super::values::via_pbe_cipher_names)
                .part(1, "/")
                .text_in(super::values::in_nonce_modes),
        )
        .implies(env.not_hard_coded(OBJECT_PARAMETERS))
}

/// `android.cryslset:29`: `!(providerName in {"AndroidKeyStore"})`
fn test_keystore_provider(env: &dyn Env) -> Truth {
    !env.value(OBJECT_PROVIDER_NAME).text_in(|text| matches!(text, "ANDROIDKEYSTORE"))
}

/// `android.cryslset:37`: `!(providerName in {"BC"})`
fn test_bc_provider(env: &dyn Env) -> Truth {
    !env.value(OBJECT_PROVIDER_NAME).text_in(|text| matches!(text, "BC"))
}

/// `Cipher.crysl:189`: `alg(transformation) in CiphersWithOwnKeys`
fn test_when_generated_key(env: &dyn Env) -> Truth {
    env.value(OBJECT_TRANSFORMATION)
        .renamed(super::values::via_transformations)
        .renamed(super::values::via_pbe_aliases)
        .renamed(super::values::via_pbe_cipher_names)
        .part(0, "/")
        .renamed(super::values::via_cipher_aliases)
        .text_in(super::values::in_ciphers_with_own_keys)
}

/// `Cipher.crysl:201`: `encrypts`
fn test_when_used_nonce(env: &dyn Env) -> Truth {
    env.value(OBJECT_DIRECTION).int_in(|number| matches!(number, 1 | 3))
}

/// `Cipher.crysl:226`: `encrypts`
fn test_when_short_nonce(env: &dyn Env) -> Truth {
    env.value(OBJECT_DIRECTION).int_in(|number| matches!(number, 1 | 3))
}

/// `Cipher.crysl:251`: `encrypts && takesNonce`
fn test_when_used_nonce_2(env: &dyn Env) -> Truth {
    env.value(OBJECT_DIRECTION)
        .int_in(|number| matches!(number, 1 | 3))
        .and(
            env
                .value(OBJECT_TRANSFORMATION)
                .renamed(super::values::via_transformations)
                .renamed(super::values::via_pbe_aliases)
                .renamed(super::values::via_pbe_cipher_names)
                .part(1, "/")
                .text_in(super::values::in_nonce_modes)
                .or(
                    env
                        .value(OBJECT_TRANSFORMATION)
                        .renamed(super::values::via_transformations)
                        .renamed(super::values::via_pbe_aliases)
                        .renamed(super::values::via_pbe_cipher_names)
                        .part(0, "/")
                        .renamed(super::values::via_cipher_aliases)
                        .text_in(super::values::in_nonce_ciphers),
                ),
        )
}

/// `Cipher.crysl:252`: `direction == Cipher.ENCRYPT_MODE && takesNonce`
fn test_when_spent_nonce(env: &dyn Env) -> Truth {
    env.value(OBJECT_DIRECTION)
        .compare(&Value::Int(1), ::std::cmp::Ordering::is_eq)
        .and(
            env
                .value(OBJECT_TRANSFORMATION)
                .renamed(super::values::via_transformations)
                .renamed(super::values::via_pbe_aliases)
                .renamed(super::values::via_pbe_cipher_names)
                .part(1, "/")
                .text_in(super::values::in_nonce_modes)
                .or(
                    env
                        .value(OBJECT_TRANSFORMATION)
                        .renamed(super::values::via_transformations)
                        .renamed(super::values::via_pbe_aliases)
                        .renamed(super::values::via_pbe_cipher_names)
                        .part(0, "/")
                        .renamed(super::values::via_cipher_aliases)
                        .text_in(super::values::in_nonce_ciphers),
                ),
        )
}

/// `Cipher.crysl:263`: `alg(transformation) in BlockCiphers`
fn test_when_mode(env: &dyn Env) -> Truth {
    env.value(OBJECT_TRANSFORMATION)
        .renamed(super::values::via_transformations)
        .renamed(super::values::via_pbe_aliases)
        .renamed(super::values::via_pbe_cipher_names)
        .part(0, "/")
        .renamed(super::values::via_cipher_aliases)
        .text_in(super::values::in_block_ciphers)
}

/// `Cipher.crysl:264`: `alg(transformation) in {BlockCiphers, PaddedPublicKeyCiphers}`
fn test_when_padding(env: &dyn Env) -> Truth {
    env.value(OBJECT_TRANSFORMATION)
        .renamed(super::values::via_transformations)
        .renamed(super::values::via_pbe_aliases)
        .renamed(super::values::via_pbe_cipher_names)
        .part(0, "/")
        .renamed(super::values::via_cipher_aliases)
        .text_in(|text| {
            matches!(
                text,
                "AES" | "ARIA" | "CAMELLIA" | "CAST6" | "RC6" | "SEED" | "SERPENT"
                | "SM4" | "TWOFISH" | "DES" | "DESEDE" | "BLOWFISH" | "CAST5"
                | "GOST28147" | "IDEA" | "RC2" | "RC5" | "SKIPJACK" | "TEA" | "XTEA"
                | "RSA" | "ELGAMAL"
            )
        })
}

/// `Cipher.crysl:265`: `transformation in FixedKeySizeCiphers`
fn test_when_size(env: &dyn Env) -> Truth {
    env.value(OBJECT_TRANSFORMATION)
        .renamed(super::values::via_transformations)
        .renamed(super::values::via_pbe_aliases)
        .renamed(super::values::via_pbe_cipher_names)
        .text_in(super::values::in_fixed_key_size_ciphers)
}

/// `Cipher.crysl:268`: `direction in {1, 3}`
fn test_when_function(env: &dyn Env) -> Truth {
    env.value(OBJECT_DIRECTION).int_in(|number| matches!(number, 1 | 3))
}

/// `Cipher.crysl:269`: `direction in {2, 4}`
fn test_when_function_2(env: &dyn Env) -> Truth {
    env.value(OBJECT_DIRECTION).int_in(|number| matches!(number, 2 | 4))
}

/// `Cipher.crysl:104`
const CHECK_BROKEN_CIPHER: Check = Check {
    code: "jca/Cipher/broken-cipher",
    severity: Severity::Error,
    message: "{0} is a broken cipher",
    summary: "{alg(transformation)} is a broken cipher",
    shown: &[0],
    help: "use \"AES/GCM/NoPadding\" or \"ChaCha20-Poly1305\"",
    cwe: &[327],
    source: "NIST SP 800-131A",
    text: "!(alg(transformation) in BrokenCiphers)",
    doubtful: false,
    wrong: "Cipher.getInstance(\"DES/CBC/PKCS5Padding\");",
    right: "Cipher.getInstance(\"AES/GCM/NoPadding\");",
};

/// `Cipher.crysl:110`
const CHECK_ECB: Check = Check {
    code: "jca/Cipher/ecb",
    severity: Severity::Error,
    message: "{0} encrypts in ECB mode, which shows which blocks are equal",
    summary: "{written(transformation)} encrypts in ECB mode, which shows which blocks are equal",
    shown: &[1],
    help: "use \"AES/GCM/NoPadding\"; a name without a mode means ECB",
    cwe: &[327],
    source: "OWASP Cryptographic Storage Cheat Sheet",
    text: "alg(transformation) in BlockCiphers => !(mode(transformation) in {\"ECB\", \"NONE\", \"\"})",
    doubtful: false,
    wrong: "Cipher.getInstance(\"AES\");",
    right: "Cipher.getInstance(\"AES/GCM/NoPadding\");",
};

/// `Cipher.crysl:117`
const CHECK_NO_PADDING: Check = Check {
    code: "jca/Cipher/no-padding",
    severity: Severity::Error,
    message: "{0} has no padding, so ciphertexts can be guessed and forged",
    summary: "{written(transformation)} has no padding, so ciphertexts can be guessed and forged",
    shown: &[1],
    help: "use \"RSA/ECB/OAEPWithSHA-256AndMGF1Padding\"",
    cwe: &[780],
    source: "NIST SP 800-56B",
    text: "alg(transformation) in PaddedPublicKeyCiphers => !(pad(transformation) in {\"NoPadding\", \"\"})",
    doubtful: false,
    wrong: "Cipher.getInstance(\"RSA/ECB/NoPadding\");",
    right: "Cipher.getInstance(\"RSA/ECB/OAEPWithSHA-256AndMGF1Padding\");",
};

/// `Cipher.crysl:124`
const CHECK_DEFAULT_PADDING: Check = Check {
    code: "jca/Cipher/default-padding",
    severity: Severity::Warning,
    message: "{0} leaves the padding to the provider: PKCS#1 v1.5 in the JDK, none on Android",
    summary: "{written(transformation)} leaves the padding to the provider: PKCS#1 v1.5 in the JDK, none on Android",
    shown: &[1],
    help: "use \"RSA/ECB/OAEPWithSHA-256AndMGF1Padding\"",
    cwe: &[780],
    source: "NIST SP 800-131A",
    text: "!(written(transformation) in {\"RSA\"})",
    doubtful: false,
    wrong: "Cipher.getInstance(\"RSA\");",
    right: "Cipher.getInstance(\"RSA/ECB/OAEPWithSHA-256AndMGF1Padding\");",
};

/// `Cipher.crysl:130`
const CHECK_PKCS1_PADDING: Check = Check {
    code: "jca/Cipher/pkcs1-padding",
    severity: Severity::Warning,
    message: "{0} is open to padding-oracle attacks",
    summary: "{pad(transformation)} is open to padding-oracle attacks",
    shown: &[2],
    help: "use \"RSA/ECB/OAEPWithSHA-256AndMGF1Padding\"",
    cwe: &[780],
    source: "NIST SP 800-131A",
    text: "alg(transformation) in PaddedPublicKeyCiphers => pad(transformation) in OaepPaddings",
    doubtful: false,
    wrong: "Cipher.getInstance(\"RSA/ECB/PKCS1Padding\");",
    right: "Cipher.getInstance(\"RSA/ECB/OAEPWithSHA-256AndMGF1Padding\");",
};

/// `Cipher.crysl:137`
const CHECK_UNAUTHENTICATED: Check = Check {
    code: "jca/Cipher/unauthenticated",
    severity: Severity::Note,
    message: "{0} does not detect a changed ciphertext",
    summary: "{written(transformation)} does not detect a changed ciphertext",
    shown: &[1],
    help: "use \"AES/GCM/NoPadding\", or check a MAC of the IV and the ciphertext before decrypting",
    cwe: &[353],
    source: "OWASP Cryptographic Storage Cheat Sheet",
    text: "!(alg(transformation) in SoundBlockCiphers && mode(transformation) in UnauthenticatedModes || alg(transformation) in {SoundStreamCiphers, PbeCiphers})",
    doubtful: false,
    wrong: "Cipher.getInstance(\"AES/CBC/PKCS5Padding\");",
    right: "Cipher.getInstance(\"AES/GCM/NoPadding\");",
};

/// `Cipher.crysl:144`
const CHECK_UNKNOWN_ALGORITHM: Check = Check {
    code: "jca/Cipher/unknown-algorithm",
    severity: Severity::Warning,
    message: "{0} is not a transformation that the rules know",
    summary: "{written(transformation)} is not a transformation that the rules know",
    shown: &[1],
    help: "check the name, and add it to the rule set if it is sound",
    cwe: &[327],
    source: "NIST SP 800-131A",
    text: "alg(transformation) in {SoundCiphers, WeakCiphers} && (!(alg(transformation) in SoundBlockCiphers) || mode(transformation) in KnownModes)",
    doubtful: true,
    wrong: "Cipher.getInstance(\"AES/GMC/NoPadding\");",
    right: "Cipher.getInstance(\"AES/GCM/NoPadding\");",
};

/// `Cipher.crysl:151`
const CHECK_WEAK_CIPHER: Check = Check {
    code: "jca/Cipher/weak-cipher",
    severity: Severity::Warning,
    message: "{0} is an outdated cipher",
    summary: "{alg(transformation)} is an outdated cipher",
    shown: &[0],
    help: "use \"AES/GCM/NoPadding\" or \"ChaCha20-Poly1305\"",
    cwe: &[327],
    source: "NIST SP 800-131A",
    text: "!(alg(transformation) in WeakCiphers) || alg(transformation) in BrokenCiphers",
    doubtful: false,
    wrong: "Cipher.getInstance(\"DESede/CBC/PKCS5Padding\");",
    right: "Cipher.getInstance(\"AES/GCM/NoPadding\");",
};

/// `Cipher.crysl:162`
const CHECK_CONSTANT_IV: Check = Check {
    code: "jca/Cipher/constant-iv",
    severity: Severity::Error,
    message: "the IV or nonce for this encryption is a constant",
    summary: "the IV or nonce for this encryption is a constant",
    shown: &[],
    help: "fill a new one from SecureRandom for each message, and send it along",
    cwe: &[329, 1204],
    source: "NIST SP 800-38A; NIST SP 800-38D",
    text: "(direction == Cipher.ENCRYPT_MODE || direction == Cipher.WRAP_MODE && !(mode(transformation) in KeyWrapModes)) && holdsIv[spec] => notHardCoded[spec]",
    doubtful: false,
    wrong: "cipher.init(Cipher.ENCRYPT_MODE, key, new GCMParameterSpec(128, new byte[12]));",
    right: "byte[] iv = new byte[12];\nnew SecureRandom().nextBytes(iv);\ncipher.init(Cipher.ENCRYPT_MODE, key, new GCMParameterSpec(128, iv));",
};

/// `Cipher.crysl:175`
const CHECK_PREDICTABLE_IV: Check = Check {
    code: "jca/Cipher/predictable-iv",
    severity: Severity::Error,
    message: "the IV or nonce for this encryption comes from the clock or a predictable generator",
    summary: "the IV or nonce for this encryption comes from the clock or a predictable generator",
    shown: &[],
    help: "fill it from SecureRandom",
    cwe: &[338, 1204],
    source: "NIST SP 800-38A; NIST SP 800-38D",
    text: "encrypts && holdsIv[spec] => notPredictable[spec]",
    doubtful: false,
    wrong: "byte[] iv = new byte[12];\nnew Random().nextBytes(iv);\ncipher.init(Cipher.ENCRYPT_MODE, key, new GCMParameterSpec(128, iv));",
    right: "byte[] iv = new byte[12];\nnew SecureRandom().nextBytes(iv);\ncipher.init(Cipher.ENCRYPT_MODE, key, new GCMParameterSpec(128, iv));",
};

/// `Cipher.crysl:177`
const CHECK_CONSTANT_IV_2: Check = Check {
    code: "jca/Cipher/constant-iv",
    severity: Severity::Error,
    message: "the IV or nonce for this encryption is a constant",
    summary: "the IV or nonce for this encryption is a constant",
    shown: &[],
    help: "fill a new one from SecureRandom for each message, and send it along",
    cwe: &[329, 1204],
    source: "NIST SP 800-38A; NIST SP 800-38D",
    text: "encrypts && mode(transformation) in NonceModes => notHardCoded[parameters]",
    doubtful: false,
    wrong: "cipher.init(Cipher.ENCRYPT_MODE, key, new GCMParameterSpec(128, new byte[12]));",
    right: "byte[] iv = new byte[12];\nnew SecureRandom().nextBytes(iv);\ncipher.init(Cipher.ENCRYPT_MODE, key, new GCMParameterSpec(128, iv));",
};

/// `android.cryslset:29`
const CHECK_KEYSTORE_PROVIDER: Check = Check {
    code: "android/Cipher/keystore-provider",
    severity: Severity::Error,
    message: "the provider \"AndroidKeyStore\" keeps keys, and getInstance fails on it here",
    summary: "the provider \"AndroidKeyStore\" keeps keys, and getInstance fails on it here",
    shown: &[],
    help: "name no provider; the key selects the right one",
    cwe: &[628],
    source: "Android Keystore system",
    text: "!(providerName in {\"AndroidKeyStore\"})",
    doubtful: false,
    wrong: "Cipher.getInstance(\"AES/GCM/NoPadding\", \"AndroidKeyStore\");",
    right: "Cipher.getInstance(\"AES/GCM/NoPadding\");",
};

/// `android.cryslset:37`
const CHECK_BC_PROVIDER: Check = Check {
    code: "android/Cipher/bc-provider",
    severity: Severity::Note,
    message: "since Android 9 the built-in provider \"BC\" refuses most algorithms",
    summary: "since Android 9 the built-in provider \"BC\" refuses most algorithms",
    shown: &[],
    help: "on Android, name no provider",
    cwe: &[477],
    source: "Android 9 behaviour changes",
    text: "!(providerName in {\"BC\"})",
    doubtful: true,
    wrong: "Cipher.getInstance(\"AES/GCM/NoPadding\", \"BC\");",
    right: "Cipher.getInstance(\"AES/GCM/NoPadding\");",
};

/// `Cipher.crysl:189`
const CHECK_UNFIT_KEY: Check = Check {
    code: "jca/Cipher/unfit-key",
    severity: Severity::Error,
    message: "the key is not a sound key for {0}",
    summary: "the key is not a sound key for {alg(transformation)}",
    shown: &[0],
    help: "use a key that was generated, derived or unwrapped for this cipher",
    cwe: &[320],
    source: "NIST SP 800-57 Part 1",
    text: "alg(transformation) in CiphersWithOwnKeys => generatedKey[key, CipherKeyAlgorithms(alg(transformation))]",
    doubtful: false,
    wrong: "Key key = KeyGenerator.getInstance(\"HmacSHA256\").generateKey();\nCipher.getInstance(\"AES/GCM/NoPadding\").init(Cipher.ENCRYPT_MODE, key);",
    right: "Key key = KeyGenerator.getInstance(\"AES\").generateKey();\nCipher.getInstance(\"AES/GCM/NoPadding\").init(Cipher.ENCRYPT_MODE, key);",
};

/// `Cipher.crysl:201`
const CHECK_NONCE_REUSE: Check = Check {
    code: "jca/Cipher/nonce-reuse",
    severity: Severity::Error,
    message: "this IV or nonce has already been used with this key",
    summary: "this IV or nonce has already been used with this key",
    shown: &[],
    help: "make a new one for each message",
    cwe: &[323],
    source: "NIST SP 800-38D",
    text: "encrypts => !usedNonce[spec, key]",
    doubtful: false,
    wrong: "Cipher cipher = Cipher.getInstance(\"AES/GCM/NoPadding\");\ncipher.init(Cipher.ENCRYPT_MODE, key, new GCMParameterSpec(128, iv));\ncipher.init(Cipher.ENCRYPT_MODE, key, new GCMParameterSpec(128, iv));",
    right: "Cipher cipher = Cipher.getInstance(\"AES/GCM/NoPadding\");\ncipher.init(Cipher.ENCRYPT_MODE, key, new GCMParameterSpec(128, iv));\nrandom.nextBytes(iv);\ncipher.init(Cipher.ENCRYPT_MODE, key, new GCMParameterSpec(128, iv));",
};

/// `Cipher.crysl:215`
const CHECK_MISSING_INIT: Check = Check {
    code: "jca/Cipher/missing-init",
    severity: Severity::Error,
    message: "a second message is encrypted without a new init, and so with the same IV or nonce",
    summary: "a second message is encrypted without a new init, and so with the same IV or nonce",
    shown: &[],
    help: "call init with a new IV for each message",
    cwe: &[323],
    source: "NIST SP 800-38D",
    text: "!spentNonce[this, input]",
    doubtful: false,
    wrong: "Cipher cipher = Cipher.getInstance(\"AES/GCM/NoPadding\");\ncipher.init(Cipher.ENCRYPT_MODE, key);\ncipher.doFinal(data);\ncipher.doFinal(data);",
    right: "Cipher cipher = Cipher.getInstance(\"AES/GCM/NoPadding\");\ncipher.init(Cipher.ENCRYPT_MODE, key);\ncipher.doFinal(data);\ncipher.init(Cipher.ENCRYPT_MODE, key);\ncipher.doFinal(data);",
};

/// `Cipher.crysl:226`
const CHECK_SHORT_NONCE: Check = Check {
    code: "jca/Cipher/short-nonce",
    severity: Severity::Warning,
    message: "the GCM nonce has fewer than 12 bytes, so random ones soon repeat",
    summary: "the GCM nonce has fewer than 12 bytes, so random ones soon repeat",
    shown: &[],
    help: "use 12 random bytes",
    cwe: &[323],
    source: "NIST SP 800-38D",
    text: "encrypts => !shortNonce[spec]",
    doubtful: false,
    wrong: "byte[] iv = new byte[4];\nnew SecureRandom().nextBytes(iv);\ncipher.init(Cipher.ENCRYPT_MODE, key, new GCMParameterSpec(128, iv));",
    right: "byte[] iv = new byte[12];\nnew SecureRandom().nextBytes(iv);\ncipher.init(Cipher.ENCRYPT_MODE, key, new GCMParameterSpec(128, iv));",
};

/// `Cipher.crysl:236`
const CHECK_RAW_SHARED_SECRET: Check = Check {
    code: "jca/Cipher/raw-shared-secret",
    severity: Severity::Warning,
    message: "the result of a key agreement is used as a key without derivation",
    summary: "the result of a key agreement is used as a key without derivation",
    shown: &[],
    help: "pass it through HKDF first",
    cwe: &[325],
    source: "NIST SP 800-56C",
    text: "!sharedSecret[key]",
    doubtful: false,
    wrong: "byte[] shared = agreement.generateSecret();\ncipher.init(Cipher.ENCRYPT_MODE, new SecretKeySpec(shared, \"AES\"));",
    right: "byte[] shared = agreement.generateSecret();\ncipher.init(Cipher.ENCRYPT_MODE, new SecretKeySpec(hkdf.apply(shared), \"AES\"));",
};

/// `Cipher.crysl:246`
const CHECK_KEY_REUSE: Check = Check {
    code: "jca/Cipher/key-reuse",
    severity: Severity::Warning,
    message: "this key is also used for a MAC or a signature",
    summary: "this key is also used for a MAC or a signature",
    shown: &[],
    help: "derive or generate one key for each purpose",
    cwe: &[323],
    source: "NIST SP 800-57 Part 1",
    text: "!authenticationKey[key]",
    doubtful: false,
    wrong: "mac.init(key);\ncipher.init(Cipher.ENCRYPT_MODE, key);",
    right: "mac.init(macKey);\ncipher.init(Cipher.ENCRYPT_MODE, key);",
};

/// `Cipher.crysl:91`
const CHECK_CALL_ORDER: Check = Check {
    code: "jca/Cipher/call-order",
    severity: Severity::Error,
    message: "",
    summary: "",
    shown: &[],
    help: "call init first, and give all associated data before the first update",
    cwe: &[325],
    source: "Java SE API, javax.crypto.Cipher",
    text: "Get, Init, (Init | Aad | Finish | wrap | unwrap | (Update+, (Init | Finish)))*",
    doubtful: false,
    wrong: "Cipher cipher = Cipher.getInstance(\"AES/GCM/NoPadding\");\ncipher.doFinal(data);",
    right: "Cipher cipher = Cipher.getInstance(\"AES/GCM/NoPadding\");\ncipher.init(Cipher.ENCRYPT_MODE, key);\ncipher.doFinal(data);",
};

/// `Cipher.crysl:91`
const CHECK_UNUSED: Check = Check {
    code: "jca/Cipher/unused",
    severity: Severity::Note,
    message: "the cipher is never initialised",
    summary: "the cipher is never initialised",
    shown: &[],
    help: "use it or remove it",
    cwe: &[1164],
    source: "Java SE API, javax.crypto.Cipher",
    text: "Get, Init, (Init | Aad | Finish | wrap | unwrap | (Update+, (Init | Finish)))*",
    doubtful: false,
    wrong: "Cipher cipher = Cipher.getInstance(\"AES/GCM/NoPadding\");",
    right: "Cipher cipher = Cipher.getInstance(\"AES/GCM/NoPadding\");\ncipher.init(Cipher.ENCRYPT_MODE, key);\ncipher.doFinal(data);",
};

/// `Cipher.crysl:91`
const CHECK_UNFINISHED: Check = Check {
    code: "jca/Cipher/unfinished",
    severity: Severity::Warning,
    message: "the cipher is fed but doFinal is never called",
    summary: "the cipher is fed but doFinal is never called",
    shown: &[],
    help: "call doFinal, which handles the last block and writes or checks the tag",
    cwe: &[325],
    source: "Java SE API, javax.crypto.Cipher",
    text: "Get, Init, (Init | Aad | Finish | wrap | unwrap | (Update+, (Init | Finish)))*",
    doubtful: false,
    wrong: "Cipher cipher = Cipher.getInstance(\"AES/GCM/NoPadding\");\ncipher.init(Cipher.ENCRYPT_MODE, key);\ncipher.update(data);",
    right: "Cipher cipher = Cipher.getInstance(\"AES/GCM/NoPadding\");\ncipher.init(Cipher.ENCRYPT_MODE, key);\ncipher.doFinal(data);",
};
