//! Who writes a field, and what those who read it do to the object in it.

use super::{Facts, Link};
use crate::analysis::library;
use crate::analysis::limits::{Limit, Partial};
use crate::ir::{BlockId, CallKind, End, MemberRef, Op, Var, return_type};
use crate::program::{Access, FieldId, MentionKind, MethodId, Resolution};
use crate::rule::{Gives, Subject};
use rustc_hash::FxHashSet;
use std::sync::Arc;

/// If more classes than the fan-out use a field, only its own is searched.
pub struct FieldUse {
    pub writers: Partial<MethodId>,
    pub readers: Partial<MethodId>,
    /// Only constructors or the static initialiser write it.
    pub is_stable: bool,
}

/// What may happen to an object after it was stored in a field.
#[derive(Default)]
pub struct ContentUse<'p> {
    /// Something writes its elements.
    pub changed: bool,
    /// It gets to code that could write them.
    pub exposed: bool,
    /// It gets to code that could call its methods.
    pub escapes: bool,
    /// The methods called on it, or on what is taken out of it.
    pub calls: Vec<&'p MemberRef>,
    /// What has ended the search, so that the object counts as exposed and escaping.
    pub limit: Option<Limit>,
}

impl ContentUse<'_> {
    fn cut(&mut self, limit: Limit) {
        (self.exposed, self.escapes, self.limit) = (true, true, Some(limit));
    }
}

/// Where the object enters a method.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Entry {
    Field(FieldId),
    Parameter(u32),
    ResultOf(MethodId),
}

impl<'p> Facts<'p> {
    pub fn field_use(&self, id: FieldId) -> Arc<FieldUse> {
        self.field_uses.get(id, || {
            let (program, field) = (self.program, self.program.field(id));
            let is_private = field.access.has(Access::PRIVATE);
            let owners = if is_private { vec![program.class_name(id.class)] } else { self.heirs(id.class) };
            let (mut writers, mut readers) = (Vec::new(), Vec::new());
            let naming = self.classes_naming(&owners, &field.name, &field.descriptor);
            let mut classes: Vec<_> = naming.take(self.limits.fan_out + 1).collect();
            let is_complete = classes.len() <= self.limits.fan_out;
            if !is_complete {
                classes = vec![id.class];
            }
            let mentions = classes.into_iter().flat_map(|class| program.mentions(class));
            for mention in mentions
                .filter(|m| m.member.name == field.name && matches!(m.usage, MentionKind::Read | MentionKind::Write))
            {
                if program.resolve_field(mention.method.class, &mention.member) == Some(id) {
                    if mention.usage == MentionKind::Write { &mut writers } else { &mut readers }.push(mention.method);
                }
            }
            let initialiser = if field.access.has(Access::STATIC) { "<clinit>" } else { "<init>" };
            let initialises = |m: &MethodId| m.class == id.class && &*program.method(*m).name == initialiser;
            let is_stable = field.access.has(Access::FINAL)
                || is_complete && !writers.is_empty() && writers.iter().all(initialises);
            let limit = (!is_complete).then_some(Limit::FanOut);
            // Only its own class can write a final field.
            let writers = Partial::new(writers, limit.filter(|_| !is_stable));
            Arc::new(FieldUse { writers, readers: Partial::new(readers, limit), is_stable })
        })
    }

    pub fn content_use(&self, field: FieldId) -> Arc<ContentUse<'p>> {
        self.content_uses.get(field, || {
            let users = self.field_use(field);
            let is_public = self.program.field(field).access.has(Access::PUBLIC | Access::PROTECTED);
            let ((readers, limit), (writers, _)) = (users.readers.read(), users.writers.read());
            let mut found = ContentUse { escapes: is_public, ..ContentUse::default() };
            limit.into_iter().for_each(|limit| found.cut(limit));
            // What a method does after it has stored the object is already part of the stored value.
            let is_initialiser = |m: &MethodId| self.program.method(*m).name.starts_with('<') && writers.contains(m);
            let readers = readers.iter().filter(|reader| !is_initialiser(reader));
            let mut pending: Vec<_> = readers.map(|&reader| (reader, Entry::Field(field))).collect();
            let mut seen = FxHashSet::default();
            while let Some(next) = pending.pop() {
                if seen.len() + pending.len() > self.limits.fan_out.pow(2) {
                    found.cut(Limit::FanOut);
                    break;
                }
                if seen.insert(next) {
                    self.scan(next.0, next.1, &mut found, &mut pending);
                }
            }
            Arc::new(found)
        })
    }

    /// The methods through which a run can change a field: its writers and their callers, and for a static field whose
    /// object can be changed its readers too. With too many, none is listed.
    pub fn touchers(&self, field: FieldId) -> Arc<Partial<MethodId>> {
        let none = || Partial::new(Vec::new(), Some(Limit::FanOut));
        self.touchers
            .get(field, || Arc::new(self.find_touchers(field).map_or_else(none, |all| Partial::new(all, None))))
    }

    fn find_touchers(&self, field: FieldId) -> Option<Vec<MethodId>> {
        let (declared, users) = (self.program.field(field), self.field_use(field));
        let readers = users.readers.whole()?;
        let mut methods = if users.is_stable { Vec::new() } else { users.writers.whole()?.to_vec() };
        if library::is_mutable(&declared.descriptor)
            && declared.access.has(Access::STATIC)
            && !declared.access.has(Access::ENUM | Access::SYNTHETIC)
        {
            methods.extend(readers);
        }
        let mut next = 0;
        while let Some(&method) = methods.get(next) {
            let callers = self.few_callers(method).filter(|_| methods.len() <= self.limits.fan_out)?;
            for &caller in callers.methods.read().0 {
                if !methods.contains(&caller) {
                    methods.push(caller);
                }
            }
            next += 1;
        }
        Some(methods)
    }

    /// Whether only constructors or the static initialiser write the field.
    pub fn is_stable(&self, field: FieldId) -> bool {
        self.program.field(field).access.has(Access::FINAL) || self.field_use(field).is_stable
    }

    /// Follows the object through one method, without regard to the order of its statements.
    fn scan(&self, method: MethodId, entry: Entry, found: &mut ContentUse<'p>, pending: &mut Vec<(MethodId, Entry)>) {
        let Some(plan) = self.plan(method) else {
            (found.exposed, found.escapes) = (true, true);
            return;
        };
        let mut aliases: FxHashSet<Var> = FxHashSet::default();
        if let Entry::Parameter(index) = entry {
            aliases.insert(Var(index));
        }
        let passes = if plan.loop_end.iter().any(|&end| end != 0) { 2 } else { 1 };
        for &id in std::iter::repeat_n(&plan.order, passes).flatten() {
            let block = &plan.body.blocks[id.0 as usize];
            for phi in &block.phis {
                if phi.inputs.iter().any(|input| aliases.contains(&input.1)) {
                    aliases.insert(phi.result);
                }
            }
            for (index, inst) in block.insts.iter().enumerate() {
                let is_alias = match &inst.op {
                    Op::GetField { field, .. } => matches!(entry, Entry::Field(wanted)
                        if self.program.resolve_field(method.class, field) == Some(wanted)),
                    Op::Cast(_, var) | Op::ArrayLoad { array: var, .. } => aliases.contains(var),
                    Op::FillArray(array, _) | Op::ArrayStore { array, .. } if aliases.contains(array) => {
                        found.changed = true;
                        false
                    }
                    Op::ArrayStore { value, .. } | Op::PutField { value, .. } if aliases.contains(value) => {
                        (found.exposed, found.escapes) = (true, true);
                        false
                    }
                    Op::Lambda { captured, .. } if captured.iter().any(|var| aliases.contains(var)) => {
                        (found.exposed, found.escapes) = (true, true);
                        false
                    }
                    Op::Call { kind, method: call, args } => {
                        let mut is_alias = matches!(entry, Entry::ResultOf(getter)
                            if self.program.method(getter).name == call.name);
                        for (position, _) in (0..).zip(args).filter(|(_, var)| aliases.contains(var)) {
                            let at: (BlockId, usize) = (id, index);
                            let link = plan.link(self, at, *kind, call);
                            is_alias |= self.scan_call(method, (*kind, call, link), position, found, pending);
                        }
                        is_alias
                    }
                    _ => false,
                };
                aliases.extend(inst.result.filter(|_| is_alias));
            }
            if matches!(block.end, End::Return(Some(var)) if aliases.contains(&var)) {
                let Some(callers) = self.few_callers(method) else { return found.cut(Limit::FanOut) };
                let (methods, limit) = callers.methods.read();
                let methods = if callers.are_creators { &[] } else { methods };
                found.escapes |=
                    methods.is_empty() || limit.is_some() || self.program.method(method).access.has(Access::PUBLIC);
                pending.extend(methods.iter().map(|&caller| (caller, Entry::ResultOf(method))));
            }
        }
    }

    /// Notes what a call does to its argument, and tells whether the result may be that object or a part of it.
    fn scan_call(
        &self,
        from: MethodId,
        (kind, call, link): (CallKind, &'p MemberRef, &Link),
        position: u32,
        found: &mut ContentUse<'p>,
        pending: &mut Vec<(MethodId, Entry)>,
    ) -> bool {
        let is_receiver = position == 0 && kind != CallKind::Static;
        if is_receiver {
            found.calls.push(call);
        }
        if link.may_follow {
            if !is_receiver {
                let targets = match self.program.resolve_method(from.class, &call.class, &call.name, &call.descriptor) {
                    Resolution::Found(target) if kind != CallKind::Virtual => Ok(Some(vec![target])),
                    _ => self.implementations(from.class, call).map(|all| (!all.others).then(|| all.methods.clone())),
                };
                match targets {
                    Ok(Some(targets)) => pending.extend(targets.iter().map(|&it| (it, Entry::Parameter(position)))),
                    Ok(None) => (found.exposed, found.escapes) = (true, true),
                    Err(limit) => found.cut(limit),
                }
            }
            return false;
        }
        match link.effect.or(link.guess) {
            Some(effect) => found.changed |= effect.writes(position as usize, is_receiver),
            None => found.exposed |= link.hits.is_empty(),
        }
        found.escapes |= !is_receiver && link.effect.is_none() && (link.hits.is_empty() || &*call.name == "<init>");
        found.escapes |= !is_receiver && link.hits.iter().any(|hit| matches!(hit.subject, Subject::Argument(_)));
        let is_fluent = is_receiver && link.hits.iter().any(|hit| hit.gives(&self.catalog) == Gives::This);
        (is_fluent || link.effect.is_some_and(library::Effect::shares_argument))
            && library::is_mutable(return_type(&call.descriptor))
    }
}
