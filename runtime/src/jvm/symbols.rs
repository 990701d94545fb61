//! Constant pool entries as the IR's names, members and constants. Each is made once a class.

use std::sync::Arc;

use rustc_hash::{FxHashMap, FxHashSet};

use super::bootstrap::Site;
use super::pool::{self, Pool};
use crate::ir::{CallKind, Const, Damage, MemberRef, Name};

/// What is kept between two uses of a class.
#[derive(Default)]
pub struct Interned {
    texts: FxHashMap<u16, Name>,
    members: FxHashMap<u16, Arc<MemberRef>>,
    pub private_methods: FxHashSet<MemberRef>,
}

pub struct Symbols<'a> {
    pub pool: Pool<'a>,
    pub bootstraps: &'a [u32],
    pub interned: &'a mut Interned,
}

impl<'a> Symbols<'a> {
    pub fn text(&mut self, index: u16) -> Result<Name, Damage> {
        if let Some(text) = self.interned.texts.get(&index) {
            return Ok(text.clone());
        }
        let text = Name::from(self.pool.text(index)?);
        self.interned.texts.insert(index, text.clone());
        Ok(text)
    }

    pub fn class(&mut self, index: u16) -> Result<Name, Damage> {
        self.text(self.pool.class(index)?)
    }

    pub fn field(&mut self, index: u16) -> Result<Arc<MemberRef>, Damage> {
        self.pool.expect(index, pool::FIELD_REF)?;
        self.member(index)
    }

    /// Since nestmates, `invokevirtual` also calls private methods; those of this class come back as direct calls.
    pub fn method(&mut self, kind: CallKind, index: u16) -> Result<(CallKind, Arc<MemberRef>), Damage> {
        if self.pool.entry(index)?.0 == pool::FIELD_REF {
            return Err(pool::BAD_REFERENCE.into());
        }
        let method = self.member(index)?;
        let is_private = kind == CallKind::Virtual && self.interned.private_methods.contains(&*method);
        Ok((if is_private { CallKind::Direct } else { kind }, method))
    }

    pub fn member(&mut self, index: u16) -> Result<Arc<MemberRef>, Damage> {
        if let Some(member) = self.interned.members.get(&index) {
            return Ok(member.clone());
        }
        let [class, name, descriptor] = self.pool.member(index)?;
        let member = MemberRef { class: self.text(class)?, name: self.text(name)?, descriptor: self.text(descriptor)? };
        Ok(self.interned.members.entry(index).or_insert(Arc::new(member)).clone())
    }

    /// A loadable constant (4.4); a dynamic one is opaque.
    pub fn constant(&mut self, index: u16) -> Result<Const, Damage> {
        let (tag, mut entry) = self.pool.entry(index)?;
        Ok(match tag {
            pool::INTEGER => Const::Int(entry.i32()?.into()),
            pool::LONG => Const::Int(i64::from_be_bytes(entry.array()?)),
            pool::FLOAT => Const::Float(f32::from_be_bytes(entry.array()?).into()),
            pool::DOUBLE => Const::Float(f64::from_be_bytes(entry.array()?)),
            pool::STRING => Const::Text(self.text(entry.u16()?)?),
            pool::CLASS => Const::Class(self.text(entry.u16()?)?),
            pool::METHOD_HANDLE | pool::METHOD_TYPE | pool::DYNAMIC => Const::Opaque,
            _ => return Err(pool::BAD_REFERENCE.into()),
        })
    }

    pub fn site(&self, index: u16, tag: u8) -> Result<Site<'a>, Damage> {
        Site::read(self.pool, self.bootstraps, index, tag)
    }
}
