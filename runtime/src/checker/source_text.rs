//! The little that a check reads from Java, Kotlin, Scala and Groovy source.

use crate::program::SUPPRESSION;

/// How each starts and ends, and whether a backslash escapes in it.
const PASSAGES: [(&str, &str, bool); 5] =
    [("//", "\n", false), ("/*", "*/", false), ("\"\"\"", "\"\"\"", false), ("\"", "\"", true), ("'", "'", true)];

/// A quotation that is not closed ends with its line.
pub fn without_comments_and_strings(text: &str) -> String {
    let text = text.replace('\r', "\n");
    let (mut code, mut rest) = (String::new(), text.as_str());
    while let Some(first) = rest.chars().next() {
        let Some(&(start, end, has_escapes)) = PASSAGES.iter().find(|passage| rest.starts_with(passage.0)) else {
            code.push(first);
            rest = &rest[first.len_utf8()..];
            continue;
        };
        rest = &rest[start.len()..];
        let mut is_escaped = false;
        let ends_here = |&(at, c): &(usize, char)| {
            let ends = (!is_escaped && rest[at..].starts_with(end)) || (has_escapes && c == '\n');
            is_escaped = has_escapes && !is_escaped && c == '\\';
            ends
        };
        let length = rest.char_indices().find(ends_here).map_or(rest.len(), |(at, _)| at + end.len());
        code.push(if rest[..length].contains('\n') { '\n' } else { ' ' });
        rest = &rest[length..];
    }
    code
}

/// With slashes. Scala may write it in several clauses.
pub fn package(code: &str) -> String {
    let clauses = code.split(['\n', ';', '{']).filter_map(|clause| clause.trim().strip_prefix("package "));
    let names: Vec<_> = clauses.map(|name| name.trim().trim_start_matches("object ")).collect();
    names.join(".").replace(['`', ' ', ':'], "").replace('.', "/")
}

/// Whether a compiler makes a class of it. A module's descriptor, type aliases and `expect` declarations give none.
pub fn declares_code(code: &str) -> bool {
    const DECLARATIONS: [&str; 10] =
        ["class", "interface", "enum", "record", "object", "trait", "fun", "def", "val", "var"];
    let mut depth = 0_usize;
    code.split_inclusive(['\n', '{', '}']).any(|piece| {
        let words = || piece.split(|c: char| c.is_whitespace() || c == '@');
        let declares = depth == 0 && words().any(|it| DECLARATIONS.contains(&it)) && !words().any(|it| it == "expect");
        depth = (depth + piece.matches(['{', '(']).count()).saturating_sub(piece.matches(['}', ')']).count());
        declares
    })
}

/// How often the suppressing annotation is written.
pub fn suppressions(code: &str) -> usize {
    let is_in_name = |c: char| c.is_alphanumeric() || "_.:".contains(c);
    let names = code.split('@').skip(1).filter_map(|rest| rest.split(|c| !is_in_name(c)).next());
    names.filter(|name| name.ends_with(SUPPRESSION.trim_end_matches(';'))).count()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn only_code_counts() {
        let text = "/* package x; */ package a.b; // @SuppressCrysl\r\
                    @a.SuppressCrysl(\"\\\"@SuppressCrysl\") char c = '\"';\n\
                    @field:SuppressCrysl @interface SuppressCrysl {} \"\"\"\n@SuppressCrysl \"\"\" /* é";
        let code = without_comments_and_strings(text);
        assert_eq!((package(&code).as_str(), suppressions(&code)), ("a/b", 2));
    }

    #[test]
    fn not_every_file_gives_a_class() {
        let gives = |text| declares_code(&without_comments_and_strings(text));
        assert!(["public final class A {}", "@interface A {}", "expect fun a()\nfun b() = 1"].into_iter().all(gives));
        let none = ["// class A {}", "module a { exports b; }", "typealias A = B", "expect class A {\n fun a()\n}"];
        assert!(!none.into_iter().any(gives));
    }
}
