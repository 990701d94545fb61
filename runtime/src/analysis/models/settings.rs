//! Settings: defaults, and `.properties` resources of the input.

use super::Models;
use crate::analysis::doubt::Assumption;
use crate::analysis::exec::Call;
use crate::analysis::paths::Guard;
use crate::analysis::state::{Branch, FieldKey, Node, Shape, Val, type_name};
use crate::analysis::trace::{Note, Source};
use crate::ir::{CallKind, Name, parameter_types, return_type};
use crate::program::Program;

const DEFAULTS: FieldKey<'static> = FieldKey::Fixed("defaults");
/// Of an unknown class: the object that it is the class of.
pub(super) const INSTANCE: FieldKey<'static> = FieldKey::Fixed("instance");
const RESOURCE: FieldKey<'static> = FieldKey::Fixed("resource");

fn settings_key(call: &Call<'_, '_>) -> FieldKey<'static> {
    FieldKey::Fixed(if &*call.method.class == "java/lang/System" { "system properties" } else { "security properties" })
}

impl<'p> Models<'_, '_, 'p> {
    pub(super) fn read_setting(&mut self, call: &Call<'_, 'p>, args: &[Val]) -> Val {
        let (store, rest) = if call.kind == CallKind::Static { (Val::UNSET, args) } else { (args[0], &args[1..]) };
        let has_default =
            parameter_types(&call.method.descriptor).nth(1).is_some_and(|last| last != "Ljava/lang/Class;");
        let default = rest.get(1).copied().filter(|_| has_default);
        let is_map = call.method.class.starts_with("java/util/") && !call.method.class.contains("prefs");
        if let (true, Some(&key)) = (is_map, rest.first()) {
            let map = self.behind_views(store);
            return self.split(map, &mut |models, map| {
                models.read_entry(map, key, default, &*call.method.name == "getProperty")
            });
        }
        let value = self.opaque(Source::Unknown);
        let mut value = self.declare(value, type_name(return_type(&call.method.descriptor)), false);
        if let Some(default) = default {
            let boxed = parameter_types(&call.method.descriptor).nth(1).unwrap_or("L");
            let default = self.adapt(default, boxed, return_type(&call.method.descriptor));
            let is_unset = self.assume(Assumption::Default, value);
            value = self.either(is_unset, default, value);
        }
        match (self.written_settings(call), rest.first()) {
            (Some(written), Some(&key)) if &*call.method.name == "getProperty" => {
                self.read_entry(written, key, Some(value), false)
            }
            _ => value,
        }
    }

    /// A property is a text, and may come from the defaults of its table.
    fn read_entry(&mut self, map: Val, key: Val, mut default: Option<Val>, is_property: bool) -> Val {
        let value = self.look_up(map, key);
        let defaults = (is_property && self.has_field(map, DEFAULTS)).then(|| self.read_field(map, DEFAULTS));
        if let Some(defaults) = defaults.filter(|&defaults| !self.is_null(defaults)) {
            default =
                Some(self.nested_models(|models| {
                    models.split(defaults, &mut |it, map| it.read_entry(map, key, default, true))
                }));
        }
        let is_set = if is_property {
            self.paths_where(value, |state, value| {
                if state.is_unknown(value) {
                    !state.is_zero(value)
                } else {
                    state.is_instance(value, "java/lang/String")
                }
            })
        } else {
            self.has_key(map, key, value)
        };
        default.map_or(value, |default| self.either(is_set, value, default))
    }

    /// The properties of `System` or `Security` that this run has set.
    fn written_settings(&mut self, call: &Call<'_, 'p>) -> Option<Val> {
        let (statics, key) = (self.statics(), settings_key(call));
        self.has_field(statics, key).then(|| self.read_field(statics, key))
    }

    pub(super) fn write_setting(&mut self, call: &Call<'_, 'p>, args: &[Val]) -> Val {
        let written = self.written_settings(call).unwrap_or_else(|| {
            let (statics, map) = (self.statics(), self.on(Guard::ALL, |models| models.allocate("java/util/Map")));
            self.empty(map, Shape::Map);
            self.items_mut(map, Shape::Map).is_immutable = true;
            self.note_field(statics, settings_key(call), map);
            map
        });
        self.store(written, args[0], args[1]);
        self.outside_result(call, args, true)
    }

    pub(super) fn open_resource(&mut self, call: &Call<'_, 'p>, args: &[Val], is_bundle: bool) -> Val {
        let name = args.get(usize::from(call.kind != CallKind::Static)).copied().unwrap_or(Val::UNSET);
        let opened = self.made_by(call, args);
        if is_bundle {
            self.empty(opened, Shape::Map);
            self.load_named(opened, name, |name| format!("{}.properties", name.replace('.', "/")));
        } else {
            let is_relative = &*call.method.class == "java/lang/Class";
            let path = if is_relative { self.each(&[args[0], name], &mut Self::resource_path) } else { name };
            self.write_field(opened, RESOURCE, path);
        }
        opened
    }

    /// A class looks for a resource in its own package, unless the name starts with a slash.
    fn resource_path(&mut self, class_and_name: &[Val]) -> Val {
        let &[class, name] = class_and_name else { return Val::UNSET };
        let Node::Text(text) = self.node(name).clone() else { return name };
        let owner = match self.node(class) {
            Node::Class(owner) => Some(owner.clone()),
            _ if text.starts_with('/') => Some("".into()),
            _ => self.class_in_one_package(class),
        };
        match owner {
            Some(owner) => self.compute(Node::Text(Program::resource_path(&owner, &text).into()), &[name]),
            None => self.opaque(Source::Unknown),
        }
    }

    /// For the class of an unknown object: its declared one, if all of its subclasses share its package.
    fn class_in_one_package(&mut self, class: Val) -> Option<Name> {
        let object = self.has_field(class, INSTANCE).then(|| self.read_field(class, INSTANCE))?;
        let (declared, program) = (self.class_of(object)?, self.program());
        let package = |class: &str| Program::resource_path(class, "");
        let is_shared =
            program.subtypes(declared).into_iter().all(|it| package(program.class_name(it)) == package(declared));
        program.find_class(declared).filter(|_| is_shared).map(|_| declared.into())
    }

    pub(super) fn load_properties(&mut self, call: &Call<'_, 'p>, args: &[Val]) -> Val {
        let &[map, stream] = args else { return self.apply_unlisted(call, args, false) };
        self.split(stream, &mut |models, stream| {
            let stream = models.innermost(stream);
            if models.has_field(stream, FieldKey::Fixed("buffer")) {
                let data = models.data_of(stream);
                return models.split(data, &mut |models, data| models.load_data(map, data));
            }
            let name = models.read_field(stream, RESOURCE);
            models.load_named(map, name, str::to_owned);
            Val::UNSET
        })
    }

    /// Loads from a text or from bytes that the program holds.
    fn load_data(&mut self, map: Val, data: Val) -> Val {
        let text = match self.node(data) {
            Node::Text(text) => text.to_string(),
            Node::Ints(bytes) if bytes.iter().all(|&byte| byte >= 0) => {
                bytes.iter().map(|&byte| char::from(byte as u8)).collect()
            }
            _ if self.source(data) == Source::Constant => {
                self.rearrange(map, &[data]);
                return Val::UNSET;
            }
            _ => return self.load_unknown(map, data),
        };
        self.spend(text.len().isqrt());
        for (key, value) in parse(&text) {
            let [key, value] = [key, value].map(|text| self.compute(Node::Text(text.into()), &[data]));
            self.store(map, key, value);
        }
        Val::UNSET
    }

    /// A file from outside may set any key, or leave it as it is.
    fn load_unknown(&mut self, map: Val, source: Val) -> Val {
        let outside = if self.is_unknown(source) { self.part_of(source) } else { self.opaque(Source::Unknown) };
        let (key, value) = (self.part_of(outside), self.part_of(outside));
        self.store(map, key, value);
        self.items_mut(map, Shape::Map).rest = outside;
        Val::UNSET
    }

    fn load_named(&mut self, map: Val, name: Val, path_of: fn(&str) -> String) {
        self.split(name, &mut |models, name| {
            let found = match models.node(name) {
                Node::Text(name) => models.program().resource(&path_of(name)),
                _ => None,
            };
            let Some((file, bytes)) = &found else { return models.load_unknown(map, name) };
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
