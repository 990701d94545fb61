//! Dynamic call sites and constants, with their bootstrap methods (4.4.10, 4.7.23).

use super::cursor::Cursor;
use super::layout::Attributes;
use super::pool::{self, Pool};
use crate::ir::{CallKind, Damage};

/// Appends the offset in the file of each bootstrap method.
pub fn locate<'a>(pool: Pool<'a>, attributes: &Attributes<'a>, offsets: &mut Vec<u32>) -> Result<(), Damage> {
    let Some(attribute) = attributes.named(pool, "BootstrapMethods").next() else { return Ok(()) };
    let mut cursor = attribute.cursor();
    for _ in 0..cursor.u16()? {
        offsets.push((attribute.offset + cursor.position()) as u32);
        cursor.u16()?;
        cursor.table::<2>()?;
    }
    Ok(())
}

/// All numbers are indices into the constant pool.
pub struct Site<'a> {
    pool: Pool<'a>,
    pub name: u16,
    pub descriptor: u16,
    /// The member that is the bootstrap method.
    pub bootstrap: u16,
    arguments: &'a [[u8; 2]],
}

/// What `LambdaMetafactory` is asked to make.
pub struct LambdaSite {
    /// The text of the interface method's erased descriptor.
    pub erased: u16,
    pub kind: CallKind,
    pub target: u16,
}

impl<'a> Site<'a> {
    /// `tag` says whether it must be a call site or a constant.
    pub fn read(pool: Pool<'a>, bootstraps: &[u32], index: u16, tag: u8) -> Result<Self, Damage> {
        let mut entry = pool.expect(index, tag)?;
        let offset = *bootstraps.get(usize::from(entry.u16()?)).ok_or("a bootstrap method is missing")?;
        let mut name_and_type = pool.expect(entry.u16()?, pool::NAME_AND_TYPE)?;
        let mut method = Cursor::new(pool.bytes, offset as usize, "truncated bootstrap method");
        Ok(Self {
            pool,
            name: name_and_type.u16()?,
            descriptor: name_and_type.u16()?,
            bootstrap: method_handle(pool, method.u16()?)?.1,
            arguments: method.table()?,
        })
    }

    pub fn arguments(&self) -> impl ExactSizeIterator<Item = u16> + use<'a> {
        self.arguments.iter().copied().map(u16::from_be_bytes)
    }

    pub fn lambda(&self) -> Option<LambdaSite> {
        let (b"metafactory" | b"altMetafactory") = self.bootstrap_in("java/lang/invoke/LambdaMetafactory")? else {
            return None;
        };
        let mut arguments = self.arguments();
        let erased = self.pool.expect(arguments.next()?, pool::METHOD_TYPE).ok()?.u16().ok()?;
        let (kind, target) = method_handle(self.pool, arguments.next()?).ok()?;
        Some(LambdaSite { erased, kind: kind?, target })
    }

    /// The texts of the further descriptors under which `altMetafactory` makes a lambda answer.
    pub fn bridges(&self) -> impl Iterator<Item = u16> + use<'a> {
        // After the three common arguments, the bridges are the only method types. No compiler comes near this many.
        const MOST: usize = 256;
        let pool = self.pool;
        self.arguments()
            .skip(3)
            .take(MOST)
            .filter_map(move |index| pool.expect(index, pool::METHOD_TYPE).ok()?.u16().ok())
    }

    /// The name of the bootstrap method, if it is one of this class.
    fn bootstrap_in(&self, class: &str) -> Option<&'a [u8]> {
        let [owner, name, _] = self.pool.member(self.bootstrap).ok()?;
        self.pool.raw_text(name).ok().filter(|_| self.pool.is_text(owner, class))
    }
}

/// How a handle calls its member (5.4.3.5), `None` for a field, and the member.
fn method_handle(pool: Pool<'_>, index: u16) -> Result<(Option<CallKind>, u16), Damage> {
    let mut entry = pool.expect(index, pool::METHOD_HANDLE)?;
    let kind = match entry.u8()? {
        5 | 9 => Some(CallKind::Virtual),
        6 => Some(CallKind::Static),
        7 | 8 => Some(CallKind::Direct),
        _ => None,
    };
    Ok((kind, entry.u16()?))
}
