//! What ties the built-in sets into the `crysl` binary.

use super::names::Names;
use crate::model::RuleSet;
use proc_macro2::{Ident, TokenStream};
use quote::quote;
use std::path::PathBuf;

pub fn module_name(set: &RuleSet) -> Ident {
    Names::default().lower("set", &set.stem)
}

/// `SETS` and `TEXTS`, for sets whose modules are in `OUT_DIR`.
pub fn built_in_index(sets: &[&RuleSet]) -> TokenStream {
    let modules: Vec<_> = sets.iter().map(|set| module_name(set)).collect();
    let files = sets.iter().map(|set| format!("/{}.rs", set.stem));
    let texts = sets.iter().map(|set| {
        let own = set.files.iter().filter_map(|file| Some((file.name.clone(), file.path.clone()?)));
        let java = set.java_files.iter().filter_map(|(name, file)| Some((name.clone(), file.path.clone()?)));
        let own = own.filter(|(_, path)| path.starts_with(&set.watched[0]));
        let (name, files) = (&set.name, embedded_files(own.chain(java)));
        quote!(::crysl_codegen::internal::BuiltIn { name: #name, files: #files })
    });
    quote! {
        #(mod #modules { include!(concat!(env!("OUT_DIR"), #files)); })*
        /// The compiled sets, each before those that win over it.
        pub static SETS: &[&::crysl_runtime::RuleSet] = &[#(&#modules::RULES),*];
        /// Their texts, in the same order.
        pub static TEXTS: &[::crysl_codegen::internal::BuiltIn] = &[#(#texts),*];
    }
}

/// A slice of names and contents.
pub fn embedded_files(files: impl Iterator<Item = (String, PathBuf)>) -> TokenStream {
    let entries = files.map(|(name, path)| {
        let path = std::path::absolute(&path).unwrap_or(path).display().to_string();
        quote!((#name, include_bytes!(#path)))
    });
    quote!(&[#(#entries),*])
}
