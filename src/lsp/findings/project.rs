//! Which project a file belongs to, and how to run `crysl` on it.

use crate::lsp::workspace::Workspace;
use crysl_runtime::cli::editor::{Setup, has_build_file};
use std::ffi::OsString;
use std::path::{Path, PathBuf};

#[derive(Clone, PartialEq, Eq, PartialOrd, Ord)]
pub struct Project {
    pub folder: PathBuf,
    /// Where its crysl.toml is, or would go.
    config_folder: PathBuf,
}

impl Project {
    /// The outermost build around the folder, so that its modules are one program; but none above a crysl.toml.
    pub fn around(start: &Path, workspace: &Workspace) -> Option<Self> {
        let top = workspace.top_of(start).unwrap_or(Path::new(""));
        let mut build = None;
        for folder in start.ancestors().take_while(|folder| folder.starts_with(top)) {
            build = Some(folder).filter(|folder| has_build_file(folder)).or(build);
            if folder.join(Setup::FILE_NAME).is_file() {
                let configured = Self { folder: folder.to_owned(), config_folder: folder.to_owned() };
                return match build {
                    Some(build) if build == folder => Some(configured),
                    // A fault in the file is shown when the project is checked.
                    _ if configured.setup().map_or(true, |setup| setup.names_inputs) => Some(configured),
                    _ => Some(Self { folder: build?.to_owned(), ..configured }),
                };
            }
        }
        build.map(|folder| Self { folder: folder.to_owned(), config_folder: folder.to_owned() })
    }

    pub fn config_file(&self) -> PathBuf {
        self.config_folder.join(Setup::FILE_NAME)
    }

    pub fn setup(&self) -> Result<Setup, String> {
        Setup::read(&self.folder, &self.config_file()).map_err(|error| error.to_string())
    }

    /// For a command that takes the flags of `check`, run in the project's folder. One core stays with the editor.
    pub fn arguments(&self, command: &str, setup: &Setup, class_path: &[PathBuf]) -> Vec<OsString> {
        let jobs = std::thread::available_parallelism().map_or(1, |cores| (cores.get() - 1).clamp(1, 1024));
        let mut arguments: Vec<OsString> = vec![command.into(), format!("--jobs={jobs}").into()];
        let file = Some(self.config_file()).filter(|file| file.is_file());
        arguments.extend(file.into_iter().flat_map(|file| ["--config".into(), file.into()]));
        arguments.extend(class_path.iter().flat_map(|entry| ["--classpath".into(), entry.into()]));
        arguments.extend((!setup.names_inputs).then(|| self.folder.clone().into()));
        arguments
    }
}
