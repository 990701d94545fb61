//! The methods that name a class or a member to reflection, which the index of calls does not show.

use super::Facts;
use crate::ir::{Const, Op};
use crate::program::{ClassId, MethodId};
use rustc_hash::FxHashMap;

const REFLECTIVE: [&str; 5] = [
    "java/lang/Class",
    "java/lang/reflect/Method",
    "java/lang/reflect/Constructor",
    "java/lang/invoke/MethodHandles$Lookup",
    "java/lang/invoke/MethodHandle",
];
const FINDING: [&str; 7] = [
    "getMethod",
    "getDeclaredMethod",
    "getConstructor",
    "getDeclaredConstructor",
    "findStatic",
    "findVirtual",
    "findConstructor",
];
const CALLING: [&str; 4] = ["invoke", "invokeExact", "newInstance", "invokeWithArguments"];

/// Of the classes of the input that call by reflection.
#[derive(Default)]
pub struct Reflection {
    /// By class: its methods that make such a call.
    callers: FxHashMap<ClassId, Vec<MethodId>>,
    /// By the name of a class or a method: the classes that have it as a constant where they look for members.
    naming: FxHashMap<String, Vec<ClassId>>,
}

impl Facts<'_> {
    /// The methods that may call this member of the class by reflection.
    pub fn reflective_callers(&self, class: &str, member: Option<&str>) -> Vec<MethodId> {
        let reflection = self.reflection();
        let naming = |name: &str| reflection.naming.get(name).map_or(&[][..], Vec::as_slice);
        let names_member = |user: &&ClassId| member.is_none_or(|it| it == "<init>" || naming(it).contains(user));
        naming(class).iter().filter(names_member).flat_map(|user| &reflection.callers[user]).copied().collect()
    }

    pub fn reflects_on_rules(&self, class: ClassId) -> bool {
        let names = |ruled: &str| self.reflection().naming.get(ruled).is_some_and(|users| users.contains(&class));
        self.catalog.rules.iter().any(|rule| names(rule.class))
    }

    fn reflection(&self) -> &Reflection {
        self.reflection.get_or_init(|| {
            let (program, mut reflection) = (self.program, Reflection::default());
            for class in program.classes_using(&REFLECTIVE).into_iter().filter(|&class| !program.is_dependency(class)) {
                let using = |names: &[&str]| {
                    let mentions = program.mentions(class).iter();
                    let uses = mentions
                        .filter(|it| REFLECTIVE.contains(&&*it.member.class) && names.contains(&&*it.member.name));
                    uses.map(|mention| mention.method).collect::<Vec<_>>()
                };
                let callers = using(&CALLING);
                if callers.is_empty() {
                    continue;
                }
                let finders = [using(&FINDING), using(&["forName", "newInstance"])].concat();
                let blocks = finders.iter().filter_map(|&method| program.body(method)).flat_map(|body| &body.blocks);
                for inst in blocks.flat_map(|block| &block.insts) {
                    if let Op::Const(Const::Class(name) | Const::Text(name)) = &inst.op {
                        let users = reflection.naming.entry(name.replace('.', "/")).or_default();
                        users.extend((users.last() != Some(&class)).then_some(class));
                    }
                }
                reflection.callers.insert(class, callers);
            }
            reflection
        })
    }
}
