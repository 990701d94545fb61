//! The call sites of `invoke-custom`, and method handles. D8 leaves them in place only when told not to desugar.

use std::hash::{Hash, Hasher};
use std::sync::Arc;

use super::cursor::Cursor;
use super::ids::Ids;
use super::value::Value;
use crate::ir::{Builder, CallKind, Damage, DynamicSite, Lambda, MemberRef, Name, Op, Var, class_of, return_type};
use crate::program::MentionKind;

pub struct CallSite<'a> {
    ids: &'a Ids,
    bootstrap: Arc<MemberRef>,
    name: Name,
    pub descriptor: Name,
    /// The further arguments of the bootstrap method.
    arguments: Cursor<'a>,
    pub argument_count: u32,
}

pub struct Handle {
    /// `None` for a field.
    kind: Option<CallKind>,
    pub member: Arc<MemberRef>,
}

/// `altMetafactory` takes six arguments, and one for each marker interface and bridge.
const MOST_LAMBDA_ARGUMENTS: usize = 32;

impl Handle {
    pub fn read(ids: &Ids, index: u32) -> Result<Self, Damage> {
        let mut item = ids.header.method_handles.item(ids.bytes(), index)?;
        let (kind, _unused, member) = (item.u16()?, item.u16()?, item.u16()?.into());
        let kind = match kind {
            0..=3 => return Ok(Self { kind: None, member: ids.field(member)? }),
            4 => CallKind::Static,
            5 | 8 => CallKind::Virtual,
            6 | 7 => CallKind::Direct,
            _ => return Err(format!("unknown kind of method handle {kind}").into()),
        };
        Ok(Self { kind: Some(kind), member: ids.method(member)? })
    }
}

impl<'a> CallSite<'a> {
    pub fn read(ids: &'a Ids, index: u32) -> Result<Self, Damage> {
        let mut values = ids.at(ids.header.call_sites.item(ids.bytes(), index)?.u32()?);
        let count = values.uleb()?;
        match (Value::read(&mut values)?, Value::read(&mut values)?, Value::read(&mut values)?) {
            (Value::MethodHandle(bootstrap), Value::String(name), Value::MethodType(prototype)) if count >= 3 => {
                Ok(Self {
                    ids,
                    bootstrap: Handle::read(ids, bootstrap)?.member,
                    name: ids.string(name)?,
                    descriptor: ids.method_descriptor(prototype)?,
                    arguments: values,
                    argument_count: count - 3,
                })
            }
            _ => Err("malformed call site".into()),
        }
    }

    fn arguments(&self) -> impl Iterator<Item = Result<Value, Damage>> + 'a {
        let mut values = self.arguments;
        (0..self.argument_count).map(move |_| Value::read(&mut values))
    }

    fn lambda(&self) -> Option<Lambda> {
        let is_factory = *self.bootstrap.class == *"java/lang/invoke/LambdaMetafactory"
            && matches!(&*self.bootstrap.name, "metafactory" | "altMetafactory");
        let Value::MethodHandle(target) = self.arguments().nth(1).filter(|_| is_factory)?.ok()? else { return None };
        let (target, interface) = (Handle::read(self.ids, target).ok()?, class_of(return_type(&self.descriptor))?);
        Some(Lambda {
            interface: interface.into(),
            method: self.name.clone(),
            kind: target.kind?,
            target: target.member,
        })
    }

    fn site(&self) -> Result<DynamicSite, Damage> {
        let constants = self.arguments().map(|value| value?.constant(self.ids)).collect::<Result<_, _>>()?;
        let Self { bootstrap, name, descriptor, .. } = self;
        Ok(DynamicSite { bootstrap: bootstrap.clone(), name: name.clone(), descriptor: descriptor.clone(), constants })
    }

    pub fn op(&self, args: Box<[Var]>, builder: &mut Builder) -> Result<Op, Damage> {
        Ok(match self.lambda() {
            Some(lambda) => Op::Lambda { lambda: Box::new(lambda), captured: args },
            None => Box::new(self.site()?).into_op(args, builder)?,
        })
    }

    /// For a lambda: its target, and the interface method under its erased descriptor and those of any bridges.
    pub fn mentions(&self, visit: &mut dyn FnMut(MentionKind, Arc<MemberRef>)) -> Result<(), Damage> {
        const INSTANTIATED_TYPE: usize = 2;
        let Some(Lambda { interface, method, kind, target }) = self.lambda() else { return Ok(()) };
        visit(MentionKind::LambdaTarget(kind), target);
        for (position, value) in self.arguments().take(MOST_LAMBDA_ARGUMENTS).enumerate() {
            if let Value::MethodType(prototype) = value?
                && position != INSTANTIATED_TYPE
            {
                let (class, name, descriptor) =
                    (interface.clone(), method.clone(), self.ids.method_descriptor(prototype)?);
                visit(MentionKind::LambdaInterface, Arc::new(MemberRef { class, name, descriptor }));
            }
        }
        Ok(())
    }

    /// Fails for a site that is too long to be worth comparing.
    pub fn fingerprint(&self, hasher: &mut impl Hasher) -> Result<(), Damage> {
        if self.argument_count as usize > MOST_LAMBDA_ARGUMENTS {
            return Err("too many arguments".into());
        }
        (&self.bootstrap, &self.name, &self.descriptor).hash(hasher);
        for value in self.arguments() {
            match value? {
                Value::MethodHandle(index) => Handle::read(self.ids, index)?.member.hash(hasher),
                Value::MethodType(index) => self.ids.method_descriptor(index)?.hash(hasher),
                other => other.constant(self.ids)?.to_string().hash(hasher),
            }
        }
        Ok(())
    }
}
