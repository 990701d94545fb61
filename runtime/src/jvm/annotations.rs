//! The annotations (4.7.16) that suppress findings.

use super::cursor::Cursor;
use super::layout::Layout;
use super::pool::Pool;
use crate::ir::Damage;
use crate::program::{Annotation, SUPPRESSION};

const MAX_NESTING: usize = 64;

pub fn suppressions<'a>(pool: Pool<'a>, layout: &Layout<'a>) -> Result<Vec<Annotation>, Damage> {
    let mut found = Vec::new();
    let methods: Vec<_> = layout.methods.iter().collect();
    let of_methods = methods.iter().zip(0..).map(|(method, index)| (Some(index), &method.attributes));
    for (method, attributes) in [(None, &layout.attributes)].into_iter().chain(of_methods) {
        let visible = attributes.named(pool, "RuntimeVisibleAnnotations");
        for attribute in visible.chain(attributes.named(pool, "RuntimeInvisibleAnnotations")) {
            let mut cursor = attribute.cursor();
            for _ in 0..cursor.u16()? {
                let suppresses = pool.raw_text(cursor.u16()?)?.ends_with(SUPPRESSION.as_bytes());
                let elements = read_elements(&mut cursor, 0)?;
                if suppresses {
                    let elements = elements.into_iter().map(|element| element.spell(pool)).collect::<Result<_, _>>()?;
                    found.push(Annotation { method, elements });
                }
            }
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
