//! An internal fault costs one method. A rule whose code panics stands in for a bug in the analysis.

use super::*;
use crysl_runtime::cli::App;
use crysl_runtime::rule::{ConditionId, Env, EventId, Logic, Rule, RuleSet, TermId, Truth, Value};
use std::process::ExitCode;

/// The rule of [`digests`], with a bug for one name.
struct Faulty(&'static dyn Logic);

impl Logic for Faulty {
    fn events(&self, method: &str, arity: usize) -> &'static [EventId] {
        self.0.events(method, arity)
    }

    fn condition(&self, id: ConditionId, env: &dyn Env) -> Truth {
        assert_ne!(env.value(0), Value::text("SHA-512"), "the planted fault");
        self.0.condition(id, env)
    }

    fn term<'e>(&self, id: TermId, env: &'e dyn Env) -> Value<'e> {
        self.0.term(id, env)
    }
}

fn faulty_checker() -> App {
    let sound = digests::RULES.rules[0];
    let Rule { name, class, objects, events, constraints, .. } = *sound;
    let rule = Rule {
        patterns: &[],
        constants: &[],
        name,
        class,
        objects,
        events,
        constraints,
        forbidden: &[],
        order: None,
        requires: &[],
        ensures: &[],
        negates: &[],
        overrides: &[],
        material: None,
        inventory: &[],
        logic: Box::leak(Box::new(Faulty(sound.logic))),
    };
    let set = RuleSet { rules: vec![&*Box::leak(Box::new(rule))].leak(), ..digests::RULES };
    App { defaults: vec![set.name], sets: vec![Box::leak(Box::new(set))], load_rules: None }
}

#[test]
fn a_fault_costs_its_method_and_the_run_never_passes() {
    let members = r#"Object before() throws Exception { return hash("MD5"); }
        Object faulty() throws Exception { return hash("SHA-512"); }
        Object after() throws Exception { return hash("MD2"); }"#;
    let (classes, workspace, app) = (class("Three", members).compile(), Workspace::new(), faulty_checker());
    for (flags, exit) in [("--jobs=1", 1), ("--jobs=3", 1), ("--fail-on=never", 3)] {
        let words = ["crysl", "check", flags, "--no-config", "--format=json", "-o"].map(Into::into);
        let arguments = [&words[..], &[workspace.path("r.json").into(), classes.clone().into()]].concat();
        assert_eq!(app.main(app.command(), arguments, |_| None), ExitCode::from(exit));

        let report: crysl_runtime::Report = serde_json::from_str(&workspace.read("r.json")).unwrap();
        let found: Vec<_> = report.findings.iter().map(|it| (it.location.method.as_str(), it.is_proven())).collect();
        assert_eq!(found, [("before", true), ("after", true)]);
        let skipped: Vec<_> = report.skipped.iter().map(|it| format!("{}: {}", it.entry, it.reason)).collect();
        let reason = "method app.Three.faulty()Ljava/lang/Object;: internal fault in crysl";
        assert_eq!(skipped, [format!("app/Three.class: {reason}")]);
    }
    let as_cognicrypt = vec!["crysl".into(), "--appPath".into(), classes.into()];
    assert_eq!(app.main(app.command(), as_cognicrypt, |_| None), ExitCode::FAILURE);
}
