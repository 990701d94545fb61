//! How many methods name what each rule speaks of, so that an author sees a rule that never applies.

use super::facts::Catalog;
use crate::program::{ClassId, MentionKind, MethodId, Program};
use crate::report::Matches;
use crate::rule::{Rule, RuleSet};
use rustc_hash::FxHashSet;

/// For each rule in force, over the classes that are reported on.
pub fn count_matches(program: &Program, sets: &[&RuleSet], reported: &dyn Fn(ClassId) -> bool) -> Vec<Matches> {
    let catalog = Catalog::new(program, sets);
    let users = |owners: &[&str]| program.classes_using(owners).into_iter().filter(|&class| reported(class));
    let mut found: Vec<FxHashSet<(usize, MethodId)>> = vec![FxHashSet::default(); catalog.rules.len()];
    for mention in users(&catalog.owners(program)).flat_map(|class| program.mentions(class)) {
        let (member, mut entries, mut forbidden) = (&*mention.member, Vec::new(), Vec::new());
        match mention.usage {
            MentionKind::Call(kind) | MentionKind::LambdaTarget(kind) => {
                for hit in catalog.hits(program, &member.class, member, kind) {
                    entries.extend(hit.events.iter().map(|&event| (hit.rule, usize::from(event))));
                    forbidden.extend(hit.forbidden.iter().map(|&entry| (hit.rule, entry)));
                }
            }
            MentionKind::Read => forbidden = catalog.forbidden_reads(program, member),
            MentionKind::Write | MentionKind::LambdaInterface => {}
        }
        entries.extend(forbidden.into_iter().filter_map(|(id, entry)| {
            let rule = catalog.rules[id];
            Some((id, rule.events.len() + rule.forbidden.iter().position(|own| std::ptr::eq(own, entry))?))
        }));
        entries.into_iter().for_each(|(rule, entry)| _ = found[rule].insert((entry, mention.method)));
    }
    let count = |(&rule, found): (&&'static Rule, FxHashSet<(usize, MethodId)>)| {
        let mut entries = vec![0; rule.events.len() + rule.forbidden.len()];
        found.iter().for_each(|&(entry, _)| entries[entry] += 1);
        let methods = found.iter().map(|one| one.1).collect::<FxHashSet<_>>().len();
        Matches { rule, is_used: users(&[rule.class]).next().is_some(), methods, entries }
    };
    catalog.rules.iter().zip(found).map(count).collect()
}
