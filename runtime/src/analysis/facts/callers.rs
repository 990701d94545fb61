//! Who calls a method and what a call can reach: the only parts of a call graph that are ever built.

use super::Facts;
use crate::analysis::limits::{Limit, Partial};
use crate::ir::{CallKind, MemberRef, Name};
use crate::program::{Access, ClassId, Mention, MentionKind, MethodId, Resolution};
use rustc_hash::FxHashMap;
use std::sync::Arc;

/// The methods from which a method gets its arguments.
pub struct Callers {
    /// They call it, or make a lambda of it.
    pub methods: Partial<MethodId>,
    /// They make its receiver instead: it is called only through a type whose implementations cannot be told apart.
    pub are_creators: bool,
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

    /// `None` if there are more than the fan-out.
    pub fn few_callers(&self, id: MethodId) -> Option<Arc<Callers>> {
        self.callers_up_to(id, self.limits.fan_out)
    }

    pub fn has_callers(&self, id: MethodId) -> bool {
        self.callers_up_to(id, 0).is_none_or(|callers| callers.methods.whole().is_none())
    }

    /// Reads only a few classes of many that name the method.
    fn callers_up_to(&self, id: MethodId, most: usize) -> Option<Arc<Callers>> {
        let (class, method) = (self.program.class_name(id.class), self.program.method(id));
        let owners = [class];
        let mut others = self.classes_naming(&owners, &method.name, &method.descriptor).filter(|&it| it != id.class);
        others.nth(most).is_none().then(|| self.callers(id)).filter(|callers| callers.methods.read().0.len() <= most)
    }

    pub fn implementations(&self, from: ClassId, call: &MemberRef) -> Result<Arc<Implementations>, Limit> {
        let Some(class) = self.program.find_class_from(from, &call.class) else {
            return Ok(Arc::new(Implementations { methods: Vec::new(), classes: Vec::new(), others: true }));
        };
        let key = (call.class.clone(), call.name.clone(), call.descriptor.clone());
        if self.program.find_class(&call.class) != Some(class) {
            return self.find_implementations(class, call);
        }
        self.implementations.get(key, || self.find_implementations(class, call))
    }

    /// Whether the search for a method has ended in the program, because the hierarchy is too deep.
    pub fn is_cut(&self, resolution: &Resolution) -> bool {
        matches!(resolution, Resolution::Outside(class)
            if &**class != "java/lang/Object" && self.program.find_class(class).is_some())
    }

    /// The index lists a few classes too many, and which ones depends on the rest of the input; these are exact.
    pub(super) fn classes_naming<'a>(
        &'a self,
        owners: &'a [&str],
        name: &'a str,
        descriptor: &'a str,
    ) -> impl Iterator<Item = ClassId> {
        let listed = self.program.classes_mentioning(owners, name, descriptor).into_iter();
        listed.filter(move |&class| self.mentions_named(class, name).any(|it| names(it, owners, name, descriptor)))
    }

    /// The references to a member through any of the owners, in a fixed order.
    pub(super) fn mentions_of<'a>(
        &'a self,
        owners: &'a [&str],
        name: &'a str,
        descriptor: &'a str,
    ) -> impl Iterator<Item = &'a Mention> {
        let classes = self.program.classes_mentioning(owners, name, descriptor);
        let mentions = classes.into_iter().flat_map(|class| self.mentions_named(class, name));
        mentions.filter(move |mention| names(mention, owners, name, descriptor))
    }

    /// All mentions in the class that have the name, and perhaps others. A search through all of them for each method
    /// of a large class would cost its square.
    fn mentions_named<'a>(&'a self, class: ClassId, name: &str) -> impl Iterator<Item = &'a Mention> + use<'a> {
        let all = self.program.mentions(class);
        let index = || {
            let mut by_name: FxHashMap<Name, Vec<usize>> = FxHashMap::default();
            all.iter().enumerate().for_each(|(at, it)| by_name.entry(it.member.name.clone()).or_default().push(at));
            Arc::new(by_name)
        };
        let is_large = all.len() > self.limits.size;
        let named = is_large.then(|| self.mentions_by_name.get(class, index).get(name).cloned()).flatten();
        named.into_iter().flatten().map(|at| &all[at]).chain(if is_large { &[] } else { all })
    }

    /// The class and the subclasses through which its members can be named.
    pub(super) fn heirs(&self, class: ClassId) -> Vec<&str> {
        let name = self.program.class_name(class);
        let subtypes = self.program.subtypes(name).into_iter();
        std::iter::once(name).chain(subtypes.map(|class| self.program.class_name(class))).collect()
    }

    fn find_callers(&self, id: MethodId) -> Callers {
        let (program, method) = (self.program, self.program.method(id));
        let class = program.class_name(id.class);
        if self.catalog.rule_of(class).is_some() && !method.access.has(Access::PRIVATE | Access::SYNTHETIC) {
            // Calls to a ruled class are judged by its rule and never followed.
            return Callers { methods: Partial::new(Vec::new(), None), are_creators: false };
        }
        let is_constructor = &*method.name == "<init>";
        let inherited = !is_constructor && !method.access.has(Access::PRIVATE);
        let mut owners = if inherited { self.heirs(id.class) } else { vec![class] };
        let (mut is_detached, mut limit) = (false, None);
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
                        Ok(_) => owners.push(parent),
                        Err(hit) => {
                            let is_called =
                                self.classes_naming(&[parent], &call.name, &call.descriptor).next().is_some();
                            (is_detached, limit) = (true, limit.or(is_called.then_some(hit)));
                        }
                    }
                }
            }
        }
        let access = program.class_access(id.class);
        let is_anonymous = !access.has(Access::PUBLIC) || access.has(Access::SYNTHETIC) || class.contains("$$");
        let mentions = self.mentions_of(&owners, &method.name, &method.descriptor);
        let calls = mentions.filter(|mention| mention.method != id && self.can_reach(mention, id));
        let mut methods: Vec<MethodId> = calls.map(|mention| mention.method).collect();
        methods.extend(self.reflective_callers(class, Some(&method.name)).into_iter().filter(|&caller| caller != id));
        let are_creators = is_detached && methods.is_empty() && is_anonymous;
        if are_creators {
            let constructors = (0..).zip(&program.class(id.class).methods).filter(|(_, m)| &*m.name == "<init>");
            for (index, _) in constructors {
                methods.extend(self.callers(MethodId { class: id.class, index }).methods.read().0);
            }
        }
        Callers { methods: Partial::new(methods, limit), are_creators }
    }

    fn can_reach(&self, mention: &Mention, target: MethodId) -> bool {
        let (MentionKind::Call(kind) | MentionKind::LambdaTarget(kind)) = mention.usage else { return false };
        let (from, call) = (mention.method.class, &*mention.member);
        let declared = self.program.resolve_method(from, &call.class, &call.name, &call.descriptor);
        declared == Resolution::Found(target)
            || self.is_cut(&declared)
            || kind == CallKind::Virtual
                && self.implementations(from, call).is_ok_and(|found| found.methods.contains(&target))
    }

    fn find_implementations(&self, class: ClassId, call: &MemberRef) -> Result<Arc<Implementations>, Limit> {
        let program = self.program;
        let declared = program.resolve_method(class, &call.class, &call.name, &call.descriptor);
        if let Resolution::Found(method) = declared
            && program.method(method).access.has(Access::PRIVATE | Access::FINAL)
        {
            return Ok(Arc::new(Implementations { methods: vec![method], classes: Vec::new(), others: false }));
        }
        let subtypes = program.subtypes(&call.class);
        if subtypes.len() > self.limits.fan_out.pow(2) {
            return Err(Limit::FanOut);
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
                outside if self.is_cut(&outside) => return Err(Limit::Size),
                Resolution::Outside(_) => found.others = true,
            }
            if found.methods.len() > self.limits.fan_out {
                return Err(Limit::FanOut);
            }
        }
        if let (true, Resolution::Found(method)) = (found.methods.is_empty(), declared) {
            found.methods.extend(Some(method).filter(|&method| !program.method(method).access.has(Access::ABSTRACT)));
        }
        found.others |= found.methods.is_empty() || self.has_lambdas(class, call);
        Ok(Arc::new(found))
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

fn names(mention: &Mention, owners: &[&str], name: &str, descriptor: &str) -> bool {
    let member = &mention.member;
    &*member.name == name && &*member.descriptor == descriptor && owners.contains(&&*member.class)
}
