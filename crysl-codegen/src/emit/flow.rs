//! The rows of MODEL, and the checks of NEVER and DECIDE.

use super::rule::signature;
use super::{Checks, number, option};
use crate::model::{Action, FlowCheck, Model, Premise, Slot};
use proc_macro2::TokenStream;
use quote::quote;

pub fn rows(rows: &[Model]) -> TokenStream {
    let rows = rows.iter().map(|Model { class, method, params, is_open, premise, actions, .. }| {
        let premise = option(premise.as_ref().map(|premise| match premise {
            Premise::Label(at, label) => with_slot(quote!(Premise::Label), *at, quote!(#label)),
            Premise::Named(at, words) => with_slot(quote!(Premise::Named), *at, quote!(Words(&[#(#words),*]))),
        }));
        let (signature, actions) = (signature(method, params), actions.iter().map(action));
        quote!(Model { class: #class, #signature, is_open: #is_open, premise: #premise, actions: &[#(#actions),*] })
    });
    quote!(&[#(#rows),*])
}

fn action(action: &Action) -> TokenStream {
    match action {
        Action::Flow(from, to) => with_slot(quote!(Action::Flow), *from, slot(*to)),
        Action::Label(at, label) => with_slot(quote!(Action::Label), *at, quote!(#label)),
        Action::Role(at, role) => with_slot(quote!(Action::Role), *at, quote!(#role)),
        Action::Writes(at) => with_slot(quote!(Action::Writes), *at, quote!()),
        Action::Clears(at) => with_slot(quote!(Action::Clears), *at, quote!()),
        Action::Returns(at) => with_slot(quote!(Action::Returns), *at, quote!()),
        Action::Judges => quote!(Action::Judges),
    }
}

fn with_slot(variant: TokenStream, first: Slot, second: TokenStream) -> TokenStream {
    let first = slot(first);
    quote!(#variant(#first, #second))
}

fn slot(slot: Slot) -> TokenStream {
    match slot {
        Slot::This => quote!(Slot::This),
        Slot::Arguments => quote!(Slot::Arguments),
        Slot::Result => quote!(Slot::Result),
        Slot::Argument(position) => {
            let position = number(position);
            quote!(Slot::Argument(#position))
        }
    }
}

/// The items of a module that holds `CHECKS`.
pub fn checks(flows: &[FlowCheck]) -> TokenStream {
    let mut checks = Checks::default();
    let entries = flows.iter().map(|FlowCheck { labels, without, names, role, must_decide, check }| {
        let names = option(names.as_ref().map(|words| quote!(Words(&[#(#words),*]))));
        let (role, check) = (option(role.as_ref()), checks.add(check));
        quote!(FlowCheck {
            labels: &[#(#labels),*], without: &[#(#without),*], names: #names, role: #role,
            must_decide: #must_decide, check: #check
        })
    });
    let entries: Vec<_> = entries.collect();
    let checks = checks.items;
    quote!(pub const CHECKS: &[FlowCheck] = &[#(#entries),*]; #checks)
}
