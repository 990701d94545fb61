//! What the indices in a DEX file stand for: strings, types, prototypes, fields and methods.

use std::sync::{Arc, OnceLock};

use super::cursor::Cursor;
use super::header::Header;
use crate::ir::{Damage, MemberRef, Name, class_of};
use crate::jvm::decode_text;

pub const NO_INDEX: u32 = u32::MAX;

/// The id tables. Each name is decoded once, when it is first needed.
pub struct Ids {
    bytes: Arc<Vec<u8>>,
    pub header: Header,
    strings: Cache<Name>,
    class_names: Cache<Name>,
    descriptors: Cache<Name>,
    fields: Cache<Arc<MemberRef>>,
    methods: Cache<Arc<MemberRef>>,
}

impl Ids {
    pub fn new(bytes: Arc<Vec<u8>>, header: Header) -> Self {
        Self {
            strings: Cache::new(header.strings.count),
            class_names: Cache::new(header.types.count),
            descriptors: Cache::new(header.protos.count),
            fields: Cache::new(header.fields.count),
            methods: Cache::new(header.methods.count),
            bytes,
            header,
        }
    }

    pub fn bytes(&self) -> &[u8] {
        &self.bytes
    }

    pub fn at(&self, offset: u32) -> Cursor<'_> {
        Cursor::at(&self.bytes, offset as usize)
    }

    /// A string's declared length in UTF-16 units, and where its bytes start.
    pub fn string_data(&self, index: u32) -> Result<(u32, Cursor<'_>), Damage> {
        let mut data = self.at(self.header.strings.item(&self.bytes, index)?.u32()?);
        Ok((data.uleb()?, data))
    }

    /// In modified UTF-8.
    pub fn raw_string(&self, index: u32) -> Result<&[u8], Damage> {
        let (units, data) = self.string_data(index)?;
        let room = data.rest().len().min((units as usize).saturating_mul(3).saturating_add(1));
        let text = std::ffi::CStr::from_bytes_until_nul(&data.rest()[..room]);
        Ok(text.map_err(|_| "a string is longer than it declares")?.to_bytes())
    }

    pub fn string(&self, index: u32) -> Result<Name, Damage> {
        self.strings.get(index, || Ok(decode_text(self.raw_string(index)?).into()))
    }

    /// The index of a type's descriptor among the strings.
    pub fn type_string(&self, index: u32) -> Result<u32, Damage> {
        self.header.types.item(&self.bytes, index)?.u32()
    }

    pub fn type_descriptor(&self, index: u32) -> Result<Name, Damage> {
        self.string(self.type_string(index)?)
    }

    /// As the IR names a type: a class without `L` and `;`, and anything else by its descriptor.
    pub fn class_name(&self, index: u32) -> Result<Name, Damage> {
        self.class_names.get(index, || {
            let descriptor = decode_text(self.raw_string(self.type_string(index)?)?);
            Ok(class_of(&descriptor).unwrap_or(&descriptor).into())
        })
    }

    /// The type indices at this offset; none at offset 0.
    pub fn type_list(&self, offset: u32) -> Result<impl Iterator<Item = u32>, Damage> {
        let mut list = self.at(offset);
        let count = if offset == 0 { 0 } else { list.u32()? };
        Ok(list.items(count)?.iter().map(|&item| u16::from_le_bytes(item).into()))
    }

    /// The type indices of a prototype's parameters and of its result.
    pub fn prototype(&self, index: u32) -> Result<(impl Iterator<Item = u32>, u32), Damage> {
        let mut item = self.header.protos.item(&self.bytes, index)?;
        let (_shorty, result, parameters) = (item.u32()?, item.u32()?, item.u32()?);
        Ok((self.type_list(parameters)?, result))
    }

    /// A prototype as a JVM method descriptor.
    pub fn method_descriptor(&self, index: u32) -> Result<Name, Damage> {
        self.descriptors.get(index, || {
            let (parameters, result) = self.prototype(index)?;
            let mut descriptor = String::from("(");
            for parameter in parameters {
                descriptor.push_str(&self.type_descriptor(parameter)?);
            }
            descriptor.push(')');
            descriptor.push_str(&self.type_descriptor(result)?);
            Ok(descriptor.into())
        })
    }

    pub fn field(&self, index: u32) -> Result<Arc<MemberRef>, Damage> {
        self.fields.get(index, || self.member(self.header.fields.item(&self.bytes, index)?, Self::type_descriptor))
    }

    pub fn method(&self, index: u32) -> Result<Arc<MemberRef>, Damage> {
        self.methods.get(index, || self.member(self.header.methods.item(&self.bytes, index)?, Self::method_descriptor))
    }

    fn member(
        &self,
        mut item: Cursor<'_>,
        descriptor: fn(&Self, u32) -> Result<Name, Damage>,
    ) -> Result<Arc<MemberRef>, Damage> {
        let class = self.class_name(item.u16()?.into())?;
        let descriptor = descriptor(self, item.u16()?.into())?;
        Ok(Arc::new(MemberRef { class, name: self.string(item.u32()?)?, descriptor }))
    }
}

/// One value an index. Takes no memory until it is used: most tables of most files never are.
struct Cache<T> {
    count: u32,
    slots: OnceLock<Box<[OnceLock<T>]>>,
}

impl<T: Clone> Cache<T> {
    fn new(count: u32) -> Self {
        Self { count, slots: OnceLock::new() }
    }

    fn get(&self, index: u32, read: impl FnOnce() -> Result<T, Damage>) -> Result<T, Damage> {
        let slots = self.slots.get_or_init(|| (0..self.count).map(|_| OnceLock::new()).collect());
        let Some(slot) = slots.get(index as usize) else { return read() };
        if let Some(value) = slot.get() {
            return Ok(value.clone());
        }
        let value = read()?;
        Ok(slot.get_or_init(|| value).clone())
    }
}
