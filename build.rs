//! Compiles each folder of rules/ into the binary, and packs the sources that `crysl build` needs.

use crysl_codegen::internal::{built_in_index, compile, embedded_files, files, source_text, with_stack};
use std::error::Error;
use std::path::{Path, PathBuf};
use std::process::ExitCode;
use std::{env, fs, io};

fn main() -> ExitCode {
    with_stack(|| match compile_rules().and_then(|()| pack_runtime()) {
        Ok(()) => ExitCode::SUCCESS,
        Err(error) => {
            eprintln!("{error}");
            ExitCode::FAILURE
        }
    })
}

fn compile_rules() -> Result<(), Box<dyn Error>> {
    println!("cargo::rerun-if-changed=rules");
    let mut sets = Vec::new();
    for folder in entries(Path::new("rules"))?.into_iter().filter(|path| path.is_dir()) {
        let compiled = compile(&folder, &[])?;
        compiled.tell_cargo();
        sets.push(compiled.set);
    }
    sets.sort_by_key(|set| set.precedence());
    let sets: Vec<_> = sets.iter().collect();
    files(&sets).iter().try_for_each(|(path, text)| write(path, text))?;
    write("built_in.rs", &source_text(built_in_index(&sets)))
}

fn pack_runtime() -> Result<(), Box<dyn Error>> {
    let runtime = PathBuf::from(env::var("DEP_CRYSL_RUNTIME_SOURCES")?);
    let mut files = Vec::new();
    let mut pending = vec![("runtime".to_owned(), runtime)];
    while let Some((folder, path)) = pending.pop() {
        for path in entries(&path)? {
            let name = path.file_name().unwrap_or_default().to_string_lossy();
            let name = match name.as_ref() {
                "target" | "Cargo.lock" | "Cargo.toml.orig" if folder == "runtime" => continue,
                name => format!("{folder}/{name}"),
            };
            if folder == "runtime" {
                println!("cargo::rerun-if-changed={}", path.display());
            }
            if path.is_dir() { &mut pending } else { &mut files }.push((name, path));
        }
    }
    files.extend(Path::new("Cargo.lock").exists().then(|| ("Cargo.lock".into(), "Cargo.lock".into())));
    write("runtime_sources.rs", &embedded_files(files.into_iter()).to_string())
}

/// Sorted, without hidden ones.
fn entries(folder: &Path) -> io::Result<Vec<PathBuf>> {
    let mut entries = fs::read_dir(folder)?.collect::<io::Result<Vec<_>>>()?;
    entries.retain(|entry| !entry.file_name().to_string_lossy().starts_with('.'));
    entries.sort_by_key(fs::DirEntry::file_name);
    Ok(entries.iter().map(fs::DirEntry::path).collect())
}

fn write(name: &str, text: &str) -> Result<(), Box<dyn Error>> {
    let path = Path::new(&env::var("OUT_DIR")?).join(name);
    path.parent().map(fs::create_dir_all).transpose()?;
    Ok(fs::write(path, text)?)
}
