//! Kotlin numbers the code of an inlined function with lines past the end of the file. Its source map (JSR 45) has a
//! stratum `KotlinDebug` that leads from those to the line of the call.
//!
//! An anonymous class of an inline function is copied to the caller, and keeps the function's file. The caller's lambda
//! is inlined into it, and only the stratum `Kotlin` leads back to that.

use std::ops::Range;

/// The lines of a class's own source for those in its bytecode.
#[derive(Default)]
pub struct InlinedLines {
    /// Those that lead to a call; sorted.
    calls: Vec<Row>,
    /// For a copied class: the caller's file, and the rows that lead into it; sorted.
    lambda: Option<(String, Vec<Row>)>,
}

/// Made-up lines, and where they start in a file.
struct Row {
    made_up: Range<u32>,
    file: u32,
    line: u32,
}

impl InlinedLines {
    /// From the class's `SourceDebugExtension`; what is not understood is left out.
    pub fn read(class: &str, text: &str) -> Self {
        let lambda = callers_file(class, text).map(|(id, name)| {
            (name.to_owned(), rows(text, "*S Kotlin").into_iter().filter(|row| row.file == id).collect::<Vec<_>>())
        });
        Self { calls: rows(text, "*S KotlinDebug"), lambda: lambda.filter(|(_, rows)| !rows.is_empty()) }
    }

    /// The file that the lines are in, if that is not the one which the class names.
    pub fn file(&self) -> Option<&str> {
        self.lambda.as_ref().map(|(name, _)| name.as_str())
    }

    pub fn in_source(&self, line: u32) -> u32 {
        fn holding(rows: &[Row], line: u32) -> Option<&Row> {
            rows[..rows.partition_point(|row| row.made_up.start <= line)].last().filter(|it| it.made_up.contains(&line))
        }
        let call = holding(&self.calls, line).map(|row| row.line);
        let Some((_, lambda)) = &self.lambda else { return call.unwrap_or(line) };
        let in_lambda = holding(lambda, line).map(|row| row.line.saturating_add(line - row.made_up.start));
        // The function's own code stands where the lambda starts.
        in_lambda.or(call).unwrap_or(lambda[0].line)
    }
}

fn section<'a>(text: &'a str, stratum: &'a str, name: &'a str) -> impl Iterator<Item = &'a str> {
    let stratum = text.lines().skip_while(move |line| *line != stratum);
    stratum.skip_while(move |line| *line != name).skip(1).take_while(|line| !line.starts_with('*'))
}

/// A file is `+ ID NAME`, and on the next line the class whose code it has given.
fn callers_file<'a>(class: &str, text: &'a str) -> Option<(u32, &'a str)> {
    let (outer, _) = class.split_once("$$inlined$")?;
    let files: Vec<_> = section(text, "*S Kotlin", "*F").collect();
    let is_callers = |file: &&[&str; 2]| file[1].split('$').next() == outer.split('$').next();
    let (id, name) = files.as_chunks().0.iter().find(is_callers)?[0].strip_prefix("+ ")?.split_once(' ')?;
    // The first is the function's, and then the caller is in the same file.
    Some((id.parse().ok().filter(|id| *id != 1)?, name))
}

fn rows(text: &str, stratum: &str) -> Vec<Row> {
    let mut rows: Vec<_> = section(text, stratum, "*L").filter_map(read_row).collect();
    rows.sort_by_key(|row| row.made_up.start);
    rows
}

/// `LINE[#FILE][,COUNT]:FIRST[,COUNT]`; which count is used depends on the version of Kotlin.
fn read_row(row: &str) -> Option<Row> {
    fn with_count(text: &str) -> Option<(&str, u32)> {
        let (start, count) = text.split_once(',').unwrap_or((text, "1"));
        Some((start, count.parse().ok()?))
    }
    let (source, output) = row.split_once(':')?;
    let ((source, repeats), (first, step)) = (with_count(source)?, with_count(output)?);
    let (line, file) = source.split_once('#').unwrap_or((source, "1"));
    let first: u32 = first.parse().ok()?;
    let made_up = first..first.saturating_add(repeats.saturating_mul(step));
    Some(Row { made_up, file: file.parse().ok()?, line: line.parse().ok()? })
}

#[cfg(test)]
mod tests {
    use super::InlinedLines;

    #[test]
    fn inlined_lines_lead_to_the_call() {
        let map = "SMAP\nA.kt\nKotlin\n*S Kotlin\n*F\n+ 1 A.kt\nAKt\n*L\n1#1,20:1\n7#2,3:21\n\
                   *S KotlinDebug\n*F\n+ 1 A.kt\nAKt\n*L\n5#1:21,3\n9#1,2:24\n*E\n";
        let lines = InlinedLines::read("AKt", map);
        assert_eq!([7, 21, 23, 24, 25, 26].map(|line| lines.in_source(line)), [7, 5, 5, 9, 9, 26]);
    }
}
