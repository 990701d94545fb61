//! The versions of the libraries in the input and on the class path.

use super::Program;
use crate::input::{EntryKind, file_name};
use crate::text::decode;
use std::collections::BTreeSet;

impl Program {
    /// The version of `group:artifact`, by its Maven metadata or else the name of its archive. `None` if there is none,
    /// or if there are several.
    pub fn version_of(&self, library: &str) -> Option<String> {
        let (group, artifact) = library.split_once(':')?;
        let path = format!("META-INF/maven/{group}/{artifact}/pom.properties");
        let metadata =
            self.inputs.entries_of(EntryKind::MavenMetadata).filter(|&it| self.inputs.path(it).ends_with(&path));
        let mut versions: BTreeSet<_> = metadata.filter_map(|entry| stated(&self.inputs.read(entry)?)).collect();
        if versions.is_empty() {
            let containers: BTreeSet<_> = self.classes().map(|class| self.input_name(class)).collect();
            versions.extend(containers.into_iter().filter_map(|name| in_file_name(name, artifact)));
        }
        versions.pop_first().filter(|_| versions.is_empty())
    }
}

fn stated(properties: &[u8]) -> Option<String> {
    let text = decode(properties);
    let mut settings = text.lines().filter_map(|line| line.split_once('='));
    settings.find(|(key, _)| key.trim() == "version").map(|(_, version)| version.trim().to_owned())
}

/// Reads `artifact-1.2.3.jar`, also as an archive that holds the classes' own.
fn in_file_name(container: &str, artifact: &str) -> Option<String> {
    container.split("!/").find_map(|archive| {
        let (stem, _) = file_name(archive).rsplit('\\').next()?.rsplit_once('.')?;
        let version = stem.strip_prefix(artifact)?.strip_prefix('-')?;
        version.starts_with(|c: char| c.is_ascii_digit()).then(|| version.to_owned())
    })
}
