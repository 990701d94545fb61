//! Tests for membership, and the functions for the named sets and tables that rules share.

use super::names::Names;
use super::number;
use crate::model::{Table, ValueSet};
use proc_macro2::{Ident, TokenStream};
use quote::quote;
use std::collections::BTreeMap;

/// Holds only what some rule uses.
#[derive(Default)]
pub struct Values {
    names: Names,
    sets: BTreeMap<String, (Ident, TokenStream)>,
    tables: BTreeMap<String, (Ident, TokenStream)>,
}

impl Values {
    /// The method call that asks a `Value` whether it is in the set.
    pub fn membership(&mut self, set: &ValueSet) -> TokenStream {
        let (method, variable, sort, test) = match set.numbers.is_empty() {
            true => (quote!(text_in), quote!(text), quote!(&str), text_test(set)),
            false => (quote!(int_in), quote!(number), quote!(i64), Some(number_test(&set.numbers))),
        };
        match (&set.name, test) {
            (_, None) => quote!(text_in(|_| false)),
            (None, Some(test)) => quote!(#method(|#variable| #test)),
            (Some(name), Some(test)) => {
                let (function, _) = self.sets.entry(name.clone()).or_insert_with(|| {
                    let (function, doc) = (self.names.lower("in", name), format!(" `SET {name}`"));
                    (function.clone(), quote!(#[doc = #doc] pub fn #function(#variable: #sort) -> bool { #test }))
                });
                quote!(#method(super::values::#function))
            }
        }
    }

    /// The path of the table's function.
    pub fn table(&mut self, table: &Table) -> TokenStream {
        if table.rows.iter().all(|row| row.keys.members().is_empty()) {
            return quote!(|_| None);
        }
        let (function, _) = self.tables.entry(table.name.clone()).or_insert_with(|| {
            let (function, doc) = (self.names.lower("via", &table.name), format!(" `TABLE {}`", table.name));
            let exact = table.rows.iter().filter(|row| !row.keys.texts.is_empty()).map(|row| {
                let (keys, value) = (upper(&row.keys.texts), &row.value);
                quote!(#(#keys)|* => Some(#value),)
            });
            let loose = table.rows.iter().filter_map(|row| {
                let (test, value) = (wildcard_test(&row.keys.patterns)?, &row.value);
                Some(quote!(_ if #test => Some(#value),))
            });
            let item = quote! {
                #[doc = #doc]
                pub fn #function(text: &str) -> Option<&'static str> {
                    match text { #(#exact)* #(#loose)* _ => None }
                }
            };
            (function, item)
        });
        quote!(super::values::#function)
    }

    /// The functions; one that a lender defines in the same words is taken from that set's module.
    pub fn items(&self, lenders: &[(Ident, &Self)]) -> Option<TokenStream> {
        let items = self.all().map(|(function, item)| {
            let text = item.to_string();
            let defines = |lender: &Self| lender.all().any(|other| other.0 == *function && other.1.to_string() == text);
            match lenders.iter().find(|(_, lender)| defines(lender)) {
                Some((set, _)) => quote!(pub use super::super::#set::values::#function;),
                None => item.clone(),
            }
        });
        Some(items.collect::<TokenStream>()).filter(|items| !items.is_empty())
    }

    fn all(&self) -> impl Iterator<Item = &(Ident, TokenStream)> {
        self.sets.values().chain(self.tables.values())
    }
}

fn upper(texts: &[String]) -> impl Iterator<Item = String> {
    texts.iter().map(|text| text.to_ascii_uppercase())
}

fn text_test(set: &ValueSet) -> Option<TokenStream> {
    let texts = upper(&set.texts);
    let exact = (!set.texts.is_empty()).then(|| quote!(matches!(text, #(#texts)|*)));
    let tests: Vec<_> = exact.into_iter().chain(wildcard_test(&set.patterns)).collect();
    (!tests.is_empty()).then(|| quote!(#(#tests)||*))
}

fn wildcard_test(patterns: &[String]) -> Option<TokenStream> {
    let function = quote!(::crysl_runtime::rule::wildcard_match);
    match &upper(patterns).collect::<Vec<_>>()[..] {
        [] => None,
        [pattern] => Some(quote!(#function(#pattern, text))),
        patterns => Some(quote!([#(#patterns),*].iter().any(|pattern| #function(pattern, text)))),
    }
}

fn number_test(sorted: &[i64]) -> TokenStream {
    let patterns = sorted.chunk_by(|low, high| low.checked_add(1) == Some(*high)).map(|run| {
        let (low, high) = (number(run[0]), number(run[run.len() - 1]));
        if run.len() == 1 { quote!(#low) } else { quote!(#low..=#high) }
    });
    quote!(matches!(number, #(#patterns)|*))
}
