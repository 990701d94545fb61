//! What the input calls itself.

use super::App;
use super::metadata::Artifact;
use crate::input::{EntryKind, file_name};

impl App<'_> {
    /// The name and version of the only Android app, or of the only archive by its Maven metadata.
    pub fn product(&self) -> Option<(String, Option<String>)> {
        let inputs = self.program.inputs();
        let containers = inputs.entries().map(|(id, _)| inputs.container_of(id));
        let mut outermost = containers.filter(|container| container.parent.is_none() && !container.is_dependency);
        if let [app] = &self.android_apps()[..] {
            return Some((app.package.clone(), app.version_name.clone()));
        }
        let archive = outermost.next().filter(|first| outermost.all(|other| other.name == first.name))?;
        let own =
            inputs.entries_of(EntryKind::MavenMetadata).filter(|&id| inputs.container_of(id).name == archive.name);
        let artifacts: Vec<_> = own.filter_map(|id| Artifact::parse(&inputs.read(id)?)).collect();
        let artifact = Artifact::of_archive(&artifacts, file_name(&archive.name))?;
        Some((artifact.name.clone(), Some(artifact.version.clone())))
    }
}
