//! A class that the analysis has asked for: its members, and its bytes for the code in them.

use std::ops::Range;
use std::sync::{Arc, Mutex, PoisonError};

use super::code::Code;
use super::inlined_lines::InlinedLines;
use super::instruction::Instruction;
use super::layout::{Layout, Member};
use super::pool::{self, Pool};
use super::symbols::{Interned, Symbols};
use super::{annotations, bootstrap, decode_text, lift};
use crate::ir::{Body, Damage, MemberRef, Name, class_of, parameter_types, return_type};
use crate::program::{Access, Annotation, Class, ClassCode, Field, MentionKind, Method};

struct ClassFile {
    bytes: Vec<u8>,
    offsets: Vec<u32>,
    pool_end: usize,
    bootstraps: Vec<u32>,
    methods: Vec<MethodCode>,
    inlined_lines: InlinedLines,
    interned: Mutex<Interned>,
}

struct MethodCode {
    /// Where its `Code` attribute is in the file; empty without one.
    attribute: Range<usize>,
    descriptor: Name,
    is_static: bool,
}

pub fn load(bytes: Vec<u8>) -> Result<(Class, Box<dyn ClassCode>), Damage> {
    let (mut offsets, mut bootstraps, mut interned) = (Vec::new(), Vec::new(), Interned::default());
    let pool_end = pool::locate(&bytes, &mut offsets, |_, _, _| {})?;
    let pool = Pool { bytes: &bytes, offsets: &offsets };
    let layout = Layout::read(&bytes, pool_end)?;
    bootstrap::locate(pool, &layout.attributes, &mut bootstraps)?;
    let symbols = &mut Symbols { pool, bootstraps: &bootstraps, interned: &mut interned };

    let name = symbols.class(layout.this)?;
    let methods = layout.methods.iter().map(|method| read_method(symbols, &name, &method));
    let (methods, code) = methods.collect::<Result<_, _>>()?;
    let interfaces = layout.interfaces.iter().map(|&index| symbols.class(u16::from_be_bytes(index)));
    let interfaces = interfaces.collect::<Result<_, _>>()?;
    let source_file = layout.attributes.named(pool, "SourceFile").next();
    let mut class = Class {
        name,
        access: Access(layout.access.into()),
        superclass: (layout.superclass != 0).then(|| symbols.class(layout.superclass)).transpose()?,
        interfaces,
        source_file: source_file.and_then(|attribute| symbols.text(attribute.cursor().u16().ok()?).ok()),
        fields: layout.fields.iter().map(|field| read_field(symbols, &field)).collect::<Result<_, _>>()?,
        methods,
    };
    let source_map = layout.attributes.named(pool, "SourceDebugExtension").next();
    let inlined_lines = InlinedLines::read(&class.name, &decode_text(source_map.map_or(&[], |it| it.content)));
    class.source_file = inlined_lines.file().map(Name::from).or(class.source_file);
    let interned = Mutex::new(interned);
    let file = ClassFile { bytes, offsets, pool_end, bootstraps, methods: code, inlined_lines, interned };
    Ok((class, Box::new(file)))
}

fn read_field<'a>(symbols: &mut Symbols<'a>, field: &Member<'a>) -> Result<Field, Damage> {
    let access = Access(field.access.into());
    // The attribute has no effect on an instance field (4.7.2).
    let value = field.attributes.named(symbols.pool, "ConstantValue").next().filter(|_| access.has(Access::STATIC));
    let constant = value.map(|attribute| symbols.constant(attribute.cursor().u16()?)).transpose()?;
    Ok(Field { name: symbols.text(field.name)?, descriptor: symbols.text(field.descriptor)?, access, constant })
}

fn read_method<'a>(
    symbols: &mut Symbols<'a>,
    class: &Name,
    method: &Member<'a>,
) -> Result<(Method, MethodCode), Damage> {
    let (name, descriptor) = (symbols.text(method.name)?, symbols.text(method.descriptor)?);
    // Before version 51 a class initialiser is static whatever its flags say (2.9.2).
    let access = Access(u32::from(method.access) | if &*name == "<clinit>" { Access::STATIC } else { 0 });
    if access.has(Access::PRIVATE) && !access.has(Access::STATIC) {
        let member = MemberRef { class: class.clone(), name: name.clone(), descriptor: descriptor.clone() };
        symbols.interned.private_methods.insert(member);
    }
    let code = method.attributes.named(symbols.pool, "Code").next();
    let attribute = code.map_or(0..0, |code| code.offset..code.offset + code.content.len());
    // Damaged code still counts as code, so that lifting it lists the method as skipped.
    let code_size = code.map_or(0, |code| Code::declared_size(code.content).max(1));
    let code = MethodCode { attribute, descriptor: descriptor.clone(), is_static: access.has(Access::STATIC) };
    Ok((Method { name, descriptor, access, code_size }, code))
}

impl ClassFile {
    fn pool(&self) -> Pool<'_> {
        Pool { bytes: &self.bytes, offsets: &self.offsets }
    }

    fn with_code<T>(
        &self,
        method: u32,
        work: impl for<'a> FnOnce(&mut Symbols<'a>, &Code<'a>) -> Result<T, Damage>,
    ) -> Result<T, Damage> {
        let code = Code::read(&self.bytes[self.methods[method as usize].attribute.clone()])?;
        let interned = &mut *self.interned.lock().unwrap_or_else(PoisonError::into_inner);
        work(&mut Symbols { pool: self.pool(), bootstraps: &self.bootstraps, interned }, &code)
    }
}

impl ClassCode for ClassFile {
    fn lift(&self, method: u32) -> Result<Body, Damage> {
        let MethodCode { descriptor, is_static, .. } = &self.methods[method as usize];
        self.with_code(method, |symbols, code| {
            let mut lines = code.lines(symbols.pool);
            lines.iter_mut().for_each(|(_, line)| *line = self.inlined_lines.in_source(*line));
            lift::lift(symbols, code, &lines, descriptor, *is_static)
        })
    }

    fn mentions(&self, method: u32, visit: &mut dyn FnMut(MentionKind, Arc<MemberRef>)) -> Result<(), Damage> {
        self.with_code(method, |symbols, code| {
            for decoded in code.instructions() {
                match decoded?.1 {
                    Instruction::GetField { index, .. } => visit(MentionKind::Read, symbols.field(index)?),
                    Instruction::PutField { index, .. } => visit(MentionKind::Write, symbols.field(index)?),
                    Instruction::Invoke(kind, index) => {
                        let (kind, method) = symbols.method(kind, index)?;
                        visit(MentionKind::Call(kind), method);
                    }
                    Instruction::InvokeDynamic(index) => mention_lambda(symbols, index, visit)?,
                    _ => {}
                }
            }
            Ok(())
        })
    }

    fn parameter_names(&self, method: u32) -> Result<Vec<Option<Name>>, Damage> {
        let MethodCode { descriptor, is_static, .. } = &self.methods[method as usize];
        self.with_code(method, |symbols, code| {
            let mut slot = u16::from(!is_static);
            let names = parameter_types(descriptor).map(|declared| {
                let name = code.first_name(symbols.pool, slot);
                slot = slot.saturating_add(if matches!(declared, "J" | "D") { 2 } else { 1 });
                symbols.text(name?).ok()
            });
            Ok(names.collect())
        })
    }

    fn suppressions(&self) -> Result<Vec<Annotation>, Damage> {
        annotations::suppressions(self.pool(), &Layout::read(&self.bytes, self.pool_end)?)
    }
}

fn mention_lambda(
    symbols: &mut Symbols<'_>,
    index: u16,
    visit: &mut dyn FnMut(MentionKind, Arc<MemberRef>),
) -> Result<(), Damage> {
    let site = symbols.site(index, pool::INVOKE_DYNAMIC)?;
    let descriptor = symbols.text(site.descriptor)?;
    let Some((lambda, interface)) = site.lambda().zip(class_of(return_type(&descriptor))) else { return Ok(()) };
    let (kind, target) = symbols.method(lambda.kind, lambda.target)?;
    visit(MentionKind::LambdaTarget(kind), target);
    let (class, name) = (Name::from(interface), symbols.text(site.name)?);
    for descriptor in [lambda.erased].into_iter().chain(site.bridges()) {
        let method = MemberRef { class: class.clone(), name: name.clone(), descriptor: symbols.text(descriptor)? };
        visit(MentionKind::LambdaInterface, Arc::new(method));
    }
    Ok(())
}
