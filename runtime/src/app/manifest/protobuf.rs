//! XML as aapt2 writes it for app bundles: the messages `XmlNode`, `XmlElement` and `XmlAttribute`.

use super::{Attribute, LONGEST_TEXT, Visit};

/// The tag of a node's element.
pub const FIRST_BYTE: u8 = 0x0a;

const NODE_ELEMENT: u64 = 1;
const ELEMENT_NAME: u64 = 3;
const ELEMENT_ATTRIBUTE: u64 = 4;
const ELEMENT_CHILD: u64 = 5;
const ATTRIBUTE_NAME: u64 = 2;
const ATTRIBUTE_VALUE: u64 = 3;
const ATTRIBUTE_RESOURCE_ID: u64 = 5;
const ATTRIBUTE_ITEM: u64 = 6;
const ITEM_PRIMITIVE: u64 = 7;
const PRIMITIVE_DECIMAL: u64 = 6;
const PRIMITIVE_HEXADECIMAL: u64 = 7;
/// That of manifest/application/activity/intent-filter/category.
const DEEPEST: u32 = 5;

/// `None` if it is damaged.
pub fn read(bytes: &[u8], visit: Visit<'_>) -> Option<()> {
    node(bytes, 1, visit)
}

fn node(bytes: &[u8], depth: u32, visit: Visit<'_>) -> Option<()> {
    let element = Message::parse(Message::parse(bytes)?.bytes(NODE_ELEMENT))?;
    let name = element.text(ELEMENT_NAME);
    for attribute in element.all(ELEMENT_ATTRIBUTE) {
        let attribute = Message::parse(attribute)?;
        let resource_id = attribute.number(ATTRIBUTE_RESOURCE_ID).unwrap_or(0) as u32;
        if let Some(known) = Attribute::identify(resource_id, attribute.text(ATTRIBUTE_NAME)) {
            let primitive = Message::parse(Message::parse(attribute.bytes(ATTRIBUTE_ITEM))?.bytes(ITEM_PRIMITIVE))?;
            let number = primitive.number(PRIMITIVE_DECIMAL).or(primitive.number(PRIMITIVE_HEXADECIMAL));
            visit(name, known, number.map_or_else(|| attribute.text(ATTRIBUTE_VALUE).to_owned(), |it| it.to_string()));
        }
    }
    element.all(ELEMENT_CHILD).filter(|_| depth < DEEPEST).try_for_each(|child| node(child, depth + 1, visit))
}

/// Bytes that are known to be a row of whole fields.
#[derive(Clone, Copy)]
struct Message<'a>(&'a [u8]);

enum Field<'a> {
    Number(u64),
    Bytes(&'a [u8]),
}

impl<'a> Message<'a> {
    fn parse(bytes: &'a [u8]) -> Option<Self> {
        let mut rest = bytes;
        while !rest.is_empty() {
            field(&mut rest)?;
        }
        Some(Self(bytes))
    }

    fn fields(mut self, wanted: u64) -> impl Iterator<Item = Field<'a>> {
        std::iter::from_fn(move || field(&mut self.0)).filter(move |field| field.0 == wanted).map(|field| field.1)
    }

    fn all(self, number: u64) -> impl Iterator<Item = &'a [u8]> {
        self.fields(number).filter_map(|field| if let Field::Bytes(bytes) = field { Some(bytes) } else { None })
    }

    fn bytes(self, number: u64) -> &'a [u8] {
        self.all(number).last().unwrap_or_default()
    }

    fn text(self, number: u64) -> &'a str {
        str::from_utf8(self.bytes(number)).ok().filter(|text| text.len() <= LONGEST_TEXT).unwrap_or_default()
    }

    fn number(self, number: u64) -> Option<u64> {
        self.fields(number).find_map(|field| if let Field::Number(value) = field { Some(value) } else { None })
    }
}

fn field<'a>(rest: &mut &'a [u8]) -> Option<(u64, Field<'a>)> {
    let tag = varint(rest)?;
    let length = match tag & 7 {
        0 => return Some((tag >> 3, Field::Number(varint(rest)?))),
        1 => 8,
        2 => usize::try_from(varint(rest)?).ok()?,
        5 => 4,
        _ => return None,
    };
    Some((tag >> 3, Field::Bytes(rest.split_off(..length)?)))
}

fn varint(rest: &mut &[u8]) -> Option<u64> {
    let last = rest.iter().take(10).position(|&byte| byte < 0x80)?;
    Some(rest.split_off(..=last)?.iter().rev().fold(0, |value, &byte| value << 7 | u64::from(byte & 0x7f)))
}
