//! Reads the annotations that suppress findings, and Kotlin's source map.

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
    let mut reader = Reader { ids, wanted: SUPPRESSION, found: Vec::new(), items: 0 };
    let mut cursor = ids.at(directory);
    let (class_set, field_count, method_count) = (cursor.u32()?, cursor.u32()?, cursor.u32()?);
    let parameter_count = cursor.u32()?;
    reader.set(class_set, None, None)?;
    for _ in 0..field_count {
        let (id, set) = (cursor.u32()?, cursor.u32()?);
        reader.count()?;
        reader.set(set, None, Some(&format!("the field {}", ids.field(id)?.name)))?;
    }
    for number in 0..u64::from(method_count) + u64::from(parameter_count) {
        let (id, offset) = (cursor.u32()?, cursor.u32()?);
        reader.count()?;
        let Some(method) = methods.iter().position(|&method| method == id).map(|index| index as u32) else { continue };
        if number < method_count.into() {
            reader.set(offset, Some(method), None)?;
            continue;
        }
        let mut sets = ids.at(offset);
        for _ in 0..sets.u32()? {
            reader.count()?;
            reader.set(sets.u32()?, Some(method), Some("a parameter"))?;
        }
    }
    Ok(reader.found)
}

/// The text of the class's `SourceDebugExtension`, which D8 keeps as an annotation.
pub fn source_map(ids: &Ids, directory: u32) -> Option<String> {
    let mut reader = Reader { ids, wanted: "Ldalvik/annotation/SourceDebugExtension;", found: Vec::new(), items: 0 };
    reader.set(ids.at(Some(directory).filter(|at| *at != 0)?).u32().ok()?, None, None).ok()?;
    reader.found.pop()?.elements.pop()?.1.pop().filter(|_| !is_from_r8(ids))
}

/// R8 numbers the lines anew, which leaves a source map wrong. It signs a file with one of the sorted strings.
fn is_from_r8(ids: &Ids) -> bool {
    const MARKER: &[u8] = b"~~R8{";
    let (mut low, mut high) = (0, ids.header.strings.count);
    while low < high {
        let middle = low.midpoint(high);
        if ids.raw_string(middle).is_ok_and(|text| text < MARKER) { low = middle + 1 } else { high = middle }
    }
    ids.raw_string(low).is_ok_and(|text| text.starts_with(MARKER))
}

struct Reader<'a> {
    ids: &'a Ids,
    /// How the type of the annotations to keep ends.
    wanted: &'static str,
    found: Vec<Annotation>,
    items: u32,
}

impl Reader<'_> {
    fn set(&mut self, offset: u32, method: Option<u32>, stray: Option<&str>) -> Result<(), Damage> {
        let mut set = self.ids.at(offset);
        for _ in 0..if offset == 0 { 0 } else { set.u32()? } {
            self.count()?;
            let mut item = self.ids.at(set.u32()?);
            let _visibility = item.u8()?;
            if self.ids.type_descriptor(item.uleb()?)?.ends_with(self.wanted) {
                let elements = self.elements(&mut item, 0)?;
                self.found.push(Annotation { method, stray: stray.map(str::to_owned), elements });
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
