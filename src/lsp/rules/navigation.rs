//! Definitions, references and rename.

use super::{View, folder_of};
use crate::built_in::TEXTS;
use crate::lsp::{Answer, refusal};
use crysl_codegen::editor::{Analysis, Index, Item, Role, Symbol, built_in_form, is_name, is_rule_file};
use crysl_codegen::internal::Span;
use lsp_types::{
    DocumentHighlight, DocumentHighlightKind, Location, Range, ReferenceParams, RenameParams,
    TextDocumentPositionParams, TextEdit, WorkspaceEdit,
};
use std::collections::{BTreeMap, BTreeSet};
use std::fs;
use std::path::{Path, PathBuf};

/// Where no one keeps the rules that they edit; a build may leave copies there.
const NO_RULES: [&str; 3] = ["target", "build", "node_modules"];
/// How far below one of the editor's folders other sets are sought.
const MAX_DEPTH: usize = 8;

impl<'a> View<'a> {
    fn symbol(self, at: &TextDocumentPositionParams) -> Option<(&'a Analysis, &'a Item, Symbol)> {
        let (analysis, file, offset) = self.cursor(at)?;
        let item = file.at(offset)?;
        Some((analysis, item, item.symbol?))
    }

    pub fn definitions(self, at: &TextDocumentPositionParams) -> Option<Vec<Location>> {
        let (analysis, file, offset) = self.cursor(at)?;
        let spans = analysis.definitions(file, file.at(offset)?);
        Some(spans.iter().filter_map(|span| self.location(span)).collect())
    }

    pub fn highlights(self, at: &TextDocumentPositionParams) -> Option<Vec<DocumentHighlight>> {
        let (_, file, offset) = self.cursor(at)?;
        let symbol = file.at(offset)?.symbol?;
        let highlights = file.items.iter().filter(|item| item.symbol == Some(symbol)).map(|item| DocumentHighlight {
            range: self.workspace.range(&item.span),
            kind: Some(if item.is_declaration { DocumentHighlightKind::WRITE } else { DocumentHighlightKind::READ }),
        });
        Some(highlights.collect())
    }

    pub fn references(self, params: &ReferenceParams) -> Option<Vec<Location>> {
        let (analysis, _, symbol) = self.symbol(&params.text_document_position)?;
        let others = self.other_users(analysis, symbol);
        let mentions = mentions(&counterparts(analysis, symbol, &others));
        let wanted = mentions.iter().filter(|item| params.context.include_declaration || !item.is_declaration);
        Some(wanted.filter_map(|item| self.location(&item.span)).collect())
    }

    pub fn prepare_rename(self, at: &TextDocumentPositionParams) -> Answer<Option<Range>> {
        let Some((analysis, item, symbol)) = self.symbol(at) else { return Ok(None) };
        analysis.index().mentions(symbol).try_for_each(must_be_editable)?;
        Ok(Some(self.workspace.range(&item.span)))
    }

    pub fn rename(self, params: &RenameParams) -> Answer<Option<WorkspaceEdit>> {
        let Some((analysis, item, symbol)) = self.symbol(&params.text_document_position) else { return Ok(None) };
        let name = params.new_name.as_str();
        let is_applied = matches!(item.role, Role::Table | Role::Condition | Role::Predicate);
        if !is_name(name) || (is_applied && built_in_form(name).is_some()) {
            return Err(refusal(format!("`{name}` is reserved, or is not a name")));
        }
        let others = self.other_users(analysis, symbol);
        let all = counterparts(analysis, symbol, &others);
        if let Some(rival) = all.iter().find_map(|(index, symbol)| index.rival(*symbol, name.trim_start_matches('^'))) {
            return Err(refusal(format!(
                "the {} `{}` exists already, at {}",
                rival.role.noun(),
                rival.name(),
                rival.span
            )));
        }
        let mut edits: BTreeMap<String, (_, Vec<_>)> = BTreeMap::new();
        for item in mentions(&all) {
            must_be_editable(item)?;
            let Some(Location { uri, range }) = self.location(&item.span) else { continue };
            edits.entry(uri.to_string()).or_insert((uri, Vec::new())).1.push(TextEdit::new(range, name.to_owned()));
        }
        Ok(Some(WorkspaceEdit::new(edits.into_values().collect())))
    }

    /// The other sets that have a file in which the symbol is declared: its own, and those that build on that.
    fn other_users(self, analysis: &Analysis, symbol: Symbol) -> Vec<Analysis> {
        let declared: BTreeSet<_> = analysis.index().declarations(symbol).filter_map(|it| path_of(&it.span)).collect();
        let mut folders = BTreeSet::new();
        for &file in &declared {
            // A base is found beside the set that names it.
            let own = folder_of(file, self.workspace);
            own.parent().into_iter().for_each(|beside| find_sets(beside, 1, &mut folders));
        }
        self.workspace.folders().for_each(|folder| find_sets(folder, MAX_DEPTH, &mut folders));
        folders.extend(self.rules.sets.keys().cloned());
        folders.retain(|folder| !declared.is_empty() && analysis.set().watched.first() != Some(folder));
        let unsaved = self.workspace.open_rules();
        let sets = folders.iter().filter_map(|folder| Analysis::of(folder, &unsaved, TEXTS).ok());
        let has_declaration = |other: &Analysis| {
            other.set().files.iter().any(|file| file.path.as_deref().is_some_and(|path| declared.contains(path)))
        };
        sets.filter(has_declaration).collect()
    }
}

fn path_of(span: &Span) -> Option<&Path> {
    span.file.path.as_deref()
}

/// The symbol in its own index, and what its mentions are in the others.
fn counterparts<'a>(analysis: &'a Analysis, symbol: Symbol, others: &'a [Analysis]) -> Vec<(&'a Index, Symbol)> {
    let mut all = vec![(analysis.index(), symbol)];
    for index in others.iter().map(Analysis::index) {
        let same: BTreeSet<_> = analysis.index().mentions(symbol).filter_map(|item| index.counterpart(item)).collect();
        all.extend(same.into_iter().map(|symbol| (index, symbol)));
    }
    all
}

/// Each once, in the order of files and lines.
fn mentions<'a>(symbols: &[(&'a Index, Symbol)]) -> Vec<&'a Item> {
    let all = symbols.iter().flat_map(|&(index, symbol)| index.mentions(symbol));
    all.map(|item| ((&item.span.file.shown, item.span.start), item)).collect::<BTreeMap<_, _>>().into_values().collect()
}

fn must_be_editable(item: &Item) -> Answer<()> {
    let message = || format!("`{}` is also in {}, which cannot be changed", item.name(), item.span.file.shown);
    path_of(&item.span).map(drop).ok_or_else(|| refusal(message()))
}

/// Only a set with a set file can name a base.
fn find_sets(folder: &Path, depth: usize, found: &mut BTreeSet<PathBuf>) {
    for entry in fs::read_dir(folder).into_iter().flatten().flatten() {
        let name = entry.file_name().to_string_lossy().to_ascii_lowercase();
        if !entry.file_type().is_ok_and(|kind| kind.is_dir()) {
            found.extend((is_rule_file(&entry.path()) && name.ends_with("set")).then(|| folder.to_owned()));
        } else if depth > 0 && !name.starts_with('.') && !NO_RULES.contains(&name.as_str()) {
            find_sets(&entry.path(), depth - 1, found);
        }
    }
}
