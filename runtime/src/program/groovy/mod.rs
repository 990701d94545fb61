//! Links the calls of dynamic Groovy, which name a method but no class or descriptor, to ordinary calls.
//!
//! A call is linked as Groovy would link it, when the code itself shows the receiver's class. Changes to metaclasses
//! are not seen. Whatever is not linked stays a dynamic call, whose result the analysis cannot know.

mod members;
mod request;
mod values;

use std::sync::Arc;

use super::platform::OBJECT;
use super::{Access, ClassCode, MethodId, Program};
use crate::ir::{
    Body, CallKind, Const, Damage, Inst, MemberRef, Name, Op, Piece, Position, Var, class_of, return_type,
};
use members::{Member, Members};
pub use request::{RUNTIME, SiteNames};
use request::{Request, recognise};
use values::{Location, STRING, Values, descriptor_of};

/// The extension methods of String that make key material, in the form that `@CompileStatic` calls them.
const DECODERS: (&str, [&str; 2]) =
    ("org/codehaus/groovy/runtime/EncodingGroovyMethods", ["decodeBase64", "decodeHex"]);

pub fn link(program: &Program, method: MethodId, code: &dyn ClassCode, body: &mut Body) -> Result<(), Damage> {
    let names =
        program.loaded(method.class).groovy_site_names.get_or_init(|| SiteNames::read(program, method.class, code));
    let declared = program.method(method);
    let this = (!declared.access.has(Access::STATIC)).then(|| program.class_name(method.class));
    let values = Values::new(body, this, &declared.descriptor);
    let mut linker =
        Linker { members: Members::new(program), body, values, aliases: Vec::new(), constants: Vec::new() };
    for block in 0..linker.body.blocks.len() {
        linker.values.merge(&linker.body.blocks[block].phis);
        for index in 0..linker.body.blocks[block].insts.len() {
            let at = Location { block, index };
            if let Some(request) = recognise(&at.of(linker.body).op, linker.body, &mut linker.values, names) {
                linker.answer(at, request);
            }
            linker.values.note(linker.body, at);
        }
    }
    let Linker { aliases, constants, .. } = linker;
    body.blocks[0].insts.extend(constants);
    body.substitute(&aliases)?;
    // Linking moves definitions, which is sound only in the shapes that Groovy's compiler emits.
    body.verify().map_err(|fault| format!("its Groovy calls cannot be linked: {fault}").into())
}

/// Only ever replaces an operation that can throw by another, so that the blocks and their handlers stay as they are.
struct Linker<'a> {
    members: Members<'a>,
    body: &'a mut Body,
    values: Values,
    aliases: Vec<(Var, Var)>,
    /// For the entry block.
    constants: Vec<Inst>,
}

impl Linker<'_> {
    fn answer(&mut self, at: Location, request: Request) -> Option<()> {
        let op = match request {
            Request::Invoke { receiver, name, args } => {
                self.call(receiver, &name, &args).or_else(|| self.extension(receiver, &name, &args))?
            }
            Request::Construct { class, args } => self.construct(at, class, &args)?,
            Request::Get { receiver, name } => self.get(receiver, &name)?,
            Request::Set { receiver, name, value } => self.call(receiver, &accessor("set", &name), &[value])?,
            Request::Cast { value, to } => self.cast(value, &to)?,
            Request::Interpolate { object, values, texts } => self.interpolate(at, object, values, texts)?,
        };
        let is_void = matches!(&op, Op::Call { method, .. } if return_type(&method.descriptor) == "V");
        let inst = at.of_mut(self.body);
        inst.op = op;
        if let Some(result) = inst.result.take_if(|_| is_void) {
            self.define(result, Const::Null);
        }
        Some(())
    }

    /// The class whose members a receiver has, and whether the receiver is that class itself.
    fn owner(&self, receiver: Var) -> Option<(Name, bool)> {
        match self.values.constant(self.body, receiver) {
            Some(Const::Class(class)) => Some((class.clone(), true)),
            _ => class_of(self.values.type_of(receiver)?).filter(|&class| class != OBJECT).map(|it| (it.into(), false)),
        }
    }

    fn call(&self, receiver: Var, name: &str, args: &[Var]) -> Option<Op> {
        let (class, is_class) = self.owner(receiver)?;
        let member = self.members.method(&class, name, &self.types_of(args), is_class)?;
        let kind = if member.access.has(Access::STATIC) {
            CallKind::Static
        } else if member.access.has(Access::PRIVATE) {
            CallKind::Direct
        } else {
            CallKind::Virtual
        };
        let args = (kind != CallKind::Static).then_some(&receiver).into_iter().chain(args).copied().collect();
        Some(Op::Call { kind, method: reference(class, name, &member), args })
    }

    fn extension(&self, receiver: Var, name: &str, args: &[Var]) -> Option<Op> {
        if self.values.type_of(receiver) != Some(STRING) {
            return None;
        }
        match *args {
            [other] if name == "plus" => Some(Op::Concat([self.piece(receiver), self.piece(other)].into())),
            [] if DECODERS.1.contains(&name) => {
                let descriptor = format!("({STRING})[B").into();
                let method = Arc::new(MemberRef { class: DECODERS.0.into(), name: name.into(), descriptor });
                Some(Op::Call { kind: CallKind::Static, method, args: [receiver].into() })
            }
            _ => None,
        }
    }

    /// The constant that names the class becomes the new object.
    fn construct(&mut self, at: Location, object: Var, args: &[Var]) -> Option<Op> {
        let (class, _) = self.owner(object).filter(|&(_, is_class)| is_class && self.values.is_read_once(object))?;
        let member = self.members.constructor(&class, &self.types_of(args))?;
        let definition = self.values.definition(object)?;
        definition.of_mut(self.body).op = Op::New(class.clone());
        self.values.note(self.body, definition);
        if let Some(result) = at.of_mut(self.body).result.take() {
            self.aliases.push((result, object));
            self.values.declare(result, &descriptor_of(&class));
        }
        let args = [object].iter().chain(args).copied().collect();
        Some(Op::Call { kind: CallKind::Direct, method: reference(class, "<init>", &member), args })
    }

    fn get(&mut self, receiver: Var, name: &str) -> Option<Op> {
        if name == "length" && self.values.type_of(receiver)?.starts_with('[') {
            return Some(Op::ArrayLength(receiver));
        }
        let (class, is_class) = self.owner(receiver)?;
        // Of a class that is not known, nothing says whether a property is a field or a getter.
        let prefixes = ["get", "is"].into_iter().filter(|_| self.members.is_known(&class));
        if let Some(call) = prefixes.into_iter().find_map(|prefix| self.call(receiver, &accessor(prefix, name), &[])) {
            return Some(call);
        }
        let field = self.members.field(&class, name).filter(|field| field.access.has(Access::STATIC) || !is_class)?;
        if let Some(value) = field.value {
            let constant = self.body.new_var();
            self.define(constant, Const::Int(value));
            return Some(Op::Cast("java/lang/Integer".into(), constant));
        }
        let object = (!field.access.has(Access::STATIC)).then_some(receiver);
        Some(Op::GetField { field: reference(class, name, &field), object })
    }

    /// Groovy's casts also convert; only those that keep the value are linked, and a list literal is made an array.
    fn cast(&mut self, value: Var, to: &str) -> Option<Op> {
        let class = members::boxed(to);
        if let Some(elements) = self.values.list_literal(self.body, value).filter(|_| to.starts_with('[')) {
            let Op::NewArray(descriptor, _) = &mut self.values.definition(elements)?.of_mut(self.body).op else {
                return None;
            };
            *descriptor = to.into();
            self.values.definition(value)?.of_mut(self.body).op = Op::Cast(class.into(), elements);
            return Some(Op::Cast(class.into(), value));
        }
        let keeps_value = match self.values.type_of(value).map(members::boxed) {
            // A boolean is made from anything.
            None | Some(OBJECT) => class != "java/lang/Boolean",
            Some(from) => self.members.fits(from, class),
        };
        let unboxes = [
            ("Z", "booleanUnbox"),
            ("C", "charUnbox"),
            ("B", "byteUnbox"),
            ("S", "shortUnbox"),
            ("I", "intUnbox"),
            ("J", "longUnbox"),
        ];
        let is_boxed = self.values.type_of(value).is_none_or(|from| from.len() > 1);
        keeps_value.then(|| match unboxes.iter().find(|unbox| unbox.0 == to && is_boxed) {
            Some(&(_, name)) => {
                let class = "org/codehaus/groovy/runtime/typehandling/DefaultTypeTransformation".into();
                let method =
                    MemberRef { class, name: name.into(), descriptor: format!("(Ljava/lang/Object;){to}").into() };
                Op::Call { kind: CallKind::Static, method: Arc::new(method), args: [value].into() }
            }
            None => Op::Cast(class.into(), value),
        })
    }

    /// A `GString` becomes the string that it stands for.
    fn interpolate(&mut self, at: Location, object: Var, values: Var, texts: Var) -> Option<Op> {
        let (values, texts) =
            (self.values.take_elements(self.body, values)?, self.values.take_elements(self.body, texts)?);
        let in_turn = texts.iter().enumerate().flat_map(|(index, text)| [Some(text), values.get(index)]).flatten();
        let pieces = in_turn.map(|&var| self.piece(var)).collect();
        let allocation = self.values.definition(object).filter(|_| self.values.is_first_read(object, at))?;
        let allocation = allocation.of_mut(self.body);
        let Op::New(class) = &allocation.op else { return None };
        (allocation.op, allocation.result) = (Op::Const(Const::Class(class.clone())), None);
        at.of_mut(self.body).result = Some(object);
        Some(Op::Concat(pieces))
    }

    fn piece(&self, var: Var) -> Piece {
        let letter = match self.values.type_of(var).map(members::boxed) {
            Some("java/lang/Character") => b'C',
            Some("java/lang/Boolean") => b'Z',
            Some("java/lang/Integer" | "java/lang/Long" | "java/lang/Short" | "java/lang/Byte") => b'J',
            _ => b'L',
        };
        Piece::Value(var, letter)
    }

    fn types_of(&self, args: &[Var]) -> Vec<Option<&str>> {
        args.iter().map(|&arg| self.values.type_of(arg)).collect()
    }

    fn define(&mut self, var: Var, constant: Const) {
        self.constants.push(Inst { result: Some(var), op: Op::Const(constant), at: Position::default() });
    }
}

fn reference(class: Name, name: &str, member: &Member) -> Arc<MemberRef> {
    Arc::new(MemberRef { class, name: name.into(), descriptor: member.descriptor.clone() })
}

/// `getBytes` for `bytes`.
fn accessor(prefix: &str, property: &str) -> String {
    let mut letters = property.chars();
    prefix.chars().chain(letters.next().into_iter().flat_map(char::to_uppercase)).chain(letters).collect()
}
