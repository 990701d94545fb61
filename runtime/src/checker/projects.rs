//! Replaces Maven and Gradle projects by what their builds have left.

use super::{Error, Input};
use crate::input::Skipped;
use crate::project::{self, Module, Project};
use crate::report::AndroidVariant;
use std::path::Path;

/// The inputs of a run, with no project among them.
#[derive(Default)]
pub struct Expanded {
    pub inputs: Vec<Input>,
    /// Those whose outputs are among the inputs.
    pub modules: Vec<Module>,
    pub skipped: Vec<Skipped>,
}

impl Expanded {
    pub fn of(inputs: &[Input]) -> Result<Self, Error> {
        let mut expanded = Self::default();
        for input in inputs {
            match input.path.as_deref().and_then(|path| Some((path, Project::at(path)?))) {
                Some((folder, project)) if !project.built.is_empty() => expanded.add(folder, project),
                Some((folder, project)) if !project.unbuilt.is_empty() => {
                    let (name, advice) = (folder.display(), project::build_advice(folder));
                    return Err(Error::new(format!("the project in {name} has no compiled classes; {advice}")));
                }
                Some((folder, _)) if project::has_only_tests(folder) => {
                    let advice = "to check those, name the folder of their classes";
                    let name = folder.display();
                    return Err(Error::new(format!("the module in {name} has no main code, only tests; {advice}")));
                }
                // With only a build file, the folder may be an unpacked archive, or have a layout of its own.
                _ => expanded.inputs.push(input.clone()),
            }
        }
        Ok(expanded)
    }

    fn add(&mut self, folder: &Path, project: Project) {
        let reason = format!("the module has sources and no classes; {}", project::build_advice(folder));
        for module in &project.unbuilt {
            let entry = if module.join("src/main").is_dir() { "src/main" } else { "src" }.to_owned();
            self.skipped.push(Skipped { input: module.display().to_string(), entry, reason: reason.clone() });
        }
        self.inputs
            .extend(project.outputs().iter().map(|output| Input::from(output.strip_prefix(".").unwrap_or(output))));
        self.modules.extend(project.built);
    }

    pub fn android_variants(&self) -> Vec<AndroidVariant> {
        let describe = |module: &Module| {
            let (name, others) = module.variants.split_first()?;
            let folder = module.folder.strip_prefix(".").ok().filter(|folder| !folder.as_os_str().is_empty());
            let module = folder.unwrap_or(&module.folder).display().to_string();
            Some(AndroidVariant { module, name: name.clone(), others: others.to_vec() })
        };
        self.modules.iter().filter_map(describe).collect()
    }

    /// The inputs of each program that can run; never none.
    ///
    /// The targets of a Kotlin Multiplatform module give one class name several meanings, so each is in a program of
    /// its own. A module that lacks a program's target takes part with the first one that it has.
    pub fn programs(&self) -> Vec<Vec<Input>> {
        let targets: Vec<_> = self.inputs.iter().map(|input| project::kotlin_target(input.path.as_deref()?)).collect();
        let of_module = |module| targets.iter().flatten().filter(move |it| it.0 == module).map(|it| it.1);
        let rivals = targets.iter().flatten().filter(|(module, name)| of_module(*module).any(|other| other != *name));
        let mut names: Vec<_> = rivals.map(|(_, name)| *name).collect();
        names.sort_unstable();
        names.dedup();
        let program = |wanted: &str| {
            let chosen = |module| of_module(module).find(|name| *name == wanted).or_else(|| of_module(module).next());
            let inputs = self.inputs.iter().zip(&targets);
            let inputs = inputs.filter(|(_, target)| target.is_none_or(|(module, name)| chosen(module) == Some(name)));
            inputs.map(|(input, _)| input.clone()).collect()
        };
        if names.is_empty() { vec![self.inputs.clone()] } else { names.into_iter().map(program).collect() }
    }
}
