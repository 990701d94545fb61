use ::crysl_runtime::rule::*;
const OBJECT_FACTORY: ObjectId = 0;
const OBJECT_SOCKET: ObjectId = 1;
const EVENT_GET_DEFAULT: EventId = 0;
const EVENT_CREATE: EventId = 1;
const EVENT_CONNECT: EventId = 2;
const EVENT_CONNECT_OVER: EventId = 3;

/// The rule's sections.
pub static RULE: Rule = Rule {
    name: "javax.net.ssl.SSLSocketFactory",
    class: "javax/net/ssl/SSLSocketFactory",
    objects: &[
        Object {
            name: "factory",
            descriptor: "Ljavax/net/SocketFactory;",
        },
        Object {
            name: "socket",
            descriptor: "Ljava/net/Socket;",
        },
    ],
    events: &[
        Event {
            label: "getDefault",
            method: "getDefault",
            params: &[],
            result: Some(OBJECT_FACTORY),
            ..Event::PLAIN
        },
        Event {
            label: "create",
            method: "createSocket",
            params: &[],
            result: Some(OBJECT_SOCKET),
            ..Event::PLAIN
        },
        Event {
            label: "connect",
            method: "createSocket",
            params: &[None, None],
            result: Some(OBJECT_SOCKET),
            ..Event::PLAIN
        },
        Event {
            label: "connectOver",
            method: "createSocket",
            params: &[None, None, None, None],
            result: Some(OBJECT_SOCKET),
            ..Event::PLAIN
        },
    ],
    patterns: &[],
    constants: &[],
    forbidden: &[],
    order: None,
    constraints: &[],
    requires: &[],
    ensures: &[
        Effect {
            condition: None,
            predicate: Predicate {
                name: "platformFactory",
                arguments: &[Argument::Object(OBJECT_FACTORY)],
            },
            after: &[EVENT_GET_DEFAULT],
        },
        Effect {
            condition: Some(Condition {
                id: 0,
                objects: &[],
                elements: &[],
                events: &[],
            }),
            predicate: Predicate {
                name: "unverifiedPeer",
                arguments: &[Argument::Object(OBJECT_SOCKET), Argument::Any],
            },
            after: &[EVENT_CREATE, EVENT_CONNECT, EVENT_CONNECT_OVER],
        },
    ],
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
            ("createSocket", 0) => &[EVENT_CREATE],
            ("createSocket", 2) => &[EVENT_CONNECT],
            ("createSocket", 4) => &[EVENT_CONNECT_OVER],
            ("getDefault", 0) => &[EVENT_GET_DEFAULT],
            _ => &[],
        }
    }
    fn condition(&self, id: ConditionId, env: &dyn Env) -> Truth {
        match id {
            0 => test_when_unverified_peer(env),
            _ => Truth::Irrelevant,
        }
    }
    fn term<'e>(&self, _: TermId, _: &'e dyn Env) -> Value<'e> {
        Value::Unbound
    }
}

/// `SSLSocketFactory.crysl:17`: `platformFactory[this]`
fn test_when_unverified_peer(env: &dyn Env) -> Truth {
    env.holds("platformFactory", None)
}
