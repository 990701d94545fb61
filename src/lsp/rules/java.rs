//! The types and methods of the JDK and the class path. They are read in the background, when first asked for.

use super::completion::Offer;
use crate::lsp::client::{self, Settings};
use crate::lsp::workspace::Workspace;
use crysl_codegen::editor::Role;
use crysl_codegen::internal::{Span, java_name};
use crysl_codegen::model::Rule;
use crysl_runtime::cli::{class_path, editor::Setup};
use crysl_runtime::internals::{Library, parameter_types};
use lsp_types::MessageType;
use std::cell::OnceCell;
use std::collections::BTreeSet;
use std::path::PathBuf;
use std::sync::{Arc, OnceLock};
use std::{env, fs};

const MAX_TYPES: usize = 300;

pub struct Classes {
    settings: Settings,
    catalogue: OnceCell<Arc<OnceLock<Catalogue>>>,
}

#[derive(Default)]
pub struct Catalogue {
    library: Option<Library>,
    /// The public ones, as a rule writes them.
    names: Vec<String>,
}

/// What a method is written with.
#[derive(Clone, Copy)]
pub enum Arguments {
    None,
    Objects,
    Types,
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

impl Catalogue {
    fn read(paths: &[PathBuf]) -> Self {
        let library = match paths {
            [] => Err("set `jdk` to a JDK that has a `jmods` folder, or set `classpath`".to_owned()),
            _ => Library::open(paths).map_err(|error| error.to_string()),
        };
        let warn =
            |cause: &String| client::show(MessageType::WARNING, format!("Java names are not completed: {cause}"));
        let Ok(library) = library.inspect_err(warn) else { return Self::default() };
        let is_internal = |name: &&str| name.starts_with("sun/") || name.contains("/internal/");
        let public = library.public_class_names().filter(|name| !is_internal(name));
        let names: BTreeSet<_> = public.map(|name| name.replace(['/', '$'], ".")).collect();
        Self { names: names.into_iter().collect(), library: Some(library) }
    }

    /// After a dot, the next part of the name. Otherwise also the classes whose own name starts so.
    pub fn types(&self, typed: &Span) -> Vec<Offer> {
        let before = &typed.file.text[..typed.start];
        let package = &before[before.trim_end_matches(|c: char| c.is_alphanumeric() || "._$".contains(c)).len()..];
        let start = typed.text().to_lowercase();
        let fits = |word: &str| word.get(..start.len()).is_some_and(|head| head.eq_ignore_ascii_case(&start));
        let offer = |word: &str, text: &str, detail: String| {
            let role = if word.starts_with(char::is_uppercase) { Role::Type } else { Role::Base };
            Offer { label: word.to_owned(), text: text.to_owned(), word: word.to_owned(), detail, role }
        };
        let parts = self.names.iter().filter_map(|name| name.strip_prefix(package)?.split('.').next());
        let parts: BTreeSet<_> = parts.filter(|part| fits(part)).collect();
        let mut offers: Vec<_> = parts.into_iter().map(|part| offer(part, part, format!("{package}{part}"))).collect();
        if package.is_empty() && !start.is_empty() {
            let mut named: Vec<_> =
                self.names.iter().filter_map(|name| Some((name.rsplit_once('.')?.1, name))).collect();
            named.retain(|(simple, _)| fits(simple));
            named.sort_by_key(|(simple, _)| simple.len());
            offers.extend(named.into_iter().map(|(simple, name)| offer(simple, name, name.clone())));
        }
        offers.truncate(MAX_TYPES);
        offers
    }

    pub fn methods(&self, rule: &Rule, arguments: Arguments) -> Vec<Offer> {
        let methods = self.library.iter().flat_map(|library| library.public_methods(&rule.class));
        let mut offers: Vec<_> = methods.map(|(name, descriptor)| method(rule, name, descriptor, arguments)).collect();
        let mut seen = BTreeSet::new();
        offers.retain(|offer| seen.insert(offer.label.clone()));
        offers
    }
}

fn method(rule: &Rule, name: &str, descriptor: &str, arguments: Arguments) -> Offer {
    let name = if name == "<init>" { rule.name.rsplit(['.', '$']).next().unwrap_or_default() } else { name };
    let label = format!("{name}({})", parameter_types(descriptor).map(java_name).collect::<Vec<_>>().join(", "));
    let text = match arguments {
        Arguments::None => name.to_owned(),
        Arguments::Types => label.clone(),
        Arguments::Objects => {
            let mut free: Vec<_> = rule.objects.iter().collect();
            let objects = parameter_types(descriptor).map(|wanted| {
                let fitting = free.iter().position(|object| object.descriptor == wanted);
                fitting.map_or("_", |index| free.remove(index).name.as_str())
            });
            format!("{name}({})", objects.collect::<Vec<_>>().join(", "))
        }
    };
    let detail = match descriptor.rsplit(')').next().unwrap_or_default() {
        "V" => String::new(),
        result => java_name(result),
    };
    Offer { label, text, word: name.to_owned(), detail, role: Role::Method }
}
