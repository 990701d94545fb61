//! A class with its members, and the way to their code.

use std::hash::{Hash, Hasher};
use std::sync::Arc;

use super::call_site::{CallSite, Handle};
use super::class_def::{ClassDef, Section};
use super::code::Code;
use super::ids::{Ids, NO_INDEX};
use super::instruction::{Instruction, for_each_instruction};
use super::opcode::{Format, Operation, Pool};
use super::value::Value;
use super::{annotations, lift};
use crate::ir::{Body, CallKind, Const, Damage, MemberRef, Name};
use crate::jvm::InlinedLines;
use crate::program::{Access, Annotation, Class, ClassCode, Field, MentionKind, Method};

pub struct DexClass {
    ids: Arc<Ids>,
    annotations: u32,
    inlined_lines: InlinedLines,
    methods: Vec<MethodCode>,
}

struct MethodCode {
    id: u32,
    is_static: bool,
    /// 0 if it has no code.
    offset: u32,
}

impl DexClass {
    pub fn load(ids: &Arc<Ids>, index: u32) -> Result<(Class, Self), Damage> {
        let def = ClassDef::read(ids, index)?;
        let (mut fields, mut methods, mut code) = (Vec::new(), Vec::new(), Vec::new());
        let mut values = ids.at(def.static_values);
        let value_count = if def.static_values == 0 { 0 } else { values.uleb()? as usize };
        def.for_each_member(ids, |member| {
            let access = member.access;
            if member.section == Section::Methods {
                let MemberRef { name, descriptor, .. } = MemberRef::clone(&*ids.method(member.index)?);
                // Damaged code is still code, so that asking for it lists the method as skipped.
                let size = || Code::read(ids, member.code).map_or(0, |code| 2 * code.units.len() as u32).max(2);
                methods.push(Method { name, descriptor, access, code_size: if member.code == 0 { 0 } else { size() } });
                code.push(MethodCode { id: member.index, is_static: access.has(Access::STATIC), offset: member.code });
                return Ok(());
            }
            let MemberRef { name, descriptor, .. } = MemberRef::clone(&*ids.field(member.index)?);
            let has_value = member.section == Section::StaticFields && fields.len() < value_count;
            let value = has_value.then(|| Value::read(&mut values)).transpose()?;
            let constant = value.filter(|value| !value.is_default()).map(|value| value.constant(ids)).transpose()?;
            fields.push(Field { name, descriptor, access, constant });
            Ok(())
        })?;
        let mut class = Class {
            name: ids.class_name(def.class)?,
            access: def.access,
            superclass: (def.superclass != NO_INDEX).then(|| ids.class_name(def.superclass)).transpose()?,
            interfaces: ids.type_list(def.interfaces)?.map(|index| ids.class_name(index)).collect::<Result<_, _>>()?,
            source_file: (def.source_file != NO_INDEX).then(|| ids.string(def.source_file)).transpose()?,
            fields,
            methods,
        };
        let source_map = annotations::source_map(ids, def.annotations);
        let inlined_lines = source_map.map(|text| InlinedLines::read(&class.name, &text)).unwrap_or_default();
        class.source_file = inlined_lines.file().map(Name::from).or(class.source_file);
        Ok((class, Self { ids: ids.clone(), annotations: def.annotations, inlined_lines, methods: code }))
    }

    pub fn code(&self, method: u32) -> Result<Code<'_>, Damage> {
        Code::read(&self.ids, self.methods[method as usize].offset)
    }

    /// Hashes names in place of indices, which differ from file to file.
    pub fn fingerprint(&self, class: &Class, hasher: &mut impl Hasher) -> Result<(), Damage> {
        (&class.name, class.access.0, &class.superclass, &class.interfaces).hash(hasher);
        for field in &class.fields {
            (&field.name, &field.descriptor, field.access.0, field.constant.as_ref().map(Const::to_string))
                .hash(hasher);
        }
        for (index, method) in (0..).zip(&class.methods) {
            (&method.name, &method.descriptor, method.access.0).hash(hasher);
            if method.code_size == 0 {
                continue;
            }
            let code = self.code(index)?;
            code.register_count.hash(hasher);
            for_each_instruction(code.units, |instruction| self.hash_instruction(instruction, hasher))?;
            for range in code.tries()? {
                for (class, address) in range.handlers()? {
                    (&range.range, class.map(|class| self.ids.class_name(class)).transpose()?, address).hash(hasher);
                }
            }
        }
        Ok(())
    }

    fn hash_instruction(&self, instruction: Instruction<'_>, hasher: &mut impl Hasher) -> Result<(), Damage> {
        let Some(pool) = instruction.opcode.pool else {
            instruction.units.hash(hasher);
            return Ok(());
        };
        let (ids, index) = (&*self.ids, instruction.index());
        match pool {
            Pool::String => ids.raw_string(index)?.hash(hasher),
            Pool::Type => ids.class_name(index)?.hash(hasher),
            Pool::Field => ids.field(index)?.hash(hasher),
            Pool::Method => called_method(ids, &instruction)?.hash(hasher),
            Pool::Prototype => ids.method_descriptor(index)?.hash(hasher),
            Pool::CallSite => CallSite::read(ids, index)?.fingerprint(hasher)?,
            Pool::MethodHandle => Handle::read(ids, index)?.member.hash(hasher),
        }
        let has_register_unit = instruction.units.len() > 2 && instruction.opcode.format != Format::F31c;
        (instruction.units[0], has_register_unit.then(|| instruction.units[2])).hash(hasher);
        Ok(())
    }
}

/// Such a method has one id, and each call gives it a descriptor of its own.
pub fn is_polymorphic(method: &MemberRef) -> bool {
    method.class.starts_with("java/lang/invoke/") && method.descriptor.starts_with("([Ljava/lang/Object;)")
}

/// A polymorphic call gets the descriptor of its call site, as in a class file.
pub fn called_method(ids: &Ids, instruction: &Instruction<'_>) -> Result<Arc<MemberRef>, Damage> {
    let method = ids.method(instruction.index())?;
    if instruction.opcode.operation != Operation::InvokePolymorphic {
        return Ok(method);
    }
    if !is_polymorphic(&method) {
        return Err(format!("{method} is called as if it were polymorphic").into());
    }
    let descriptor: Name = ids.method_descriptor(instruction.prototype())?;
    Ok(Arc::new(MemberRef { descriptor, ..MemberRef::clone(&method) }))
}

impl ClassCode for DexClass {
    fn lift(&self, method: u32) -> Result<Body, Damage> {
        let MethodCode { id, is_static, .. } = self.methods[method as usize];
        lift::lift(&self.ids, &self.code(method)?, &self.ids.method(id)?.descriptor, is_static, &self.inlined_lines)
    }

    fn mentions(&self, method: u32, visit: &mut dyn FnMut(MentionKind, Arc<MemberRef>)) -> Result<(), Damage> {
        let ids = &*self.ids;
        for_each_instruction(self.code(method)?.units, |instruction| {
            match instruction.opcode.operation {
                Operation::Invoke(kind) => visit(MentionKind::Call(kind), ids.method(instruction.index())?),
                Operation::InvokePolymorphic => {
                    visit(MentionKind::Call(CallKind::Virtual), called_method(ids, &instruction)?);
                }
                Operation::InvokeCustom => CallSite::read(ids, instruction.index())?.mentions(visit)?,
                Operation::InstanceGet | Operation::StaticGet => {
                    visit(MentionKind::Read, ids.field(instruction.index())?);
                }
                Operation::InstancePut | Operation::StaticPut => {
                    visit(MentionKind::Write, ids.field(instruction.index())?);
                }
                _ => {}
            }
            Ok(())
        })
    }

    fn parameter_names(&self, method: u32) -> Result<Vec<Option<Name>>, Damage> {
        let indices = self.code(method)?.parameter_names()?;
        Ok(indices.into_iter().map(|index| self.ids.string(index?).ok()).collect())
    }

    fn suppressions(&self) -> Result<Vec<Annotation>, Damage> {
        let methods: Vec<_> = self.methods.iter().map(|method| method.id).collect();
        annotations::suppressions(&self.ids, self.annotations, &methods)
    }
}
