//! `crysl.toml`.

use super::narrowing::Level;
use super::settings::FailOn;
use super::{class_path, variables};
use crate::text::{decode, suggestion};
use crate::{Error, Format, Severity, Suppression, project};
use serde::de::IntoDeserializer;
use serde::{Deserialize, Deserializer, Serialize};
use std::collections::BTreeMap;
use std::path::{Path, PathBuf};

pub const FILE_NAME: &str = "crysl.toml";
/// The baseline that is used if no other is named.
pub const BASELINE_NAME: &str = "crysl-baseline.txt";
const WINDOWS_PATHS: &str = "write a Windows path with / or between single quotes";
/// The version of the format that this crate reads.
const VERSION: u32 = 1;

/// All settings of a run. Paths are from the current folder.
#[derive(Default, Serialize, Deserialize)]
#[serde(default, deny_unknown_fields, rename_all = "kebab-case")]
pub struct Config {
    version: Option<u32>,
    pub inputs: Vec<PathBuf>,
    pub rulesets: Vec<String>,
    pub rules: Vec<PathBuf>,
    pub classpath: Vec<PathBuf>,
    pub exclude: Vec<String>,
    pub own_code: bool,
    pub mapping: Option<PathBuf>,
    pub source_roots: Vec<PathBuf>,
    pub baseline: Option<PathBuf>,
    #[serde(deserialize_with = "in_any_case")]
    pub fail_on: Option<FailOn>,
    pub strict: bool,
    pub select: Vec<String>,
    pub ignore: Vec<String>,
    #[serde(deserialize_with = "in_any_case")]
    pub min_severity: Option<Severity>,
    #[serde(deserialize_with = "in_any_case")]
    pub format: Option<Format>,
    pub statistics: bool,
    pub quiet: bool,
    pub severity: BTreeMap<String, Level>,
    pub suppress: Vec<Suppress>,
    /// Where these settings are from.
    #[serde(skip)]
    file: Option<PathBuf>,
    #[serde(skip)]
    pub is_up_to_date: bool,
}

#[derive(Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Suppress {
    code: Option<String>,
    class: Option<String>,
    method: Option<String>,
    id: Option<String>,
    reason: String,
}

/// The file in the one project that is checked, else in the current folder or above it in its repository.
pub fn find_file(name: &str, inputs: &[PathBuf]) -> Option<PathBuf> {
    let current = std::env::current_dir().unwrap_or_default();
    let depth = project::repository_of(&current).map_or(0, |root| current.iter().count() - root.iter().count());
    let above = (0..=depth).map(|levels| std::iter::repeat_n("..", levels).collect::<PathBuf>());
    // Only a project: an unpacked app must not bring its own suppressions.
    let is_other_project = |input: &&PathBuf| *input != Path::new(".") && project::has_build_file(input);
    let checked = inputs.iter().filter(|_| inputs.len() == 1).filter(is_other_project).cloned();
    checked.chain(above).map(|folder| folder.join(name)).find(|file| file.is_file())
}

impl Config {
    pub fn read(path: &Path) -> Result<Self, Error> {
        let bytes = std::fs::read(path).map_err(|error| Error::file("read", path, error))?;
        let mut text = decode(&bytes).into_owned();
        if !text.contains('\n') {
            text = text.replace('\r', "\n");
        }
        // A legacy code page cannot be told from another, which matters only outside comments.
        let is_legacy = str::from_utf8(&bytes).is_err() && !bytes.contains(&0);
        let is_doubtful = |line: &str| is_legacy && !line.split('#').next().unwrap_or_default().is_ascii();
        if let Some(index) = text.lines().position(is_doubtful) {
            let place = format!("{}:{}", path.display(), index + 1);
            super::tell(&format!("warning: {place} is not UTF-8, and is read as Windows-1252; save it as UTF-8"));
        }
        let mut config: Self = toml::from_str(&text).map_err(|error| explain(path, &text, &error))?;
        config.validate().map_err(|fault| Error::new(format!("{}: {fault}", path.display())))?;

        let folder = path.parent().filter(|folder| *folder != Path::new(".")).unwrap_or(Path::new(""));
        config.locate(folder).map_err(|fault| Error::new(format!("{}: {fault}", path.display())))?;
        config.file = Some(path.to_owned());
        Ok(config)
    }

    /// The files and folders that the settings name, other than the inputs and the baseline.
    pub fn files_named(&self) -> Vec<PathBuf> {
        self.file.iter().chain(&self.classpath).chain(&self.rules).chain(&self.mapping).cloned().collect()
    }

    /// Makes the paths, which are written from this folder, count from the current one.
    fn locate(&mut self, folder: &Path) -> Result<(), String> {
        // A file of the very name wins.
        let expand = |path: &Path| match path.to_str().filter(|_| !folder.join(path).exists()) {
            Some(text) => {
                variables::expand(text).map_err(|name| format!("`{text}` needs the variable {name}, which is not set"))
            }
            None => Ok(path.to_owned()),
        };
        let lists = [&mut self.inputs, &mut self.rules, &mut self.source_roots];
        for path in lists.into_iter().flatten().chain(&mut self.baseline).chain(&mut self.mapping) {
            *path = folder.join(expand(path)?);
        }
        let mut entries = Vec::new();
        for item in &self.classpath {
            if item.to_string_lossy().contains(char::is_control) {
                return Err(format!("{item:?} holds a control character; {WINDOWS_PATHS}"));
            }
            match expand(item) {
                Ok(item) => entries.extend(class_path::of_setting(&item, folder).map_err(|error| error.to_string())?),
                Err(fault) => super::tell(&format!("warning: {fault}; it is left off the class path")),
            }
        }
        self.classpath = class_path::usable(entries);
        Ok(())
    }

    fn validate(&self) -> Result<(), String> {
        if let Some(version) = self.version.filter(|version| *version != VERSION) {
            return Err(format!("it has version {version}, and this checker reads version {VERSION}"));
        }
        for (index, suppress) in self.suppress.iter().enumerate() {
            let fault = match suppress {
                Suppress { reason, .. } if reason.trim().is_empty() => {
                    "has an empty `reason`; say why the finding is accepted"
                }
                Suppress { code: None, class: None, id: None, .. } => "needs a `code`, a `class` or an `id`",
                _ => continue,
            };
            return Err(format!("[[suppress]] number {} {fault}", index + 1));
        }
        Ok(())
    }
}

impl Suppress {
    pub fn suppression(&self) -> Suppression {
        let mut suppression = Suppression::new(&self.reason);
        suppression = self.code.as_deref().into_iter().fold(suppression, Suppression::code);
        suppression = self.class.as_deref().into_iter().fold(suppression, Suppression::class);
        suppression = self.method.as_deref().into_iter().fold(suppression, Suppression::method);
        self.id.as_deref().into_iter().fold(suppression, Suppression::id)
    }
}

fn in_any_case<'de, D: Deserializer<'de>, T: Deserialize<'de>>(value: D) -> Result<Option<T>, D::Error> {
    let word = Option::<String>::deserialize(value)?;
    word.map(|word| T::deserialize(word.to_lowercase().into_deserializer())).transpose()
}

/// Names the line, and the nearest known key or value.
fn explain(path: &Path, text: &str, error: &toml::de::Error) -> Error {
    let mut message =
        error.message().replace("unknown field", "unknown key").replace("unknown variant", "unknown value");
    let start = error.span().map_or(0, |span| span.start);
    let number = text.bytes().take(start).filter(|byte| *byte == b'\n').count() + 1;
    let whole_line = text.lines().nth(number - 1).unwrap_or_default();
    let line = whole_line.trim();
    let is_invisible = |c: &char| !c.is_ascii() && (c.is_whitespace() || matches!(c, '\u{200b}' | '\u{feff}'));
    if message.starts_with("unknown ") {
        // Serde quotes the unknown word, then the known ones.
        let mut quoted = message.split('`').skip(1).step_by(2);
        let word = quoted.next().unwrap_or_default();
        let hint = suggestion(word, quoted);
        message = if hint.is_empty() { message } else { message.split(", expected").take(1).chain([&*hint]).collect() };
    } else if message.contains("escape") || message.contains("unicode") {
        message += &format!("; {WINDOWS_PATHS}");
    } else if message.contains("expected a sequence") {
        message = message.replace("a sequence", "a list in [square brackets], or [[suppress]] for a suppression");
    } else if line.contains(['“', '”', '‘', '’']) {
        message += "; the line has typographic quotes where TOML needs \"";
    } else if let Some(invisible) = whole_line.chars().find(is_invisible) {
        message += &format!("; the line has the invisible character U+{:04X}", u32::from(invisible));
    }
    Error::new(format!("{}:{number}: {message}\n  {number} | {line}", path.display()))
}
