//! The annotations (4.7.16) that suppress findings.

use super::cursor::Cursor;
use super::layout::{Attributes, Layout};
use super::pool::Pool;
use crate::ir::Damage;
use crate::program::{Annotation, SUPPRESSION};

const MAX_NESTING: usize = 64;
const ON_ITSELF: [&str; 2] = ["RuntimeVisibleAnnotations", "RuntimeInvisibleAnnotations"];
const ON_PARAMETERS: [&str; 2] = ["RuntimeVisibleParameterAnnotations", "RuntimeInvisibleParameterAnnotations"];

pub fn suppressions<'a>(pool: Pool<'a>, layout: &Layout<'a>) -> Result<Vec<Annotation>, Damage> {
    let mut found = Vec::new();
    let mut read_table = |cursor: &mut Cursor<'_>, method, stray: Option<&str>| {
        for _ in 0..cursor.u16()? {
            let suppresses = pool.raw_text(cursor.u16()?)?.ends_with(SUPPRESSION.as_bytes());
            let elements = read_elements(cursor, 0)?;
            if suppresses {
                let elements = elements.into_iter().map(|element| element.spell(pool)).collect::<Result<_, _>>()?;
                found.push(Annotation { method, stray: stray.map(str::to_owned), elements });
            }
        }
        Ok::<_, Damage>(())
    };
    let tables = |attributes: &Attributes<'a>, [visible, invisible]: [&'static str; 2]| {
        attributes.named(pool, visible).chain(attributes.named(pool, invisible)).map(|table| table.cursor())
    };
    tables(&layout.attributes, ON_ITSELF).try_for_each(|mut table| read_table(&mut table, None, None))?;
    for field in layout.fields.iter() {
        for mut table in tables(&field.attributes, ON_ITSELF) {
            read_table(&mut table, None, Some(&format!("the field {}", pool.text(field.name)?)))?;
        }
    }
    for (method, index) in layout.methods.iter().zip(0..) {
        tables(&method.attributes, ON_ITSELF).try_for_each(|mut table| read_table(&mut table, Some(index), None))?;
        for mut parameters in tables(&method.attributes, ON_PARAMETERS) {
            (0..parameters.u8()?).try_for_each(|_| read_table(&mut parameters, Some(index), Some("a parameter")))?;
        }
    }
    Ok(found)
}

/// The indices of an element's name and strings.
struct Element(u16, Vec<u16>);

impl Element {
    fn spell(self, pool: Pool<'_>) -> Result<(String, Vec<String>), Damage> {
        const MAX_BYTES: usize = 1 << 16;
        let mut left = MAX_BYTES;
        let mut text = |index: u16| {
            let text = pool.text(index)?;
            left = left.checked_sub(text.len()).ok_or("a suppression is past the limit of 64 KiB of text")?;
            Ok::<_, Damage>(text.into_owned())
        };
        Ok((text(self.0)?, self.1.into_iter().map(text).collect::<Result<_, _>>()?))
    }
}

/// Those that hold strings.
fn read_elements(cursor: &mut Cursor<'_>, depth: usize) -> Result<Vec<Element>, Damage> {
    let mut elements = Vec::new();
    for _ in 0..cursor.u16()? {
        let mut element = Element(cursor.u16()?, Vec::new());
        read_value(cursor, depth, &mut element.1)?;
        elements.extend((!element.1.is_empty()).then_some(element));
    }
    Ok(elements)
}

fn read_value(cursor: &mut Cursor<'_>, depth: usize, strings: &mut Vec<u16>) -> Result<(), Damage> {
    if depth > MAX_NESTING {
        return Err(format!("an annotation is past the nesting limit of {MAX_NESTING}").into());
    }
    match (cursor.u8()?, cursor.u16()?) {
        (b's', index) => strings.push(index),
        (b'[', count) => (0..count).try_for_each(|_| read_value(cursor, depth + 1, strings))?,
        (b'@', _) => _ = read_elements(cursor, depth + 1)?,
        (b'e', _) => _ = cursor.u16()?,
        _ => {}
    }
    Ok(())
}
