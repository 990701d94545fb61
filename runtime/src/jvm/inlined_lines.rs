//! Kotlin numbers the code of an inlined function with lines past the end of the file. Its source map (JSR 45) has a
//! stratum `KotlinDebug` that leads from those to the line of the call.

use std::ops::Range;

use super::decode_text;

/// Sorted ranges of made-up lines, each with the line of its call.
pub struct InlinedLines(Vec<(Range<u32>, u32)>);

impl InlinedLines {
    /// From the `SourceDebugExtension` attribute; what is not understood is left out.
    pub fn read(attribute: &[u8]) -> Self {
        let text = decode_text(attribute);
        let stratum = text.lines().skip_while(|line| *line != "*S KotlinDebug");
        let rows = stratum.skip_while(|line| *line != "*L").skip(1).take_while(|line| !line.starts_with('*'));
        let mut ranges: Vec<_> = rows.filter_map(read_row).collect();
        ranges.sort_by_key(|(range, _)| range.start);
        Self(ranges)
    }

    pub fn in_source(&self, line: u32) -> u32 {
        let started = &self.0[..self.0.partition_point(|(range, _)| range.start <= line)];
        started.last().filter(|(range, _)| range.contains(&line)).map_or(line, |&(_, call)| call)
    }
}

/// `CALL[#FILE][,COUNT]:FIRST[,COUNT]`; which count is used depends on the version of Kotlin.
fn read_row(row: &str) -> Option<(Range<u32>, u32)> {
    fn with_count(text: &str) -> Option<(&str, u32)> {
        let (start, count) = text.split_once(',').unwrap_or((text, "1"));
        Some((start, count.parse().ok()?))
    }
    let (source, output) = row.split_once(':')?;
    let ((call, repeats), (first, step)) = (with_count(source)?, with_count(output)?);
    let first: u32 = first.parse().ok()?;
    Some((first..first.saturating_add(repeats.saturating_mul(step)), call.split('#').next()?.parse().ok()?))
}

#[cfg(test)]
mod tests {
    use super::InlinedLines;

    #[test]
    fn inlined_lines_lead_to_the_call() {
        let map = "SMAP\nA.kt\nKotlin\n*S Kotlin\n*F\n+ 1 A.kt\nAKt\n*L\n1#1,20:1\n7#2,3:21\n\
                   *S KotlinDebug\n*F\n+ 1 A.kt\nAKt\n*L\n5#1:21,3\n9#1,2:24\n*E\n";
        let lines = InlinedLines::read(map.as_bytes());
        assert_eq!([7, 21, 23, 24, 25, 26].map(|line| lines.in_source(line)), [7, 5, 5, 9, 9, 26]);
    }
}
