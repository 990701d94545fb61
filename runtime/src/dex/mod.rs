//! Android's DEX format, versions 035 to 041.
//!
//! Opening a file reads its id tables and no instruction. Members, code and names are decoded when they are asked for.

mod annotations;
mod call_site;
mod class;
mod class_def;
mod code;
mod cursor;
mod flow;
mod header;
mod ids;
mod instruction;
mod lift;
mod opcode;
mod sharing;
#[cfg(test)]
mod tests;
mod users;
mod value;

use std::hash::{DefaultHasher, Hash, Hasher};
use std::sync::Arc;

use class::DexClass;
use class_def::ClassDef;
use header::Header;
use ids::{Ids, NO_INDEX};
use sharing::Allowance;
use users::Users;

use crate::ir::{Damage, class_of};
use crate::jvm::decode_text;
use crate::program::{Class, ClassBundle, ClassCode, Summary};

/// A file with one DEX file in it or, since version 041, several. Their classes are numbered in one row.
pub struct Dex {
    parts: Vec<Part>,
}

struct Part {
    first_class: u32,
    ids: Arc<Ids>,
    users: Users,
}

impl Dex {
    /// What can be read, beside any damage.
    pub fn open(bytes: Vec<u8>) -> (Self, Option<Damage>) {
        let (mut dex, mut fault) = (Self { parts: Vec::new() }, None);
        let mut allowance = Allowance::for_file(bytes.len());
        let bytes = Arc::new(bytes);
        let mut next = Some(0);
        while let Some(start) = next.take() {
            let part = Header::read(&bytes, start).and_then(|header| {
                if !header.checksum_holds(&bytes) {
                    fault = Some("its checksum does not match, so some of its code may have been misread".into());
                }
                let ids = Arc::new(Ids::new(bytes.clone(), header));
                allowance.admit(&ids)?;
                next = (!ids.header.is_last).then_some(ids.header.extent.end);
                Ok(Part { first_class: dex.class_count(), users: Users::new(&ids)?, ids })
            });
            match part {
                Ok(part) => dex.parts.push(part),
                Err(damage) => fault = Some(damage),
            }
        }
        (dex, fault)
    }

    /// The part that holds a class, and the class's number there.
    fn locate(&self, class: u32) -> (&Part, u32) {
        let part = &self.parts[self.parts.partition_point(|part| part.first_class <= class) - 1];
        (part, class - part.first_class)
    }

    fn find_users(&self, owners: &[&str], member: Option<(&str, &str)>) -> Vec<u32> {
        let found = self.parts.iter().map(|part| (part.first_class, part.users.find(&part.ids, owners, member)));
        found.flat_map(|(first, classes)| classes.into_iter().map(move |class| first + class)).collect()
    }
}

impl ClassBundle for Dex {
    fn class_count(&self) -> u32 {
        self.parts.last().map_or(0, |part| part.first_class + part.ids.header.classes.count)
    }

    fn class_name(&self, class: u32) -> Option<String> {
        let (Part { ids, .. }, class) = self.locate(class);
        Some(ids.class_name(ClassDef::read(ids, class).ok()?.class).ok()?.to_string())
    }

    fn summarize(&self, class: u32, summary: &mut Summary) -> Result<(), Damage> {
        let (Part { ids, users, .. }, class) = self.locate(class);
        let def = ClassDef::read(ids, class)?;
        summary.access = def.access;
        summary.may_suppress = users.has_suppression_type && def.annotations != 0;
        [def.class, def.superclass].into_iter().chain(ids.type_list(def.interfaces)?).try_for_each(|index| {
            if index == NO_INDEX {
                return summary.push_name("");
            }
            let descriptor = decode_text(ids.raw_string(ids.type_string(index)?)?);
            summary.push_name(class_of(&descriptor).ok_or("malformed class name")?)
        })
    }

    fn fingerprint(&self, class: u32) -> u64 {
        let (Part { ids, .. }, class) = self.locate(class);
        let mut hasher = DefaultHasher::new();
        let hashed = DexClass::load(ids, class).and_then(|(class, code)| code.fingerprint(&class, &mut hasher));
        if hashed.is_err() {
            // Then it is the same only as itself in a copy of its file, which the checksum and signature tell.
            (&ids.bytes()[ids.header.extent.start..][..32], class).hash(&mut hasher);
        }
        hasher.finish()
    }

    fn load(self: Arc<Self>, class: u32) -> Result<(Class, Box<dyn ClassCode>), Damage> {
        let (part, class) = self.locate(class);
        let (class, code) = DexClass::load(&part.ids, class)?;
        Ok((class, Box::new(code)))
    }

    fn classes_using(&self, owners: &[&str]) -> Vec<u32> {
        self.find_users(owners, None)
    }

    fn classes_mentioning(&self, owners: &[&str], name: &str, descriptor: &str) -> Vec<u32> {
        self.find_users(owners, Some((name, descriptor)))
    }
}
