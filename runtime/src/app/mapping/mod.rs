//! Restores names and lines from the mapping that R8 or ProGuard wrote.
//!
//! Mappings reach hundreds of megabytes, so only the lines that start a class are read in advance.

mod outlines;

use std::ops::Range;

use proguard::{LineMapping, ProguardMapping, ProguardRecord};
use rustc_hash::FxHashMap;

use crate::ir::{class_of, parameter_types, return_type};
use crate::program::Program;
use crate::report::Location;

/// Marks the name that R8 had for a class of its own making before it numbered them.
const NAMED_BY_HASH: &str = "$$InternalSynthetic";
/// The id of the comment on an outline, and the start of that on a call of one.
const OUTLINE: &str = "com.android.tools.r8.outline";

pub struct Mapping {
    text: String,
    /// By the name in the bytecode: the original name, and the lines about its members.
    classes: FxHashMap<String, (String, Range<usize>)>,
    /// By original name: the source file, where the mapping names one.
    source_files: FxHashMap<String, String>,
}

/// A method as it was written, and which lines of the bytecode are which of its own.
struct Frame<'a> {
    class: Option<&'a str>,
    method: &'a str,
    parameters: &'a str,
    result: &'a str,
    lines: Option<LineMapping>,
}

impl Mapping {
    /// The error names the first line that cannot be part of a mapping.
    pub fn parse(bytes: &[u8]) -> Result<Self, String> {
        let text = crate::text::decode(bytes);
        let text = if text.contains('\n') { text.into_owned() } else { text.replace('\r', "\n") };
        if text.trim().is_empty() {
            return Err("it is empty".to_owned());
        }
        let (mut classes, mut source_files) = (Vec::<(&str, &str, Range<usize>)>::new(), FxHashMap::default());
        let mut end = 0;
        for (number, whole_line) in (1..).zip(text.split_inclusive('\n')) {
            end += whole_line.len();
            let line = whole_line.trim();
            let is_member = whole_line.starts_with([' ', '\t']) && line.contains(" -> ") && !line.starts_with('#');
            match classes.last_mut() {
                Some((_, _, members)) if is_member => members.end = end,
                Some((_, _, members)) if line.starts_with('#') && line.contains(OUTLINE) => members.end = end,
                Some((_, class, _)) if line.starts_with('#') && line.contains("sourceFile") => {
                    let header: serde_json::Value = serde_json::from_str(&line[1..]).unwrap_or_default();
                    if let Some(file_name) = header["fileName"].as_str() {
                        source_files.insert((*class).to_owned(), file_name.to_owned());
                    }
                }
                _ if line.is_empty() || line.starts_with('#') => {}
                _ => match ProguardRecord::try_parse(line.as_bytes()) {
                    Ok(ProguardRecord::Class { original, obfuscated }) => {
                        classes.push((obfuscated, original, end..end))
                    }
                    _ => return Err(format!("line {number} is not part of an R8 or ProGuard mapping")),
                },
            }
        }
        let classes = classes.into_iter().map(|(key, original, members)| (key.into(), (original.into(), members)));
        Ok(Self { classes: classes.collect(), source_files, text })
    }

    /// False if it cannot be the mapping of this program.
    pub fn fits(&self, program: &Program) -> bool {
        self.classes.is_empty() || self.classes.keys().any(|name| program.find_class(&name.replace('.', "/")).is_some())
    }

    /// Names have dots. One that the mapping lacks was not changed.
    pub fn class<'a>(&'a self, name: &'a str) -> &'a str {
        self.classes.get(name).map_or(name, |(original, _)| original)
    }

    /// The classes whose code ended up in this one, itself first.
    pub fn origins<'a>(&'a self, class: &'a str) -> impl Iterator<Item = &'a str> {
        std::iter::once(self.class(class)).chain(self.methods(class).filter_map(|(_, frame)| frame.class))
    }

    /// Where the instruction was written, then each call that was inlined to bring it here. Never empty.
    pub fn restore(&self, at: &Location) -> Vec<Location> {
        let descriptor = self.descriptor(&at.descriptor);
        let named = self.methods(&at.class).filter(|(name, _)| *name == at.method).map(|(_, frame)| frame);
        let frames: Vec<_> = named.collect();
        let stacks: Vec<_> = frames.chunk_by(|a, b| a.range().is_some() && a.range() == b.range()).collect();
        // Overloads may share a name. R8 also changes signatures, so one that does not fit is only second best.
        let fits = |stack: &&[Frame<'_>]| stack.last().is_some_and(|frame| frame.descriptor() == descriptor);
        // Without a line table, Android's stack traces give the offset, and R8 maps that.
        let line = at.line.unwrap_or(at.offset) as usize;
        let covers =
            |stack: &&[Frame<'_>]| stack[0].range().is_some_and(|(first, last)| (first..=last).contains(&line));
        let stacks = narrow(narrow(stacks, fits), covers);
        let frames = match stacks[..] {
            [stack] => stack,
            [first, ..] if stacks.iter().all(|stack| is_same_method(stack, first)) => &first[first.len() - 1..],
            _ => &[],
        };
        let class = self.class(&at.class);
        let restored = frames.iter().map(|frame| Location {
            method: frame.method.to_owned(),
            descriptor: frame.descriptor(),
            line: frame.line(line, at.line, stacks.len() == 1),
            ..self.in_class(frame.class.filter(|name| !name.contains(NAMED_BY_HASH)).unwrap_or(class), at)
        });
        let mut restored: Vec<_> = restored.collect();
        if restored.is_empty() {
            restored.push(Location { descriptor, ..self.in_class(class, at) });
        }
        restored
    }

    fn methods<'a>(&'a self, class: &str) -> impl Iterator<Item = (&'a str, Frame<'a>)> + use<'a> {
        frames(self.members(class))
    }

    fn members(&self, class: &str) -> &str {
        self.classes.get(class).map_or("", |(_, members)| &self.text[members.clone()])
    }

    fn in_class(&self, class: &str, at: &Location) -> Location {
        if !self.classes.contains_key(&at.class) {
            return at.clone();
        }
        let (package, simple_name) = class.rsplit_once('.').unwrap_or(("", class));
        let outermost = simple_name.split('$').find(|part| !part.is_empty()).unwrap_or(simple_name);
        // Shrinkers put a word such as `SourceFile` in place of the name.
        let kept = at.file.as_deref().and_then(|file| file.rsplit('/').next());
        let kept = kept.filter(|name| name.contains('.') && class == self.class(&at.class));
        let top_level = &class[..class.len() - simple_name.len() + simple_name.find('$').unwrap_or(simple_name.len())];
        let mut named = [class, top_level].into_iter().filter_map(|name| self.source_files.get(name));
        let named = named.find(|name| name.contains('.')).map(String::as_str);
        let name = named.or(kept).map_or_else(|| format!("{outermost}.java"), str::to_owned);
        let file = if package.is_empty() { name } else { format!("{}/{name}", package.replace('.', "/")) };
        Location { class: class.to_owned(), file: Some(file), ..at.clone() }
    }

    fn descriptor(&self, descriptor: &str) -> String {
        let restore = |kind: &str| {
            let element = kind.trim_start_matches('[');
            let Some(class) = class_of(element) else { return kind.to_owned() };
            let original = self.class(&class.replace('/', ".")).replace('.', "/");
            format!("{}L{original};", &kind[..kind.len() - element.len()])
        };
        format!(
            "({}){}",
            parameter_types(descriptor).map(restore).collect::<String>(),
            restore(return_type(descriptor))
        )
    }
}

/// The methods in these lines of a mapping, each with its name in the bytecode.
fn frames(lines: &str) -> impl Iterator<Item = (&str, Frame<'_>)> {
    ProguardMapping::new(lines.as_bytes()).iter().filter_map(|record| match record.ok()? {
        ProguardRecord::Method { ty, original, obfuscated, arguments, original_class, line_mapping } => {
            let (class, lines) = (original_class, line_mapping);
            Some((obfuscated.trim_end(), Frame { class, method: original, parameters: arguments, result: ty, lines }))
        }
        _ => None,
    })
}

/// Those that pass, or all if none does.
fn narrow<T>(mut candidates: Vec<T>, passes: impl Fn(&T) -> bool) -> Vec<T> {
    if candidates.iter().any(&passes) {
        candidates.retain(passes);
    }
    candidates
}

fn is_same_method(a: &[Frame<'_>], b: &[Frame<'_>]) -> bool {
    let outermost = |stack: &[Frame<'_>]| stack.last().map(|frame| (frame.method.to_owned(), frame.descriptor()));
    outermost(a) == outermost(b)
}

impl Frame<'_> {
    fn range(&self) -> Option<(usize, usize)> {
        self.lines.and_then(|lines| lines.startline.zip(lines.endline))
    }

    /// `position` is what the ranges count in; `given` is the line in the bytecode.
    fn line(&self, position: usize, given: Option<u32>, is_certain: bool) -> Option<u32> {
        let Some((lines, first)) = self.lines.and_then(|lines| Some((lines, lines.original_startline?))) else {
            return given;
        };
        let step = self.range().filter(|range| position <= range.1).and_then(|range| position.checked_sub(range.0));
        let line = match lines.original_endline {
            Some(last) if last > first => first.saturating_add(step?).min(last),
            _ => first,
        };
        u32::try_from(line).ok().filter(|&line| line != 0 && is_certain)
    }

    fn descriptor(&self) -> String {
        let parameters = self.parameters.split(',').filter(|name| !name.is_empty()).map(type_descriptor);
        format!("({}){}", parameters.collect::<String>(), type_descriptor(self.result))
    }
}

/// For a type as Java writes it.
pub fn type_descriptor(java: &str) -> String {
    let element = java.trim().trim_end_matches("[]");
    let letter = match element {
        "boolean" => "Z",
        "byte" => "B",
        "char" => "C",
        "short" => "S",
        "int" => "I",
        "long" => "J",
        "float" => "F",
        "double" => "D",
        "void" => "V",
        class => &format!("L{};", class.replace('.', "/")),
    };
    "[".repeat(java.matches("[]").count()) + letter
}

#[cfg(test)]
mod tests {
    use super::*;

    const MAPPING: &str = r#"# compiler: R8
com.acme.Vault -> a.a:
# {"id":"sourceFile","fileName":"Vaults.kt"}
    byte[] key -> a
    1:3:byte[] seal(com.acme.Box$Lid[],int):40:42 -> a
    4:4:void com.acme.Util$Inner.prepare():7:7 -> a
    4:4:byte[] seal(com.acme.Box$Lid[],int):43 -> a
    5:5:void open():60:60 -> a
    void close() -> b
    void close(long) -> b
    70:75:void reset() -> c
com.acme.Box$Lid -> a.b:
"#;

    fn restore(mapping: &str, method: &str, descriptor: &str, line: Option<u32>, offset: u32) -> Vec<String> {
        let (class, file) = ("a.a".into(), Some("a/SourceFile".into()));
        let at = Location {
            class,
            method: method.into(),
            descriptor: descriptor.into(),
            file,
            line,
            offset,
            input: "x".into(),
        };
        let show = |at: Location| {
            format!("{}.{}{} {}:{}", at.class, at.method, at.descriptor, at.file.unwrap(), at.line.unwrap_or(0))
        };
        Mapping::parse(mapping.as_bytes()).unwrap().restore(&at).into_iter().map(show).collect()
    }

    #[test]
    fn restores_lines_overloads_and_inlined_calls() {
        let seal = |line| format!("com.acme.Vault.seal([Lcom/acme/Box$Lid;I)[B com/acme/Vaults.kt:{line}");
        for mapping in [MAPPING, &MAPPING.replace('\n', "\r\n"), &MAPPING.replace('\n', "\r")] {
            assert_eq!(restore(mapping, "a", "([La/b;I)[B", Some(2), 9), [seal(41)]);
            assert_eq!(restore(mapping, "a", "([La/b;I)[B", None, 3), [seal(42)]);
            assert_eq!(restore(mapping, "a", "([La/b;I)[B", None, 99), [seal(0)]);
            let inlined = "com.acme.Util$Inner.prepare()V com/acme/Util.java:7".to_owned();
            assert_eq!(restore(mapping, "a", "([La/b;I)[B", Some(4), 0), [inlined, seal(43)]);
            assert_eq!(restore(mapping, "a", "()V", None, 0), ["com.acme.Vault.open()V com/acme/Vaults.kt:60"]);
            assert_eq!(restore(mapping, "b", "(J)V", Some(8), 0), ["com.acme.Vault.close(J)V com/acme/Vaults.kt:8"]);
            assert_eq!(restore(mapping, "c", "()V", Some(72), 0), ["com.acme.Vault.reset()V com/acme/Vaults.kt:72"]);
            assert_eq!(restore(mapping, "z", "()V", Some(9), 0), ["com.acme.Vault.z()V com/acme/Vaults.kt:9"]);
        }
    }

    #[test]
    fn knows_whose_code_a_class_holds() {
        let mapping = Mapping::parse(MAPPING.as_bytes()).unwrap();
        assert_eq!(mapping.origins("a.a").collect::<Vec<_>>(), ["com.acme.Vault", "com.acme.Util$Inner"]);
        assert_eq!(mapping.origins("kept.Name").collect::<Vec<_>>(), ["kept.Name"]);
    }

    #[test]
    fn names_the_line_that_is_no_mapping() {
        let error = Mapping::parse(b"a.B -> c:\n\n-keep class *\n").err().unwrap();
        assert_eq!(error, "line 3 is not part of an R8 or ProGuard mapping");
        assert_eq!(Mapping::parse(b"\n").err().unwrap(), "it is empty");
    }
}
