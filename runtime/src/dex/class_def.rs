//! A class definition and its list of members.

use super::cursor::Cursor;
use super::ids::Ids;
use crate::ir::Damage;
use crate::program::Access;

/// Indices and offsets; an offset of 0 means that there is none.
#[derive(Clone, Copy)]
pub struct ClassDef {
    pub class: u32,
    pub access: Access,
    pub superclass: u32,
    pub interfaces: u32,
    pub source_file: u32,
    pub annotations: u32,
    members: u32,
    pub static_values: u32,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Section {
    StaticFields,
    InstanceFields,
    Methods,
}

pub struct Member {
    pub section: Section,
    /// Into the field or method table.
    pub index: u32,
    pub access: Access,
    /// The offset of a method's code; 0 if it has none.
    pub code: u32,
}

impl ClassDef {
    pub fn read(ids: &Ids, index: u32) -> Result<Self, Damage> {
        let mut item = ids.header.classes.item(ids.bytes(), index)?;
        Ok(Self {
            class: item.u32()?,
            access: access(item.u32()?),
            superclass: item.u32()?,
            interfaces: item.u32()?,
            source_file: item.u32()?,
            annotations: item.u32()?,
            members: item.u32()?,
            static_values: item.u32()?,
        })
    }

    /// Static fields, instance fields, direct methods, virtual methods.
    pub fn for_each_member(
        &self,
        ids: &Ids,
        mut visit: impl FnMut(Member) -> Result<(), Damage>,
    ) -> Result<(), Damage> {
        if self.members == 0 {
            return Ok(());
        }
        let mut data: Cursor<'_> = ids.at(self.members);
        let counts = [data.uleb()?, data.uleb()?, data.uleb()?, data.uleb()?];
        let sections = [Section::StaticFields, Section::InstanceFields, Section::Methods, Section::Methods];
        for (section, count) in sections.into_iter().zip(counts) {
            let mut index = 0u32;
            for _ in 0..count {
                index = index.saturating_add(data.uleb()?);
                let access = access(data.uleb()?);
                let code = if section == Section::Methods { data.uleb()? } else { 0 };
                visit(Member { section, index, access, code })?;
            }
        }
        Ok(())
    }
}

/// The flags that DEX shares with the JVM.
fn access(flags: u32) -> Access {
    Access(flags & 0xffff)
}
