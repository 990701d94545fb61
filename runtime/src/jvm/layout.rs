//! Where the parts of a class file (4.1) are, after its constant pool.

use super::cursor::Cursor;
use super::pool::Pool;
use crate::ir::Damage;

/// Indices are into the constant pool. Reading one proves that no part runs past the end of the file.
pub struct Layout<'a> {
    pub access: u16,
    pub this: u16,
    /// 0 for none.
    pub superclass: u16,
    pub interfaces: &'a [[u8; 2]],
    pub fields: Members<'a>,
    pub methods: Members<'a>,
    pub attributes: Attributes<'a>,
}

impl<'a> Layout<'a> {
    pub fn read(bytes: &'a [u8], pool_end: usize) -> Result<Self, Damage> {
        let mut cursor = Cursor::new(bytes, pool_end, "truncated after the constant pool");
        Ok(Self {
            access: cursor.u16()?,
            this: cursor.u16()?,
            superclass: cursor.u16()?,
            interfaces: cursor.table()?,
            fields: Members::skip(&mut cursor)?,
            methods: Members::skip(&mut cursor)?,
            attributes: Attributes::skip(&mut cursor)?,
        })
    }
}

/// A field (4.5) or a method (4.6).
pub struct Member<'a> {
    pub access: u16,
    pub name: u16,
    pub descriptor: u16,
    pub attributes: Attributes<'a>,
}

impl<'a> Member<'a> {
    #[inline]
    fn read(cursor: &mut Cursor<'a>) -> Result<Self, Damage> {
        let (access, name, descriptor) = (cursor.u16()?, cursor.u16()?, cursor.u16()?);
        Ok(Self { access, name, descriptor, attributes: Attributes::skip(cursor)? })
    }
}

pub struct Members<'a> {
    count: u16,
    first: Cursor<'a>,
}

impl<'a> Members<'a> {
    fn skip(cursor: &mut Cursor<'a>) -> Result<Self, Damage> {
        let members = Self { count: cursor.u16()?, first: cursor.clone() };
        for _ in 0..members.count {
            Member::read(cursor)?;
        }
        Ok(members)
    }

    pub fn iter(&self) -> impl Iterator<Item = Member<'a>> + use<'a> {
        let mut cursor = self.first.clone();
        (0..self.count).map_while(move |_| Member::read(&mut cursor).ok())
    }
}

/// A table of attributes (4.7).
pub struct Attributes<'a> {
    count: u16,
    first: Cursor<'a>,
}

/// The content of an attribute, with its offset in the bytes that it was read from.
#[derive(Clone, Copy)]
pub struct Attribute<'a> {
    pub offset: usize,
    pub content: &'a [u8],
}

impl<'a> Attributes<'a> {
    #[inline]
    pub fn skip(cursor: &mut Cursor<'a>) -> Result<Self, Damage> {
        let attributes = Self { count: cursor.u16()?, first: cursor.clone() };
        for _ in 0..attributes.count {
            read_attribute(cursor)?;
        }
        Ok(attributes)
    }

    pub fn named(&self, pool: Pool<'a>, name: &'static str) -> impl Iterator<Item = Attribute<'a>> + use<'a> {
        let mut cursor = self.first.clone();
        let all = (0..self.count).map_while(move |_| read_attribute(&mut cursor).ok());
        all.filter_map(move |(index, attribute)| pool.is_text(index, name).then_some(attribute))
    }
}

impl<'a> Attribute<'a> {
    pub fn cursor(self) -> Cursor<'a> {
        Cursor::new(self.content, 0, "truncated attribute")
    }
}

#[inline]
fn read_attribute<'a>(cursor: &mut Cursor<'a>) -> Result<(u16, Attribute<'a>), Damage> {
    let (name, length) = (cursor.u16()?, cursor.u32()?);
    Ok((name, Attribute { offset: cursor.position(), content: cursor.take(length as usize)? }))
}
