//! Finds a member by its name, and picks among overloads by the types of the arguments.

use super::values::ANY;
use crate::ir::{Name, class_of, parameter_types, return_type};
use crate::program::platform::{self, OBJECT};
use crate::program::{Access, Program};

/// Written by `scripts/platform_types.py`, which describes its lines.
const PLATFORM: &str = include_str!("members.txt");

/// Each of these widens to those after it.
const NUMBERS: [(&str, &str); 6] = [
    ("B", "java/lang/Byte"),
    ("S", "java/lang/Short"),
    ("I", "java/lang/Integer"),
    ("J", "java/lang/Long"),
    ("F", "java/lang/Float"),
    ("D", "java/lang/Double"),
];
const OTHER_PRIMITIVES: [(&str, &str); 2] = [("Z", "java/lang/Boolean"), ("C", "java/lang/Character")];

/// A name with more overloads than this is not linked.
const MOST_OVERLOADS: usize = 64;

#[derive(Clone)]
pub struct Member {
    pub descriptor: Name,
    pub access: Access,
    /// Of an integer constant of the platform.
    pub value: Option<i64>,
    is_in_program: bool,
}

/// How an argument suits a parameter.
#[derive(Clone, Copy)]
enum Fit {
    /// With a distance; Groovy picks the nearest.
    Always(usize),
    /// Depends on the class that the argument has at run time.
    Maybe,
}

pub struct Members<'a> {
    program: &'a Program,
}

impl<'a> Members<'a> {
    pub fn new(program: &'a Program) -> Self {
        Self { program }
    }

    /// False for a class of a library that is not in the program.
    pub fn is_known(&self, class: &str) -> bool {
        self.program.find_class(class).is_some() || platform::find(class).is_some()
    }

    /// `arguments` are descriptors, as far as they are known.
    pub fn method(&self, class: &str, name: &str, arguments: &[Option<&str>], is_static: bool) -> Option<Member> {
        let access = Access(if is_static { Access::STATIC } else { 0 });
        if !self.is_known(class) {
            return Some(as_called(arguments, ANY, access)).filter(|_| !name.starts_with('<'));
        }
        let inherited = self.program.supertypes(class).into_iter().flat_map(|owner| self.declared(owner, name));
        self.choose(inherited.filter(|member| !is_static || member.access.has(Access::STATIC)), arguments)
    }

    pub fn constructor(&self, class: &str, arguments: &[Option<&str>]) -> Option<Member> {
        let declared = self.declared(class, "<init>");
        if declared.is_empty() {
            return Some(as_called(arguments, "V", Access::default()));
        }
        self.choose(declared.into_iter(), arguments)
    }

    pub fn field(&self, class: &str, name: &str) -> Option<Member> {
        let mut inherited = self.program.supertypes(class).into_iter().flat_map(|owner| self.declared(owner, name));
        inherited.find(|member| !member.descriptor.starts_with('('))
    }

    /// Whether a value of one class may be one of the other as it is.
    pub fn fits(&self, from: &str, to: &str) -> bool {
        self.fit(from, to).is_some()
    }

    fn declared(&self, class: &str, name: &str) -> Vec<Member> {
        if let Some(class) = self.program.find_class(class).map(|class| self.program.class(class)) {
            let methods = class.methods.iter().filter(|method| !method.access.has(Access::BRIDGE));
            let methods = methods.map(|method| (&method.name, &method.descriptor, method.access));
            let all = methods.chain(class.fields.iter().map(|field| (&field.name, &field.descriptor, field.access)));
            let member = |(_, descriptor, access): (_, &Name, _)| Member {
                descriptor: descriptor.clone(),
                access,
                value: None,
                is_in_program: true,
            };
            return all.filter(|member| **member.0 == *name).map(member).collect();
        }
        let prefix = format!("{class} {name} ");
        let lines = platform::lines_from(PLATFORM, &prefix).map_while(|line| line.strip_prefix(&prefix));
        let member = |line: &str| {
            let mut words = line.split(' ');
            let (descriptor, is_static) = (words.next()?.into(), words.next()? == "static");
            let (access, value) = (Access(if is_static { Access::STATIC } else { 0 }), words.next());
            Some(Member { descriptor, access, value: value.and_then(|it| it.parse().ok()), is_in_program: false })
        };
        lines.filter_map(member).collect()
    }

    /// `named` come nearest class first.
    fn choose(&self, named: impl Iterator<Item = Member>, arguments: &[Option<&str>]) -> Option<Member> {
        let mut candidates: Vec<(Member, Fit)> = Vec::new();
        for (count, member) in named.enumerate() {
            if count == MOST_OVERLOADS {
                return None;
            }
            let parameters = || parameter_types(&member.descriptor);
            let is_hidden = candidates.iter().any(|(nearer, _)| parameter_types(&nearer.descriptor).eq(parameters()));
            if !is_hidden && let Some(fit) = self.fit_all(&member.descriptor, arguments) {
                candidates.push((member, fit));
            }
        }
        let distances =
            candidates.iter().map(|(_, fit)| if let Fit::Always(distance) = fit { Some(distance) } else { None });
        match distances.collect::<Option<Vec<_>>>() {
            Some(distances) => candidates.iter().zip(distances).min_by_key(|pair| pair.1).map(|(it, _)| it.0.clone()),
            None => candidates.into_iter().map(|(member, _)| Some(member)).reduce(|a, b| merge(a?, &b?))?,
        }
    }

    fn fit_all(&self, descriptor: &str, arguments: &[Option<&str>]) -> Option<Fit> {
        if !descriptor.starts_with('(') || parameter_types(descriptor).count() != arguments.len() {
            return None;
        }
        arguments.iter().zip(parameter_types(descriptor)).try_fold(Fit::Always(0), |all, (argument, parameter)| {
            Some(match (all, self.fit(argument.map_or(OBJECT, boxed), boxed(parameter))?) {
                (Fit::Always(sum), Fit::Always(distance)) => Fit::Always(sum + distance),
                _ => Fit::Maybe,
            })
        })
    }

    fn fit(&self, from: &str, to: &str) -> Option<Fit> {
        const FAR: usize = 1000;
        let rank = |class: &str| NUMBERS.iter().position(|number| number.1 == class);
        if let Some((from, to)) = rank(from).zip(rank(to)) {
            return to.checked_sub(from).map(Fit::Always);
        }
        match self.program.is_subtype(from, to) {
            Some(true) if to == OBJECT => Some(Fit::Always(FAR)),
            Some(true) => {
                Some(Fit::Always(self.program.supertypes(from).iter().position(|&it| it == to).unwrap_or(FAR)))
            }
            Some(false) if self.program.is_subtype(to, from) == Some(false) => None,
            _ => Some(Fit::Maybe),
        }
    }
}

/// One signature for two overloads of the platform, with Object where they differ: a rule then sees either event.
fn merge(first: Member, second: &Member) -> Option<Member> {
    let result = return_type(&first.descriptor);
    if first.is_in_program || result != return_type(&second.descriptor) || first.access.0 != second.access.0 {
        return None;
    }
    let pairs = parameter_types(&first.descriptor).zip(parameter_types(&second.descriptor));
    let parameters: Vec<_> = pairs.map(|(left, right)| (left == right).then_some(left)).collect();
    Some(as_called(&parameters, result, first.access))
}

fn as_called(arguments: &[Option<&str>], result: &str, access: Access) -> Member {
    // What is written `1` arrives boxed from older compilers, and libraries take an `int`.
    let parameter =
        |argument: &Option<&str>| match argument.map(|it| (it, parameter_types(&format!("({it})")).eq([it]))) {
            Some(("Ljava/lang/Integer;", _)) => "I".to_owned(),
            Some(("Ljava/lang/Boolean;", _)) => "Z".to_owned(),
            Some((descriptor, true)) => descriptor.to_owned(),
            _ => ANY.to_owned(),
        };
    let descriptor = format!("({}){result}", arguments.iter().map(parameter).collect::<String>());
    Member { descriptor: descriptor.into(), access, value: None, is_in_program: false }
}

/// The class of a value of this type.
pub fn boxed(descriptor: &str) -> &str {
    let primitive = NUMBERS.iter().chain(&OTHER_PRIMITIVES).find(|pair| pair.0 == descriptor);
    primitive.map_or_else(|| class_of(descriptor).unwrap_or(descriptor), |pair| pair.1)
}
