//! Who writes a field, and what those who read it do to the object in it.

use super::{Facts, Link};
use crate::analysis::{budget, models};
use crate::ir::{BlockId, CallKind, End, MemberRef, Op, Var, return_type};
use crate::program::{Access, FieldId, MentionKind, MethodId, Resolution};
use rustc_hash::FxHashSet;
use std::sync::Arc;

pub struct FieldUse {
    pub writers: Vec<MethodId>,
    pub readers: Vec<MethodId>,
    /// False if so many classes use it that only its own was searched.
    pub is_complete: bool,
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
}

/// The methods through which a run can change a field or its content.
pub struct Touchers {
    pub methods: Vec<MethodId>,
    pub is_complete: bool,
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
            let mut classes = program.classes_mentioning(&owners, &field.name, &field.descriptor);
            let is_complete = classes.len() <= budget::FIELD_CLASSES;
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
            writers.dedup();
            readers.dedup();
            let initialiser = if field.access.has(Access::STATIC) { "<clinit>" } else { "<init>" };
            let initialises = |m: &MethodId| m.class == id.class && &*program.method(*m).name == initialiser;
            let is_stable = field.access.has(Access::FINAL)
                || is_complete && !writers.is_empty() && writers.iter().all(initialises);
            Arc::new(FieldUse { writers, readers, is_complete, is_stable })
        })
    }

    pub fn content_use(&self, field: FieldId) -> Arc<ContentUse<'p>> {
        self.content_uses.get(field, || {
            let users = self.field_use(field);
            let is_public = self.program.field(field).access.has(Access::PUBLIC | Access::PROTECTED);
            let mut found = ContentUse {
                escapes: is_public || !users.is_complete,
                exposed: !users.is_complete,
                ..ContentUse::default()
            };
            // What a method does after it has stored the object is already part of the stored value.
            let is_initialiser =
                |m: &MethodId| self.program.method(*m).name.starts_with('<') && users.writers.contains(m);
            let readers = users.readers.iter().filter(|reader| !is_initialiser(reader));
            let mut pending: Vec<_> = readers.map(|&reader| (reader, Entry::Field(field))).collect();
            let mut seen = FxHashSet::default();
            while let Some(next) = pending.pop() {
                if seen.len() + pending.len() > budget::FIELD_USERS {
                    (found.exposed, found.escapes) = (true, true);
                    break;
                }
                if seen.insert(next) {
                    self.scan(next.0, next.1, &mut found, &mut pending);
                }
            }
            Arc::new(found)
        })
    }

    /// Readers count too for a static field whose object can be changed.
    pub fn touchers(&self, field: FieldId) -> Arc<Touchers> {
        self.touchers.get(field, || {
            let (declared, users) = (self.program.field(field), self.field_use(field));
            let mut methods = if users.is_stable { Vec::new() } else { users.writers.clone() };
            if models::is_mutable(&declared.descriptor)
                && declared.access.has(Access::STATIC)
                && !declared.access.has(Access::ENUM | Access::SYNTHETIC)
            {
                methods.extend(&users.readers);
            }
            let (mut next, mut is_complete) = (0, users.is_complete);
            while is_complete && next < methods.len() {
                let callers = self
                    .few_callers(methods[next], budget::FIELD_WRITERS)
                    .filter(|_| methods.len() <= budget::FIELD_WRITERS);
                is_complete = callers.is_some();
                for caller in callers.iter().flat_map(|callers| callers.all()) {
                    if !methods.contains(&caller) {
                        methods.push(caller);
                    }
                }
                next += 1;
            }
            if !is_complete {
                methods.clear();
            }
            Arc::new(Touchers { methods, is_complete })
        })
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
                let callers = self.few_callers(method, budget::FIELD_CLASSES).unwrap_or_else(|| {
                    found.exposed = true;
                    Arc::default()
                });
                found.escapes |= callers.direct.is_empty() || self.program.method(method).access.has(Access::PUBLIC);
                pending.extend(callers.direct.iter().map(|&caller| (caller, Entry::ResultOf(method))));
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
                    Resolution::Found(target) if kind != CallKind::Virtual => Some(vec![target]),
                    _ => {
                        self.implementations(from.class, call).filter(|all| !all.others).map(|all| all.methods.clone())
                    }
                };
                match targets {
                    Some(targets) => pending.extend(targets.iter().map(|&target| (target, Entry::Parameter(position)))),
                    None => (found.exposed, found.escapes) = (true, true),
                }
            }
            return false;
        }
        match link.effect.or(link.guess) {
            Some(effect) => found.changed |= effect.writes(position as usize, is_receiver),
            None => found.exposed |= link.hits.is_empty(),
        }
        found.escapes |= !is_receiver && link.effect.is_none() && (link.hits.is_empty() || &*call.name == "<init>");
        link.effect.is_some_and(models::Effect::shares_argument) && models::is_mutable(return_type(&call.descriptor))
    }
}
