//! The rows of MODEL, and the checks of NEVER and DECIDE.

use super::{check, slice};
use crysl_codegen::model;
use crysl_runtime::rule::{Action, FlowCheck, Model, Premise, Slot, Words};

pub fn model(row: &'static model::Model) -> Model {
    Model {
        class: &row.class,
        method: &row.method,
        params: slice(&row.params, Option::as_deref),
        is_open: row.is_open,
        premise: row.premise.as_ref().map(|premise| match premise {
            model::Premise::Label(at, label) => Premise::Label(slot(*at), label),
            model::Premise::Named(at, phrases) => Premise::Named(slot(*at), words(phrases)),
        }),
        actions: slice(&row.actions, |action| match action {
            model::Action::Flow(from, to) => Action::Flow(slot(*from), slot(*to)),
            model::Action::Label(at, label) => Action::Label(slot(*at), label),
            model::Action::Role(at, role) => Action::Role(slot(*at), role),
            model::Action::Writes(at) => Action::Writes(slot(*at)),
            model::Action::Clears(at) => Action::Clears(slot(*at)),
            model::Action::Returns(at) => Action::Returns(slot(*at)),
            model::Action::Judges => Action::Judges,
        }),
    }
}

fn slot(slot: model::Slot) -> Slot {
    match slot {
        model::Slot::This => Slot::This,
        model::Slot::Argument(position) => Slot::Argument(position),
        model::Slot::Arguments => Slot::Arguments,
        model::Slot::Result => Slot::Result,
    }
}

pub fn words(phrases: &'static [String]) -> Words {
    Words(slice(phrases, String::as_str))
}

pub fn flow_check(flow: &'static model::FlowCheck) -> FlowCheck {
    FlowCheck {
        labels: slice(&flow.labels, String::as_str),
        without: slice(&flow.without, String::as_str),
        names: flow.names.as_deref().map(words),
        role: flow.role.as_deref(),
        must_decide: flow.must_decide,
        check: check(&flow.check),
    }
}
