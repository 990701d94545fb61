//! Finds the source file of a location.

use super::Location;
use crate::project;
use std::cell::{OnceCell, RefCell};
use std::collections::HashMap;
use std::fs;
use std::path::{Component, Path, PathBuf};
use std::rc::Rc;

/// A larger file is not shown.
const MAX_SOURCE_BYTES: u64 = 16 << 20;

/// The source folders, searched on demand.
pub struct Sources<'r> {
    given: &'r [PathBuf],
    inputs: &'r [PathBuf],
    stale: &'r [PathBuf],
    roots: OnceCell<Vec<PathBuf>>,
    found: RefCell<HashMap<InputAndFile, Option<Rc<Source>>>>,
}

type InputAndFile = (String, String);

/// A source file on disk.
pub struct Source {
    /// From the current folder, if it lies under it.
    pub shown_path: String,
    /// From the root of its repository.
    pub repository_path: String,
    real_path: PathBuf,
    lines: Vec<String>,
}

impl<'r> Sources<'r> {
    pub fn new(given: &'r [PathBuf], inputs: &'r [PathBuf]) -> Self {
        Self { given, inputs, stale: &[], roots: OnceCell::new(), found: RefCell::default() }
    }

    /// Gives no lines of the files with these real paths.
    pub fn without_lines_of(self, stale: &'r [PathBuf]) -> Self {
        Self { stale, ..self }
    }

    pub fn find(&self, location: &Location) -> Option<Rc<Source>> {
        let file = location.file.as_ref()?;
        let key = (location.input.clone(), file.clone());
        self.found.borrow_mut().entry(key).or_insert_with(|| self.search(&location.input, file).map(Rc::new)).clone()
    }

    /// The text of the location's line, without its indent.
    pub fn line(&self, location: &Location) -> Option<String> {
        Some(self.exact_line(location)?.trim().replace('\t', " ")).filter(|line| !line.is_empty())
    }

    pub fn exact_line(&self, location: &Location) -> Option<String> {
        self.find(location)?.lines.get(usize::try_from(location.line?).ok()?.checked_sub(1)?).cloned()
    }

    /// `path:line` for a person, if the class has debug information.
    pub fn place(&self, location: &Location) -> Option<String> {
        let path = self.find(location).map(|source| source.shown_path.clone()).or_else(|| location.file.clone())?;
        Some(match location.line {
            Some(line) => format!("{path}:{line}"),
            None => path,
        })
    }

    /// The path for tools that know the repository; without sources, the best guess at its end.
    pub fn repository_path(&self, location: &Location) -> String {
        match (self.find(location), &location.file) {
            (Some(source), _) => source.repository_path.clone(),
            (None, Some(file)) if stays_inside(file) => file.clone(),
            _ if location.class.is_empty() => location.input.replace('\\', "/").trim_start_matches('/').to_owned(),
            _ => format!("{}.class", location.class.replace('.', "/").trim_start_matches('/')),
        }
    }

    fn roots(&self) -> &[PathBuf] {
        self.roots.get_or_init(|| {
            let given = self.given.iter().filter_map(|root| root.canonicalize().ok());
            let mut roots: Vec<_> =
                given.flat_map(|root| [vec![root.clone()], project::all_source_folders(&root)]).flatten().collect();
            let inputs = self.inputs.iter().filter_map(|input| input.canonicalize().ok());
            roots.extend(inputs.flat_map(|input| project::source_folders_beside(&input)));
            roots
        })
    }

    fn search(&self, input: &str, file: &str) -> Option<Source> {
        if !stays_inside(file) || self.roots().is_empty() {
            return None;
        }
        // Several modules may hold a file of one name: the one nearest to the class is meant.
        let input = Path::new(input.split("!/").next()?).canonicalize().unwrap_or_default();
        let mut roots: Vec<_> = self.roots().iter().collect();
        roots.sort_by_key(|root| std::cmp::Reverse(root.iter().zip(&input).take_while(|(a, b)| a == b).count()));

        // Kotlin and Scala files need not lie under their whole package; then the declaration decides.
        let package = file.rsplit_once('/').map_or(String::new(), |(folder, _)| folder.replace('/', "."));
        let shortened = file.match_indices('/').map(|(slash, _)| &file[slash + 1..]);
        let exact = roots.iter().find_map(|root| Source::read(&root.join(file)));
        let mut source = exact.or_else(|| {
            let paths = shortened.flat_map(|file| roots.iter().map(move |root| root.join(file)));
            paths.filter_map(|path| Source::read(&path)).find(|source| source.declares(&package))
        })?;
        if self.stale.contains(&source.real_path) {
            source.lines.clear();
        }
        Some(source)
    }
}

/// The name comes from the class file, which must not make a report quote other files.
fn stays_inside(file: &str) -> bool {
    Path::new(file).components().all(|part| matches!(part, Component::Normal(_))) && is_source(Path::new(file))
}

fn is_source(path: &Path) -> bool {
    path.extension().is_some_and(|found| project::SOURCE_EXTENSIONS.iter().any(|known| found == *known))
}

impl Source {
    fn read(path: &Path) -> Option<Self> {
        // In someone else's project, a link that is named like a source may lead anywhere.
        let real_path = path.canonicalize().ok().filter(|real| is_source(real))?;
        fs::metadata(path).ok().filter(|file| file.is_file() && file.len() <= MAX_SOURCE_BYTES)?;
        let text = crate::text::decode(&fs::read(path).ok()?).replace("\r\n", "\n");
        let current = Path::new(".").canonicalize().unwrap_or_default();
        let repository = project::repository_of(path).unwrap_or(&current);
        let from = |base: &Path| {
            let relative = path.strip_prefix(base).unwrap_or(path);
            relative.to_string_lossy().replace(std::path::MAIN_SEPARATOR, "/")
        };
        let lines = text.split(['\n', '\r']).map(str::to_owned).collect();
        Some(Self { shown_path: from(&current), repository_path: from(repository), real_path, lines })
    }

    fn declares(&self, package: &str) -> bool {
        let mut declared = self.lines.iter().filter_map(|line| line.trim().strip_prefix("package "));
        declared.any(|name| name.trim_matches([' ', ';']) == package)
    }
}
