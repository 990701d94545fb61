//! Who calls a method and what a call can reach: the only parts of a call graph that are ever built.

use super::Facts;
use crate::analysis::budget;
use crate::ir::{CallKind, MemberRef};
use crate::program::{Access, ClassId, Mention, MentionKind, MethodId, Resolution};
use std::sync::Arc;

/// The methods from which a method gets its arguments; each list is sorted.
#[derive(Default)]
pub struct Callers {
    /// They call it, or make a lambda of it.
    pub direct: Vec<MethodId>,
    /// They make its receiver. Listed when it is called through a type with too many implementations to tell.
    pub creators: Vec<MethodId>,
}

impl Callers {
    pub fn all(&self) -> impl Iterator<Item = MethodId> + '_ {
        self.direct.iter().chain(&self.creators).copied()
    }
}

/// What a virtual call can reach when only the declared class of its receiver is known.
pub struct Implementations {
    pub methods: Vec<MethodId>,
    /// Each class that a receiver can have, with the method that it reaches.
    pub classes: Vec<(ClassId, MethodId)>,
    /// A lambda or code outside the program may be reached too.
    pub others: bool,
}

impl Facts<'_> {
    pub fn callers(&self, method: MethodId) -> Arc<Callers> {
        self.callers.get(method, || Arc::new(self.find_callers(method)))
    }

    /// `None` if there are more than `limit`; the index alone often shows that.
    pub fn few_callers(&self, id: MethodId, limit: usize) -> Option<Arc<Callers>> {
        let (class, method) = (self.program.class_name(id.class), self.program.method(id));
        let classes = self.program.classes_mentioning(&[class], &method.name, &method.descriptor);
        (classes.len() <= limit + 1).then(|| self.callers(id)).filter(|callers| callers.all().count() <= limit)
    }

    /// `None` when there are too many.
    pub fn implementations(&self, from: ClassId, call: &MemberRef) -> Option<Arc<Implementations>> {
        let class = self.program.find_class_from(from, &call.class)?;
        let key = (call.class.clone(), call.name.clone(), call.descriptor.clone());
        if self.program.find_class(&call.class) != Some(class) {
            return self.find_implementations(class, call);
        }
        self.implementations.get(key, || self.find_implementations(class, call))
    }

    /// The references to a member through any of the owners, in a fixed order.
    pub(super) fn mentions_of<'a>(
        &'a self,
        owners: &'a [&str],
        name: &'a str,
        descriptor: &'a str,
    ) -> impl Iterator<Item = &'a Mention> {
        let classes = self.program.classes_mentioning(owners, name, descriptor);
        classes.into_iter().flat_map(|class| self.program.mentions(class)).filter(move |mention| {
            let member = &mention.member;
            &*member.name == name && &*member.descriptor == descriptor && owners.contains(&&*member.class)
        })
    }

    /// The class and the subclasses through which its members can be named.
    pub(super) fn heirs(&self, class: ClassId) -> Vec<&str> {
        let name = self.program.class_name(class);
        let subtypes = self.program.subtypes(name).into_iter().take(budget::SUBTYPES);
        std::iter::once(name).chain(subtypes.map(|class| self.program.class_name(class))).collect()
    }

    fn find_callers(&self, id: MethodId) -> Callers {
        let (program, method) = (self.program, self.program.method(id));
        let class = program.class_name(id.class);
        if self.catalog.rule_of(class).is_some() && !method.access.has(Access::PRIVATE | Access::SYNTHETIC) {
            // Calls to a ruled class are judged by its rule and never followed.
            return Callers::default();
        }
        let is_constructor = &*method.name == "<init>";
        let inherited = !is_constructor && !method.access.has(Access::PRIVATE);
        let mut owners = if inherited { self.heirs(id.class) } else { vec![class] };
        let mut is_detached = false;
        if inherited && !method.access.has(Access::STATIC) {
            for parent in program.supertypes(class).into_iter().skip(1) {
                let (name, descriptor) = (method.name.clone(), method.descriptor.clone());
                let call = MemberRef { class: parent.into(), name, descriptor };
                if program.find_class(parent).is_none() {
                    is_detached |= parent != "java/lang/Object";
                } else if let Resolution::Found(_) =
                    program.resolve_method(id.class, parent, &call.name, &call.descriptor)
                {
                    match self.implementations(id.class, &call) {
                        Some(_) => owners.push(parent),
                        None => is_detached = true,
                    }
                }
            }
        }
        let access = program.class_access(id.class);
        let is_anonymous = !access.has(Access::PUBLIC) || access.has(Access::SYNTHETIC) || class.contains("$$");
        let mut callers = Callers::default();
        callers.direct.extend(
            self.mentions_of(&owners, &method.name, &method.descriptor)
                .filter(|mention| mention.method != id && self.can_reach(mention, id))
                .map(|mention| mention.method),
        );
        if is_detached && callers.direct.is_empty() && is_anonymous {
            let constructors = (0..).zip(&program.class(id.class).methods).filter(|(_, m)| &*m.name == "<init>");
            for (index, _) in constructors {
                callers.creators.extend(&self.callers(MethodId { class: id.class, index }).direct);
            }
        }
        for list in [&mut callers.direct, &mut callers.creators] {
            list.sort_unstable();
            list.dedup();
        }
        callers
    }

    fn can_reach(&self, mention: &Mention, target: MethodId) -> bool {
        let (MentionKind::Call(kind) | MentionKind::LambdaTarget(kind)) = mention.usage else { return false };
        let (from, call) = (mention.method.class, &*mention.member);
        self.program.resolve_method(from, &call.class, &call.name, &call.descriptor) == Resolution::Found(target)
            || kind == CallKind::Virtual
                && self.implementations(from, call).is_some_and(|found| found.methods.contains(&target))
    }

    fn find_implementations(&self, class: ClassId, call: &MemberRef) -> Option<Arc<Implementations>> {
        let program = self.program;
        let declared = program.resolve_method(class, &call.class, &call.name, &call.descriptor);
        if let Resolution::Found(method) = declared
            && program.method(method).access.has(Access::PRIVATE | Access::FINAL)
        {
            return Some(Arc::new(Implementations { methods: vec![method], classes: Vec::new(), others: false }));
        }
        let subtypes = program.subtypes(&call.class);
        if subtypes.len() > budget::SUBTYPES {
            return None;
        }
        let mut found = Implementations { methods: Vec::new(), classes: Vec::new(), others: false };
        for candidate in std::iter::once(class).chain(subtypes.iter().copied()) {
            if program.class(candidate).access.has(Access::ABSTRACT | Access::INTERFACE) && !subtypes.is_empty() {
                continue;
            }
            match program.select_method(candidate, program.class_name(candidate), call) {
                Resolution::Found(method) if program.method(method).access.has(Access::ABSTRACT) => found.others = true,
                Resolution::Found(method) => {
                    found.methods.extend(Some(method).filter(|method| !found.methods.contains(method)));
                    found.classes.push((candidate, method));
                }
                Resolution::Outside(_) => found.others = true,
            }
            if found.methods.len() > budget::IMPLEMENTATIONS {
                return None;
            }
        }
        if let (true, Resolution::Found(method)) = (found.methods.is_empty(), declared) {
            found.methods.extend(Some(method).filter(|&method| !program.method(method).access.has(Access::ABSTRACT)));
        }
        found.others |= found.methods.is_empty() || self.has_lambdas(class, call);
        Some(Arc::new(found))
    }

    fn has_lambdas(&self, class: ClassId, call: &MemberRef) -> bool {
        let class = self.program.class(class);
        class.access.has(Access::INTERFACE)
            && class.methods.iter().filter(|method| method.access.has(Access::ABSTRACT)).count() == 1
            && self
                .mentions_of(&[&call.class], &call.name, &call.descriptor)
                .any(|mention| mention.usage == MentionKind::LambdaInterface)
    }
}
