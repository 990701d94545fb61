//! What the commands that look at one program share: its inputs, and the settings that its project brings.

use super::config::{self, Config};
use super::resolve;
use super::settings::Flags;
use crate::{Error, project};
use std::path::{Path, PathBuf};

#[derive(clap::Args, Default)]
pub struct ProjectFlags {
    /// JARs, APKs and other archives, class and DEX files, folders, or a built Maven or Gradle project
    /// [default: the project in this folder]
    #[arg(value_name = "INPUT")]
    pub inputs: Vec<PathBuf>,
    #[command(flatten)]
    pub flags: Flags,
    /// Run the project's Maven or Gradle build to compile it and to learn its class path
    #[arg(long, help_heading = "Scope")]
    pub resolve: bool,
    /// Where the sources are, if not beside Maven's or Gradle's output; repeatable
    #[arg(long, value_name = "FOLDER", help_heading = "Scope")]
    pub source_root: Vec<PathBuf>,
    /// A build has just compiled the classes, so the dates of the sources say nothing
    #[arg(long, help_heading = "Scope")]
    pub up_to_date: bool,
    /// Read no crysl.toml, and no baseline that is not named
    #[arg(long, conflicts_with = "config")]
    pub no_config: bool,
}

impl ProjectFlags {
    /// For [`Checker::jobs`](crate::Checker::jobs).
    pub fn jobs(&self) -> usize {
        self.flags.jobs.map_or(0, usize::from)
    }

    /// The flags over the project's configuration, with at least one input.
    pub fn configure(self) -> Result<Config, Error> {
        let Self { inputs, flags, resolve, source_root, up_to_date, no_config } = self;
        let find = |name| config::find_file(name, &inputs).filter(|_| !no_config);
        let file = flags.config.clone().or_else(|| find(config::FILE_NAME));
        let mut config = flags.over(file.as_deref().map(Config::read).transpose()?.unwrap_or_default())?;
        config.baseline = config.baseline.or_else(|| find(config::BASELINE_NAME));
        config.source_roots.extend(source_root);
        if !inputs.is_empty() {
            config.inputs = inputs;
        } else if config.inputs.is_empty() && project::has_build_file(Path::new(".")) {
            config.inputs.push(".".into());
        }
        if config.inputs.is_empty() {
            return Err(Error::new(format!(
                "no INPUT, and this folder holds no Maven or Gradle project: name a JAR, an APK or a built project, \
                 or set `inputs` in {}",
                config::FILE_NAME
            )));
        }
        if let Some(root) = config.source_roots.iter().find(|root| !root.is_dir()) {
            return Err(Error::file("read sources from", root, "it is no folder"));
        }
        if resolve {
            config.classpath.extend(resolve::class_path(&config.inputs)?);
        }
        config.is_up_to_date = up_to_date;
        Ok(config)
    }
}
