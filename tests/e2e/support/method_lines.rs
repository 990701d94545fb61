//! Which source lines each method holds, as `javap` reads them from classes with debug information.

use std::collections::BTreeMap;
use std::fs;
use std::path::Path;
use std::process::Command;

use crysl_runtime::Location;

use super::markers::Line;
use super::tools::QUICK_JVM;
use super::{cached, files_under, newest_jdk, succeed};

/// Lines by class, method name and descriptor.
pub struct MethodLines(BTreeMap<[String; 3], Vec<Line>>);

impl MethodLines {
    pub fn read(classes: &Path) -> Self {
        let listing = cached("javap", &classes, |folder| {
            let mut javap = Command::new(newest_jdk().join("bin/javap"));
            javap.args(QUICK_JVM.map(|flag| format!("-J{flag}"))).args(["-p", "-s", "-l", "-c"]);
            javap.args(files_under(classes).iter().filter(|path| path.extension().is_some_and(|e| e == "class")));
            fs::write(folder.join("listing"), succeed(&mut javap)).unwrap();
        });
        Self::parse(&fs::read_to_string(listing.join("listing")).unwrap())
    }

    fn parse(listing: &str) -> Self {
        let mut methods = BTreeMap::<_, Vec<Line>>::new();
        let (mut file, mut class, mut method, mut descriptor, mut previous) = ("", "", "", "", "");
        for line in listing.lines() {
            if let Some(name) = line.strip_prefix("Compiled from ") {
                file = name.trim_matches('"');
            } else if !line.starts_with(' ') && line.ends_with('{') {
                let mut words = line.split([' ', '<']).skip_while(|word| !["class", "interface"].contains(word));
                class = words.nth(1).expect("a class has a name");
            } else if let Some(text) = line.trim().strip_prefix("descriptor: ") {
                descriptor = text;
                method = match previous.split_once('(').and_then(|(head, _)| head.rsplit(' ').next()) {
                    Some(name) if name == class => "<init>",
                    Some(name) => name,
                    None => "<clinit>",
                };
            } else if let Some((number, _)) = line.trim().strip_prefix("line ").and_then(|rest| rest.split_once(':')) {
                let key = [class, method, descriptor].map(str::to_owned);
                methods.entry(key).or_default().push((file.to_owned(), number.parse().unwrap()));
            }
            previous = line;
        }
        Self(methods)
    }

    pub fn of(&self, at: &Location) -> Vec<Line> {
        self.0.get(&[at.class.clone(), at.method.clone(), at.descriptor.clone()]).cloned().unwrap_or_default()
    }
}
