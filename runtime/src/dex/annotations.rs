//! Reads the annotations that suppress findings.

use super::cursor::Cursor;
use super::ids::Ids;
use super::value::Value;
use crate::ir::Damage;
use crate::program::{Annotation, SUPPRESSION};

/// The annotations and values read for one class. Sets may be shared, so the size of the file is no bound.
const ITEM_LIMIT: u32 = 1 << 16;
const NESTING_LIMIT: u32 = 32;

/// `methods` holds the id of each method of the class.
pub fn suppressions(ids: &Ids, directory: u32, methods: &[u32]) -> Result<Vec<Annotation>, Damage> {
    if directory == 0 {
        return Ok(Vec::new());
    }
    let mut reader = Reader { ids, found: Vec::new(), items: 0 };
    let mut cursor = ids.at(directory);
    let (class_set, field_count, method_count) = (cursor.u32()?, cursor.u32()?, cursor.u32()?);
    let _parameter_count = cursor.u32()?;
    let _fields = cursor.items::<8>(field_count)?;
    reader.set(class_set, None)?;
    for _ in 0..method_count {
        let (id, set) = (cursor.u32()?, cursor.u32()?);
        reader.count()?;
        if let Some(method) = methods.iter().position(|&method| method == id) {
            reader.set(set, Some(method as u32))?;
        }
    }
    Ok(reader.found)
}

struct Reader<'a> {
    ids: &'a Ids,
    found: Vec<Annotation>,
    items: u32,
}

impl Reader<'_> {
    fn set(&mut self, offset: u32, method: Option<u32>) -> Result<(), Damage> {
        let mut set = self.ids.at(offset);
        for _ in 0..if offset == 0 { 0 } else { set.u32()? } {
            self.count()?;
            let mut item = self.ids.at(set.u32()?);
            let _visibility = item.u8()?;
            if self.ids.type_descriptor(item.uleb()?)?.ends_with(SUPPRESSION) {
                let elements = self.elements(&mut item, 0)?;
                self.found.push(Annotation { method, elements });
            }
        }
        Ok(())
    }

    fn elements(&mut self, cursor: &mut Cursor<'_>, depth: u32) -> Result<Vec<(String, Vec<String>)>, Damage> {
        let mut elements = Vec::new();
        for _ in 0..cursor.uleb()? {
            let (name, mut texts) = (self.ids.string(cursor.uleb()?)?, Vec::new());
            self.value(cursor, depth, &mut texts)?;
            if !texts.is_empty() {
                elements.push((name.to_string(), texts));
            }
        }
        Ok(elements)
    }

    fn value(&mut self, cursor: &mut Cursor<'_>, depth: u32, texts: &mut Vec<String>) -> Result<(), Damage> {
        self.count()?;
        if depth > NESTING_LIMIT {
            return Err(format!("an annotation is past the nesting limit of {NESTING_LIMIT}").into());
        }
        match Value::read(cursor)? {
            Value::String(index) => {
                let text = self.ids.string(index)?;
                self.items = self.items.saturating_add(text.len() as u32 / 16);
                texts.push(text.to_string());
            }
            Value::Array { length } => (0..length).try_for_each(|_| self.value(cursor, depth + 1, texts))?,
            Value::Annotation => {
                let _type = cursor.uleb()?;
                self.elements(cursor, depth + 1)?;
            }
            _ => {}
        }
        Ok(())
    }

    fn count(&mut self) -> Result<(), Damage> {
        self.items += 1;
        if self.items > ITEM_LIMIT {
            return Err(format!("the annotations of a class are past the limit of {ITEM_LIMIT} items").into());
        }
        Ok(())
    }
}
