//! Semantic tokens. They cover comments and literals too, so that an editor needs no grammar of its own.

use super::View;
use crysl_codegen::editor::Role;
use crysl_codegen::internal::Span;
use lsp_types::{
    Position, SemanticToken, SemanticTokenModifier, SemanticTokenType as Type, SemanticTokens, SemanticTokensLegend,
    SemanticTokensParams,
};

/// The first is for what lies between the tokens.
const TYPES: [(Type, &[Role]); 15] = [
    (Type::COMMENT, &[]),
    (Type::KEYWORD, &[Role::Section, Role::Keyword]),
    (Type::VARIABLE, &[Role::Object]),
    (Type::PARAMETER, &[Role::Parameter]),
    (Type::EVENT, &[Role::Label, Role::ExceptionLabel]),
    (Type::ENUM, &[Role::Set, Role::Table]),
    (Type::FUNCTION, &[Role::Predicate, Role::Condition]),
    (Type::MACRO, &[Role::BuiltIn]),
    (Type::TYPE, &[Role::Type]),
    (Type::METHOD, &[Role::Method]),
    (Type::PROPERTY, &[Role::Property, Role::ValueLabel, Role::ValueRole]),
    (Type::NAMESPACE, &[Role::Base, Role::Check]),
    (Type::NUMBER, &[Role::Number]),
    (Type::STRING, &[Role::Text]),
    (Type::OPERATOR, &[Role::Operator]),
];

pub fn legend() -> SemanticTokensLegend {
    let token_types = TYPES.map(|(name, _)| name).to_vec();
    SemanticTokensLegend { token_types, token_modifiers: vec![SemanticTokenModifier::DECLARATION] }
}

impl View<'_> {
    pub fn semantic_tokens(self, params: &SemanticTokensParams) -> Option<SemanticTokens> {
        let (_, file) = self.file(&params.text_document.uri)?;
        let mut data = Vec::new();
        let mut last = Position::default();
        let mut add = |span: &Span, token_type: usize, is_declaration: bool| {
            // Not every client takes a token of several lines.
            for line in span.text().lines().map(str::trim).filter(|line| !line.is_empty()) {
                let range = self.workspace.range(&span.of(line));
                let delta_line = range.start.line - last.line;
                data.push(SemanticToken {
                    delta_line,
                    delta_start: range.start.character - if delta_line == 0 { last.character } else { 0 },
                    length: range.end.character - range.start.character,
                    token_type: token_type as u32,
                    token_modifiers_bitset: is_declaration.into(),
                });
                last = range.start;
            }
        };
        let mut gap = Span::whole(&file.file);
        for item in file.items.iter().filter(|item| !item.is_in_example()) {
            add(&Span { end: item.span.start, ..gap.clone() }, 0, false);
            gap.start = item.span.end;
            if let Some(token_type) = TYPES.iter().position(|(_, roles)| roles.contains(&item.role)) {
                add(&item.span, token_type, item.is_declaration);
            }
        }
        add(&gap, 0, false);
        Some(SemanticTokens { result_id: None, data })
    }
}
