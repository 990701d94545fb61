//! What an operation asks of Groovy's runtime: through `invokedynamic` since Groovy 4, and through a class's array of
//! call sites before.

use rustc_hash::FxHashMap;

use super::values::{STRING, Values, descriptor_of};
use crate::ir::{Body, Const, DynamicSite, MemberRef, Name, Op, Var, parameter_types, return_type};
use crate::program::{ClassCode, ClassId, Program};

const INDY_7: &str = "org/codehaus/groovy/vmplugin/v7/IndyInterface";
const INDY_8: &str = "org/codehaus/groovy/vmplugin/v8/IndyInterface";
const CALL_SITE: &str = "org/codehaus/groovy/runtime/callsite/CallSite";
const GSTRING: &str = "org/codehaus/groovy/runtime/GStringImpl";
const TO_STRING: &str = "org/codehaus/groovy/runtime/typehandling/ShortTypeHandling";
const UNBOXING: &str = "org/codehaus/groovy/runtime/typehandling/DefaultTypeTransformation";
pub const ADAPTER: &str = "org/codehaus/groovy/runtime/ScriptBytecodeAdapter";

/// A class that uses one of these has something to link.
pub const RUNTIME: [&str; 7] = [INDY_7, INDY_8, CALL_SITE, GSTRING, TO_STRING, UNBOXING, ADAPTER];

/// The flag of a call whose arguments are spread from a list.
const SPREAD: i64 = 16;

pub enum Request {
    Invoke {
        receiver: Var,
        name: Name,
        args: Vec<Var>,
    },
    Construct {
        class: Var,
        args: Vec<Var>,
    },
    Get {
        receiver: Var,
        name: Name,
    },
    Set {
        receiver: Var,
        name: Name,
        value: Var,
    },
    /// To a type by its descriptor.
    Cast {
        value: Var,
        to: Name,
    },
    /// The constructor of a `GString`, with its two arrays.
    Interpolate {
        object: Var,
        values: Var,
        texts: Var,
    },
}

/// The method or property that each of a class's call sites names, by number.
pub struct SiteNames(FxHashMap<i64, Name>);

impl SiteNames {
    pub fn read(program: &Program, class: ClassId, code: &dyn ClassCode) -> Self {
        let mut names = FxHashMap::default();
        let methods = (0..).zip(&program.class(class).methods);
        let fillers = methods.filter(|(_, it)| it.code_size > 0 && it.name.starts_with("$createCallSiteArray_"));
        for body in fillers.filter_map(|(index, _)| code.lift(index).ok()) {
            let values = Values::new(&body, None, "");
            for inst in body.blocks.iter().flat_map(|block| &block.insts) {
                if let Op::ArrayStore { index, value, .. } = inst.op
                    && let Some(Const::Int(number)) = values.constant(&body, index)
                    && let Some(Const::Text(name)) = values.constant(&body, value)
                {
                    names.insert(*number, name.clone());
                }
            }
        }
        Self(names)
    }
}

/// Also takes note of the types that the compiler gave the arguments.
pub fn recognise(op: &Op, body: &Body, values: &mut Values, names: &SiteNames) -> Option<Request> {
    let request = of_operation(op, body, values, names)?;
    // This is how `as` is written.
    if let Request::Invoke { receiver, name, args } = &request
        && let ("asType", &[class]) = (&**name, &args[..])
        && let Some(Const::Class(class)) = values.constant(body, class)
    {
        return Some(Request::Cast { value: *receiver, to: descriptor_of(class) });
    }
    Some(request)
}

fn of_operation(op: &Op, body: &Body, values: &mut Values, names: &SiteNames) -> Option<Request> {
    match op {
        Op::Dynamic { site, args } if matches!(&*site.bootstrap.class, INDY_7 | INDY_8) => {
            args.iter().zip(parameter_types(&site.descriptor)).for_each(|(&arg, ty)| values.declare(arg, ty));
            of_dynamic_site(site, args)
        }
        Op::Call { method, args, .. } if *method.class == *CALL_SITE => {
            let (&site, args) = args.split_first()?;
            let Op::ArrayLoad { index, .. } = values.definition(site)?.of(body).op else { return None };
            let Const::Int(number) = values.constant(body, index)? else { return None };
            of_call_site(method, names.0.get(number)?.clone(), args)
        }
        Op::Call { method, args, .. } => of_helper(method, args, |var| values.constant(body, var)),
        _ => None,
    }
}

fn of_dynamic_site(site: &DynamicSite, args: &[Var]) -> Option<Request> {
    let ([Const::Text(name), Const::Int(flags)], [receiver, args @ ..]) = (&site.constants[..], args) else {
        return None;
    };
    let (receiver, name) = (*receiver, name.clone());
    match &*site.name {
        _ if flags & SPREAD != 0 => None,
        "invoke" => Some(Request::Invoke { receiver, name, args: args.to_vec() }),
        "init" => Some(Request::Construct { class: receiver, args: args.to_vec() }),
        "getProperty" => Some(Request::Get { receiver, name }),
        "cast" => Some(Request::Cast { value: receiver, to: return_type(&site.descriptor).into() }),
        _ => None,
    }
}

fn of_call_site(method: &MemberRef, name: Name, args: &[Var]) -> Option<Request> {
    // Spread arguments, and more than four, come in an array.
    let (&receiver, args) = args.split_first().filter(|_| !method.descriptor.contains('['))?;
    match &*method.name {
        "call" | "callSafe" | "callCurrent" | "callStatic" => {
            Some(Request::Invoke { receiver, name, args: args.to_vec() })
        }
        "callConstructor" => Some(Request::Construct { class: receiver, args: args.to_vec() }),
        getter if getter.contains("GetProperty") => Some(Request::Get { receiver, name }),
        _ => None,
    }
}

fn of_helper<'a>(method: &MemberRef, args: &[Var], constant: impl Fn(Var) -> Option<&'a Const>) -> Option<Request> {
    match (&*method.class, &*method.name, args) {
        (GSTRING, "<init>", &[object, values, texts]) => Some(Request::Interpolate { object, values, texts }),
        (TO_STRING, "castToString", &[value]) => Some(Request::Cast { value, to: STRING.into() }),
        (UNBOXING, "intUnbox" | "longUnbox" | "booleanUnbox", &[value]) => {
            Some(Request::Cast { value, to: return_type(&method.descriptor).into() })
        }
        (ADAPTER, "castToType" | "asType" | "createPojoWrapper", &[value, class]) => {
            let Const::Class(class) = constant(class)? else { return None };
            Some(Request::Cast { value, to: descriptor_of(class) })
        }
        (ADAPTER, "setProperty" | "setGroovyObjectProperty", &[value, _sender, receiver, name]) => {
            let Const::Text(name) = constant(name)? else { return None };
            Some(Request::Set { receiver, name: name.clone(), value })
        }
        _ => None,
    }
}
