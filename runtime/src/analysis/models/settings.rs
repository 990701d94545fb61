//! Settings: defaults, and `.properties` resources of the input.

use super::Models;
use crate::analysis::doubt::Assumption;
use crate::analysis::exec::Call;
use crate::analysis::state::{Branch, FieldKey, Node, Shape, Val, type_name};
use crate::analysis::trace::{Note, Source};
use crate::ir::{CallKind, parameter_types, return_type};

const RESOURCE: FieldKey<'static> = FieldKey::Fixed("resource");

impl<'p> Models<'_, '_, 'p> {
    pub(super) fn read_setting(&mut self, call: &Call<'_, 'p>, args: &[Val]) -> Val {
        let (store, rest) = if call.kind == CallKind::Static { (Val::UNSET, args) } else { (args[0], &args[1..]) };
        let is_map = call.method.class.starts_with("java/util/") && !call.method.class.contains("prefs");
        let value = match rest.first() {
            Some(&key) if is_map => {
                self.items_mut(store, Shape::Map);
                self.load(store, key)
            }
            _ => {
                let value = self.opaque(Source::Unknown);
                self.declare(value, type_name(return_type(&call.method.descriptor)), false)
            }
        };
        let has_default =
            parameter_types(&call.method.descriptor).nth(1).is_some_and(|last| last != "Ljava/lang/Class;");
        match *rest {
            [_, default] if has_default => {
                let is_unset = if is_map { self.is_zero(value) } else { self.assume(Assumption::Default, value) };
                self.either(is_unset, default, value)
            }
            _ => value,
        }
    }

    pub(super) fn open_resource(&mut self, call: &Call<'_, 'p>, args: &[Val], is_bundle: bool) -> Val {
        let name = args.get(usize::from(call.kind != CallKind::Static)).copied().unwrap_or(Val::UNSET);
        let opened = self.made_by(call, args);
        if is_bundle {
            self.empty(opened, Shape::Map);
            self.load_named(opened, name, |name| format!("{}.properties", name.replace('.', "/")));
        } else {
            self.write_field(opened, RESOURCE, name);
        }
        opened
    }

    pub(super) fn load_properties(&mut self, call: &Call<'_, 'p>, args: &[Val]) -> Val {
        let &[map, stream] = args else { return self.apply_unlisted(call, args, false) };
        self.split(stream, &mut |models, stream| {
            let stream = models.innermost(stream);
            let name = models.read_field(stream, RESOURCE);
            models.load_named(map, name, str::to_owned);
            Val::UNSET
        })
    }

    fn load_named(&mut self, map: Val, name: Val, path_of: fn(&str) -> String) {
        self.split(name, &mut |models, name| {
            let found = match models.node(name) {
                Node::Text(name) => models.program().resources(path_of(name).trim_start_matches('/')),
                _ => Vec::new(),
            };
            let Some((file, bytes)) = found.first() else {
                // A file from outside may set any key, or leave it as it is.
                let outside = if matches!(models.node(name), Node::Unknown(_)) {
                    models.part_of(name)
                } else {
                    models.opaque(Source::Unknown)
                };
                let (key, value) = (models.part_of(outside), models.part_of(outside));
                models.store(map, key, value);
                models.items_mut(map, Shape::Map).rest = outside;
                return Val::UNSET;
            };
            models.spend(bytes.len() / 16);
            for (key, value) in parse(&crate::text::decode(bytes)) {
                let step = models.step(models.here(), Note::Setting(file.as_str().into(), key.as_str().into()));
                let [key, value] = [key, value].map(|text| models.make(Node::Text(text.into())));
                models.set_trail(value, [step].into());
                models.store(map, key, value);
            }
            Val::UNSET
        });
    }
}

/// The entries of a file, as `java.util.Properties.load` reads them.
fn parse(text: &str) -> Vec<(String, String)> {
    let text = text.replace("\r\n", "\n");
    let mut lines = text.split(['\n', '\r']).map(str::trim_start);
    let mut entries = Vec::new();
    while let Some(first) = lines.next() {
        if first.is_empty() || first.starts_with(['#', '!']) {
            continue;
        }
        let mut line = first.to_owned();
        while (line.len() - line.trim_end_matches('\\').len()) % 2 == 1 {
            line.pop();
            line.push_str(lines.next().unwrap_or(""));
        }
        let mut is_escaped = false;
        let end = line.find(|c: char| {
            let is_end = !is_escaped && (matches!(c, '=' | ':') || c.is_ascii_whitespace());
            is_escaped = !is_escaped && c == '\\';
            is_end
        });
        let (key, rest) = line.split_at(end.unwrap_or(line.len()));
        let rest = rest.trim_start();
        entries.push((unescape(key), unescape(rest.strip_prefix(['=', ':']).unwrap_or(rest).trim_start())));
    }
    entries
}

fn unescape(text: &str) -> String {
    let (mut characters, mut result) = (text.chars(), String::new());
    while let Some(character) = characters.next() {
        result.extend(match character {
            '\\' => match characters.next() {
                Some('t') => Some('\t'),
                Some('n') => Some('\n'),
                Some('r') => Some('\r'),
                Some('f') => Some('\x0c'),
                Some('u') => u32::from_str_radix(&characters.by_ref().take(4).collect::<String>(), 16)
                    .ok()
                    .and_then(char::from_u32),
                other => other,
            },
            plain => Some(plain),
        });
    }
    result
}

#[cfg(test)]
mod tests {
    #[test]
    fn reads_separators_escapes_and_continued_lines() {
        let entries = super::parse("# c=1\r\na = MD\\\r\n   5\nb\\:c:\\u0041\n d e\n");
        let entries: Vec<_> = entries.iter().map(|(key, value)| (key.as_str(), value.as_str())).collect();
        assert_eq!(entries, [("a", "MD5"), ("b:c", "A"), ("d", "e")]);
    }
}
