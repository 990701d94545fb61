//! The code of one rule: a `match` from calls to events, and a function for each condition.

use super::names::Names;
use super::rule::Emitter;
use super::{doc, number};
use crate::model::{Arithmetic, Comparison, Formula, Overload, Reads, Term};
use proc_macro2::{Literal, TokenStream};
use quote::quote;

impl Emitter<'_> {
    pub fn logic(&mut self) -> TokenStream {
        let rule = self.rule;
        let mut names = Names::default();
        let names: Vec<_> = rule.conditions.iter().map(|function| names.lower("test", &function.purpose)).collect();
        let mut functions = TokenStream::new();
        let mut conditions = Vec::new();
        for (function, name) in rule.conditions.iter().zip(&names) {
            let (doc, body) = (doc(&function.span), self.formula(&function.formula));
            let asks = Reads::of(&function.formula) != Reads::default()
                || function
                    .formula
                    .atoms()
                    .iter()
                    .any(|atom| matches!(atom, Formula::Holds(..) | Formula::Version(..)));
            let env = if asks { quote!(env) } else { quote!(_) };
            functions.extend(quote!(#doc fn #name(#env: &dyn Env) -> Truth { #body }));
            let graver = function.graver.iter().map(|&id| &names[usize::from(id)]);
            conditions.push(quote!(#name(env) #(.unless(#graver(env)))*));
        }
        let terms: Vec<_> = rule.terms.iter().map(|term| self.term(term)).collect();
        let mut reads = Reads::default();
        rule.terms.iter().for_each(|term| reads.add_term(term));
        let term_env = if reads.objects.is_empty() { quote!(_) } else { quote!(env) };
        let condition_env = if conditions.is_empty() { quote!(_) } else { quote!(env) };
        let (condition_id, conditions) = by_id(&conditions, quote!(Truth::Irrelevant));
        let (term_id, terms) = by_id(&terms, quote!(Value::Unbound));
        let events = self.dispatch();
        quote! {
            /// The rule's executable part.
            struct Code;
            impl Logic for Code {
                #events
                fn condition(&self, #condition_id: ConditionId, #condition_env: &dyn Env) -> Truth { #conditions }
                fn term<'e>(&self, #term_id: TermId, #term_env: &'e dyn Env) -> Value<'e> { #terms }
            }
            #functions
        }
    }

    fn dispatch(&self) -> TokenStream {
        let overloads = self.rule.overloads();
        if overloads.is_empty() {
            return quote!(
                fn events(&self, _: &str, _: usize) -> &'static [EventId] {
                    &[]
                }
            );
        }
        let arms = overloads.iter().map(|Overload { method, arity, or_more, events }| {
            let (arity, events) = (Literal::usize_unsuffixed(*arity), self.events(events));
            let arity = if *or_more { quote!(#arity..) } else { quote!(#arity) };
            quote!((#method, #arity) => #events,)
        });
        quote! {
            fn events(&self, method: &str, arity: usize) -> &'static [EventId] {
                match (method, arity) { #(#arms)* _ => &[] }
            }
        }
    }

    fn formula(&mut self, formula: &Formula) -> TokenStream {
        let object = Reads::of(formula).objects.first().map(|&object| self.object(object));
        match formula {
            Formula::Constant(true) => quote!(Truth::True),
            Formula::Constant(false) => quote!(Truth::False),
            Formula::In(term, set) => {
                let (term, membership) = (self.term(term), self.values.membership(set));
                quote!(#term.#membership)
            }
            Formula::Compare(comparison, left, right) => {
                let (left, right, accepts) = (self.term(left), self.term(right), ordering_test(*comparison));
                quote!(#left.compare(&#right, ::std::cmp::Ordering::#accepts))
            }
            Formula::Not(inner) => {
                let inner = self.formula(inner);
                quote!(!#inner)
            }
            Formula::And(left, right) => self.connective(left, quote!(and), right),
            Formula::Or(left, right) => self.connective(left, quote!(or), right),
            Formula::Implies(left, right) => self.connective(left, quote!(implies), right),
            Formula::InstanceOf(_, descriptor) => quote!(env.instance_of(#object, #descriptor)),
            Formula::NeverTypeOf(_, descriptor) => quote!(env.never_type_of(#object, #descriptor)),
            Formula::NotHardCoded(_) => quote!(env.not_hard_coded(#object)),
            Formula::NotPredictable(_) => quote!(env.not_predictable(#object)),
            Formula::IsNull(_) => quote!(env.is_null(#object)),
            Formula::Named(_, words) => quote!(env.named(#object, Words(&[#(#words),*]))),
            Formula::Version(artifact, comparison, version) => {
                let accepts = ordering_test(*comparison);
                quote!(env.version(#artifact).compare_version(#version, ::std::cmp::Ordering::#accepts))
            }
            Formula::Called(events) => {
                let events = self.events(events);
                quote!(env.called(#events))
            }
            Formula::Holds(predicate, carrier) => {
                let carrier = self.optional_object(*carrier);
                quote!(env.holds(#predicate, #carrier))
            }
        }
    }

    fn connective(&mut self, left: &Formula, method: TokenStream, right: &Formula) -> TokenStream {
        let (receiver, argument) = (self.formula(left), self.formula(right));
        match left {
            Formula::Not(_) => quote!((#receiver).#method(#argument)),
            _ => quote!(#receiver.#method(#argument)),
        }
    }

    fn term(&mut self, term: &Term) -> TokenStream {
        let mut ask = |method, object| {
            let object = self.object(object);
            quote!(env.#method(#object))
        };
        match term {
            Term::Number(value) => {
                let value = number(*value);
                quote!(Value::Int(#value))
            }
            Term::Text(text) => quote!(Value::text(#text)),
            Term::Value(object) => ask(quote!(value), *object),
            Term::Element(object) => ask(quote!(element), *object),
            Term::Length(object) => ask(quote!(length), *object),
            Term::Bits(object) => ask(quote!(bits), *object),
            Term::Constant(object) => ask(quote!(constant), *object),
            Term::ElementConstant(object) => ask(quote!(element_constant), *object),
            Term::Setting(object, key) => {
                let object = self.object(*object);
                quote!(env.setting(#object, #key))
            }
            Term::Parsed(inner) => {
                let inner = self.term(inner);
                quote!(#inner.number())
            }
            Term::Part(inner, index, separator) => {
                let (inner, index) = (self.term(inner), Literal::usize_unsuffixed(*index));
                quote!(#inner.part(#index, #separator))
            }
            Term::Renamed(inner, table) => {
                let (inner, table) = (self.term(inner), self.values.table(table));
                quote!(#inner.renamed(#table))
            }
            Term::Arithmetic(operation, left, right) => {
                let (left, right, operation) = (self.term(left), self.term(right), checked_operation(*operation));
                quote!(#left.arithmetic(&#right, i64::#operation))
            }
        }
    }
}

/// The parameter and the body of a function that picks one of the expressions by its index.
fn by_id(expressions: &[TokenStream], otherwise: TokenStream) -> (TokenStream, TokenStream) {
    if expressions.is_empty() {
        return (quote!(_), otherwise);
    }
    let ids = (0..expressions.len()).map(Literal::usize_unsuffixed);
    (quote!(id), quote!(match id { #(#ids => #expressions,)* _ => #otherwise }))
}

fn ordering_test(comparison: Comparison) -> TokenStream {
    match comparison {
        Comparison::Equal => quote!(is_eq),
        Comparison::Unequal => quote!(is_ne),
        Comparison::Less => quote!(is_lt),
        Comparison::AtMost => quote!(is_le),
        Comparison::Greater => quote!(is_gt),
        Comparison::AtLeast => quote!(is_ge),
    }
}

fn checked_operation(operation: Arithmetic) -> TokenStream {
    match operation {
        Arithmetic::Add => quote!(checked_add),
        Arithmetic::Subtract => quote!(checked_sub),
        Arithmetic::Multiply => quote!(checked_mul),
        Arithmetic::Divide => quote!(checked_div),
        Arithmetic::Remainder => quote!(checked_rem),
    }
}
