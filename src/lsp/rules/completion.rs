//! The compiler's candidates, with Java's types and methods.

use super::View;
use crate::built_in::TEXTS;
use crysl_codegen::editor::{Candidate, Role};
use lsp_types::{
    CompletionItem, CompletionItemKind as Kind, CompletionList, CompletionTextEdit, TextDocumentPositionParams,
    TextEdit,
};

/// A candidate whose label may say more than what it inserts.
pub struct Offer {
    pub label: String,
    pub text: String,
    /// What the typed letters are matched with.
    pub word: String,
    pub detail: String,
    pub role: Role,
}

impl From<Candidate> for Offer {
    fn from(Candidate { name, role, detail }: Candidate) -> Self {
        Self { label: name.clone(), text: name.clone(), word: name, detail, role }
    }
}

impl View<'_> {
    pub fn complete(self, at: &TextDocumentPositionParams) -> Option<CompletionList> {
        let (analysis, file, offset) = self.cursor(at)?;
        let mut completion = analysis.complete(file, offset);
        let mut offers: Vec<Offer> = completion.candidates.drain(..).map(Offer::from).collect();
        if completion.roles.contains(&Role::Base) {
            let base = |name: &str| Candidate { name: name.to_owned(), role: Role::Base, detail: "built in".into() };
            offers.extend(TEXTS.iter().map(|set| Offer::from(base(set.name))));
        }
        // The editor asks again at the next letter: for the types that start so, or when the classes have been read.
        let mut is_incomplete = completion.roles.contains(&Role::Type);
        if is_incomplete || completion.roles.contains(&Role::Method) {
            let catalogue = self.rules.java.get(self.workspace);
            is_incomplete |= catalogue.is_none();
            offers.extend(catalogue.into_iter().flat_map(|catalogue| catalogue.offers(analysis, &completion)));
        }
        let range = self.workspace.range(&completion.typed);
        let items = offers.into_iter().map(|Offer { label, text, word, detail, role }| CompletionItem {
            sort_text: Some(format!("{:02}{label}", role as u8)),
            label,
            kind: Some(kind(role)),
            detail: Some(detail).filter(|detail| !detail.is_empty()),
            filter_text: Some(word),
            text_edit: Some(CompletionTextEdit::Edit(TextEdit::new(range, text))),
            ..CompletionItem::default()
        });
        Some(CompletionList { is_incomplete, items: items.collect() })
    }
}

fn kind(role: Role) -> Kind {
    match role {
        Role::Object | Role::Parameter => Kind::VARIABLE,
        Role::Label | Role::ExceptionLabel => Kind::EVENT,
        Role::Set | Role::Table => Kind::ENUM,
        Role::Condition | Role::Predicate | Role::BuiltIn => Kind::FUNCTION,
        Role::Type => Kind::CLASS,
        Role::Method => Kind::METHOD,
        Role::Property | Role::ValueLabel | Role::ValueRole => Kind::PROPERTY,
        Role::Base => Kind::MODULE,
        Role::Check => Kind::CONSTANT,
        _ => Kind::KEYWORD,
    }
}
