//! Where the JDK and the class path are. Their classes are read in the background, when first asked for.

use super::catalogue::Catalogue;
use crate::lsp::client::Settings;
use crate::lsp::workspace::Workspace;
use crysl_runtime::cli::{class_path, editor::Setup};
use std::cell::OnceCell;
use std::path::PathBuf;
use std::sync::{Arc, OnceLock};
use std::{env, fs};

pub struct Classes {
    settings: Settings,
    catalogue: OnceCell<Arc<OnceLock<Catalogue>>>,
}

impl Classes {
    pub fn new(settings: Settings) -> Self {
        Self { settings, catalogue: OnceCell::new() }
    }

    /// `None` while it is being read.
    pub fn get(&self, workspace: &Workspace) -> Option<&Catalogue> {
        let catalogue = self.catalogue.get_or_init(|| {
            let paths = [self.jdk_modules(), self.class_path(workspace)].concat();
            let catalogue = Arc::new(OnceLock::new());
            let shared = catalogue.clone();
            std::thread::spawn(move || shared.set(Catalogue::read(&paths)).is_ok());
            catalogue
        });
        catalogue.get()
    }

    /// From the editor's settings, and from the crysl.toml of its folders.
    pub fn class_path(&self, workspace: &Workspace) -> Vec<PathBuf> {
        let configured =
            workspace.folders().filter_map(|folder| Setup::read(folder, &folder.join(Setup::FILE_NAME)).ok());
        let base = workspace.folders().next().map(PathBuf::from).unwrap_or_default();
        let given = self.settings.classpath.iter().flat_map(|list| class_path(&base.join(list)));
        given.chain(configured.flat_map(|setup| setup.class_path)).filter(|entry| entry.exists()).collect()
    }

    fn jdk_modules(&self) -> Vec<PathBuf> {
        let javac = format!("javac{}", env::consts::EXE_SUFFIX);
        let path = env::var_os("PATH").unwrap_or_default();
        let on_path = env::split_paths(&path).filter_map(|folder| folder.join(&javac).canonicalize().ok());
        let homes = self.settings.jdk.clone().into_iter().chain(env::var_os("JAVA_HOME").map(PathBuf::from));
        let mut homes = homes.chain(on_path.filter_map(|javac| Some(javac.parent()?.parent()?.to_owned())));
        let modules = homes.find_map(|home| fs::read_dir(home.join("jmods")).ok()).into_iter().flatten().flatten();
        let standard = modules.filter(|module| module.file_name().to_string_lossy().starts_with("java."));
        standard.map(|module| module.path()).collect()
    }
}
