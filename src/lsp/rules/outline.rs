//! The outline of a file, and the lens above each rule.

use super::View;
use crate::lsp::commands::{TEST_RULES, Target};
use crysl_codegen::editor::{Heading, Role};
use lsp_types::{CodeLens, CodeLensParams, DocumentSymbolParams, SymbolKind, Uri};
use serde_json::{Value, json};

impl View<'_> {
    pub fn outline(self, params: &DocumentSymbolParams, is_nested: bool) -> Option<Vec<Value>> {
        let uri = &params.text_document.uri;
        let headings = self.file(uri)?.1.outline();
        Some(if is_nested { self.nested(&headings) } else { self.flat(&headings, uri, None) })
    }

    fn nested(self, headings: &[Heading]) -> Vec<Value> {
        let symbol = |heading: &Heading| {
            json!({
                "name": heading.name,
                "kind": kind(heading.role),
                "range": self.workspace.range(&heading.extent),
                "selectionRange": self.workspace.range(&heading.span),
                "children": self.nested(&heading.children),
            })
        };
        headings.iter().map(symbol).collect()
    }

    fn flat(self, headings: &[Heading], uri: &Uri, container: Option<&str>) -> Vec<Value> {
        let mut symbols = Vec::new();
        for Heading { name, role, extent, children, .. } in headings {
            let location = json!({ "uri": uri, "range": self.workspace.range(extent) });
            let container = container.unwrap_or_default();
            symbols
                .push(json!({ "name": name, "kind": kind(*role), "location": location, "containerName": container }));
            symbols.extend(self.flat(children, uri, Some(name)));
        }
        symbols
    }

    pub fn lenses(self, params: &CodeLensParams) -> Option<Vec<CodeLens>> {
        let uri = &params.text_document.uri;
        let rules = self.file(uri)?.1.outline().into_iter().filter(|heading| heading.role == Role::Type);
        let lenses = rules.map(|rule| self.workspace.range(&rule.span)).map(|range| {
            let command = Target::new(uri, range.start.line).command("Run the examples", TEST_RULES);
            CodeLens { range, command: Some(command), data: None }
        });
        Some(lenses.collect())
    }
}

fn kind(role: Role) -> SymbolKind {
    match role {
        Role::Type => SymbolKind::CLASS,
        Role::Object => SymbolKind::VARIABLE,
        Role::Label | Role::ExceptionLabel => SymbolKind::EVENT,
        Role::Set | Role::Table => SymbolKind::ENUM,
        Role::Condition | Role::Predicate => SymbolKind::FUNCTION,
        Role::Check => SymbolKind::CONSTANT,
        _ => SymbolKind::NAMESPACE,
    }
}
