//! Items of a DEX file may be shared or overlap, so a small file can describe a vast program. This one pass bounds
//! what it describes, and all later work is then linear in the size of the file.

use super::class_def::ClassDef;
use super::code::Code;
use super::ids::Ids;
use crate::ir::Damage;

/// How many times its own size a file may describe. Compilers stay below 2.
const EXPANSION_LIMIT: u64 = 32;
const ALLOWANCE_FOR_SMALL_FILES: u64 = 1 << 20;

/// What the DEX files of one container may still describe, in bytes.
pub struct Allowance(Option<u64>);

impl Allowance {
    pub fn for_file(size: usize) -> Self {
        Self(Some(size as u64 * EXPANSION_LIMIT + ALLOWANCE_FOR_SMALL_FILES))
    }

    /// Damage to single items is left for whoever reads them.
    pub fn admit(&mut self, ids: &Ids) -> Result<(), Damage> {
        let header = &ids.header;
        self.spend(8 * (u64::from(header.fields.count) + u64::from(header.methods.count)))?;
        self.spend(32 * (u64::from(header.call_sites.count) + u64::from(header.classes.count)))?;
        let string_length = |index| ids.string_data(index).map_or(0, |(units, _)| units.min(ids.bytes().len() as u32));
        (0..header.strings.count).try_for_each(|index| self.spend(4 + u64::from(string_length(index))))?;
        let type_length = |index| 4 + u64::from(ids.type_string(index).map_or(0, string_length));
        (0..header.types.count).try_for_each(|index| self.spend(type_length(index)))?;
        for index in 0..header.protos.count {
            self.spend(12)?;
            let Ok((parameters, result)) = ids.prototype(index) else { continue };
            parameters.chain([result]).try_for_each(|index| self.spend(type_length(index)))?;
        }
        for index in 0..header.classes.count {
            let class = ClassDef::read(ids, index)?;
            let mut names =
                ids.type_list(class.interfaces).into_iter().flatten().chain([class.class, class.superclass]);
            names.try_for_each(|index| self.spend(type_length(index)))?;
            let _damaged_or_spent = class.for_each_member(ids, |member| {
                let code = (member.code != 0).then(|| Code::read(ids, member.code).ok()).flatten();
                self.spend(2 + code.map_or(0, |code| 2 * code.units.len() as u64))
            });
        }
        self.spend(0)
    }

    fn spend(&mut self, bytes: u64) -> Result<(), Damage> {
        self.0 = self.0.and_then(|left| left.checked_sub(bytes));
        match self.0 {
            Some(_) => Ok(()),
            None => Err(format!("its items overlap past the limit of {EXPANSION_LIMIT} times its size").into()),
        }
    }
}
