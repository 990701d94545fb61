//! Which classes refer to a method or field.
//!
//! The id tables answer whether any does. Only then is the code of the file scanned, once, for all later questions.

use std::ops::Range;
use std::sync::{Arc, OnceLock};

use super::call_site::CallSite;
use super::class::is_polymorphic;
use super::class_def::ClassDef;
use super::code::Code;
use super::ids::Ids;
use super::instruction::for_each_instruction;
use super::opcode::Pool;
use crate::ir::{Damage, MemberRef};
use crate::jvm::decode_text;
use crate::program::{SUPPRESSION, TextHash};

/// Methods, then fields, then call sites, numbered in one row.
type Reference = u32;

pub struct Users {
    /// The hash of each type's name, with its index; sorted.
    types: Vec<(u64, u32)>,
    pub has_suppression_type: bool,
    /// The hashes of the owner and the name of each member that a call site refers to; sorted.
    call_sites: Vec<(u64, u64, Reference)>,
    /// Their users answer every question, so that the damage is reported.
    damaged_call_sites: Vec<Reference>,
    index: OnceLock<Index>,
}

struct Index {
    /// Where the users of each reference start in `classes`.
    starts: Vec<u32>,
    classes: Vec<u32>,
    /// Classes that could not be scanned to the end. They answer every question, so that their damage is reported.
    damaged: Vec<u32>,
}

fn hash(text: &str) -> u64 {
    TextHash::of(text).0
}

/// Field and method ids both start with their class.
fn owner(id: &[u8; 8]) -> u32 {
    u16::from_le_bytes([id[0], id[1]]).into()
}

fn equal_range<T, K: Ord>(sorted: &[T], wanted: K, key: impl Fn(&T) -> K) -> Range<usize> {
    sorted.partition_point(|item| key(item) < wanted)..sorted.partition_point(|item| key(item) <= wanted)
}

impl Users {
    pub fn new(ids: &Ids) -> Result<Self, Damage> {
        let header = &ids.header;
        if ![header.methods, header.fields].iter().all(|table| table.all(ids.bytes()).is_sorted_by_key(owner)) {
            return Err("its field or method ids are out of order".into());
        }
        let mut has_suppression_type = false;
        let mut types = Vec::with_capacity(header.types.count as usize);
        for index in 0..header.types.count {
            let descriptor = ids.raw_string(ids.type_string(index)?)?;
            has_suppression_type |= descriptor.ends_with(SUPPRESSION.as_bytes());
            let name = descriptor.strip_prefix(b"L").and_then(|rest| rest.strip_suffix(b";")).unwrap_or(descriptor);
            types.push((hash(&decode_text(name)), index));
        }
        types.sort_unstable();
        let (mut call_sites, mut damaged_call_sites) = (Vec::new(), Vec::new());
        for site in 0..header.call_sites.count {
            let reference = header.methods.count + header.fields.count + site;
            let mut note =
                |_, member: Arc<MemberRef>| call_sites.push((hash(&member.class), hash(&member.name), reference));
            if CallSite::read(ids, site).and_then(|site| site.mentions(&mut note)).is_err() {
                damaged_call_sites.push(reference);
            }
        }
        call_sites.sort_unstable();
        Ok(Self { types, has_suppression_type, call_sites, damaged_call_sites, index: OnceLock::new() })
    }

    /// The classes that refer through one of the owners to any member, or to the one of this name and descriptor.
    pub fn find(&self, ids: &Ids, owners: &[&str], member: Option<(&str, &str)>) -> Vec<u32> {
        let (methods, fields) = (ids.header.methods, ids.header.fields);
        let is_wanted = |id: &[u8; 8], resolve: &dyn Fn() -> Result<Arc<MemberRef>, Damage>| {
            let Some((name, descriptor)) = member else { return true };
            let raw_name = ids.raw_string(u32::from_le_bytes([id[4], id[5], id[6], id[7]]));
            let is_named = raw_name.map_or(true, |raw| decode_text(raw) == name);
            is_named && resolve().map_or(true, |found| *found.descriptor == *descriptor || is_polymorphic(&found))
        };
        let mut references = self.damaged_call_sites.clone();
        for wanted in owners.iter().map(|name| hash(name)) {
            for &(_, class) in &self.types[equal_range(&self.types, wanted, |entry| entry.0)] {
                let kinds = [(methods, 0, Ids::method as fn(&Ids, u32) -> _), (fields, methods.count, Ids::field)];
                for (table, first, resolve) in kinds {
                    let table = table.all(ids.bytes());
                    let owned = equal_range(table, class, owner);
                    let wanted = owned.filter(|&index| is_wanted(&table[index], &|| resolve(ids, index as u32)));
                    references.extend(wanted.map(|index| first + index as u32));
                }
            }
            let sites = &self.call_sites[equal_range(&self.call_sites, wanted, |site| site.0)];
            let named = sites.iter().filter(|site| member.is_none_or(|(name, _)| site.1 == hash(name)));
            references.extend(named.map(|site| site.2));
        }
        if references.is_empty() {
            return Vec::new();
        }
        let index = self.index.get_or_init(|| Index::scan(ids));
        let mut classes: Vec<u32> = references.into_iter().flat_map(|it| index.users(it)).copied().collect();
        classes.extend(&index.damaged);
        classes.sort_unstable();
        classes.dedup();
        classes
    }
}

impl Index {
    fn users(&self, reference: Reference) -> &[u32] {
        &self.classes[self.starts[reference as usize] as usize..self.starts[reference as usize + 1] as usize]
    }

    fn scan(ids: &Ids) -> Self {
        let header = &ids.header;
        let count = (header.methods.count + header.fields.count + header.call_sites.count) as usize;
        let mut last_user = vec![u32::MAX; count];
        let mut starts = vec![0; count + 1];
        let (mut uses, mut damaged) = (Vec::new(), Vec::new());
        for class in 0..header.classes.count {
            let scanned = for_each_reference(ids, class, |reference| {
                if std::mem::replace(&mut last_user[reference as usize], class) != class {
                    starts[reference as usize] += 1;
                    uses.push((reference, class));
                }
            });
            damaged.extend(scanned.is_err().then_some(class));
        }
        // A counting sort: each count becomes the end of its run, which is then filled backwards.
        let mut end = 0;
        for start in &mut starts {
            end += *start;
            *start = end;
        }
        let mut classes = vec![0; uses.len()];
        for (reference, class) in uses {
            starts[reference as usize] -= 1;
            classes[starts[reference as usize] as usize] = class;
        }
        Self { starts, classes, damaged }
    }
}

fn for_each_reference(ids: &Ids, class: u32, mut visit: impl FnMut(Reference)) -> Result<(), Damage> {
    let (methods, fields, sites) = (ids.header.methods.count, ids.header.fields.count, ids.header.call_sites.count);
    ClassDef::read(ids, class)?.for_each_member(ids, |member| {
        if member.code == 0 {
            return Ok(());
        }
        for_each_instruction(Code::read(ids, member.code)?.units, |instruction| {
            let (first, count) = match instruction.opcode.pool {
                Some(Pool::Method) => (0, methods),
                Some(Pool::Field) => (methods, fields),
                Some(Pool::CallSite) => (methods + fields, sites),
                _ => return Ok(()),
            };
            if instruction.index() >= count {
                return Err("an index is out of range".into());
            }
            visit(first + instruction.index());
            Ok(())
        })
    })
}
