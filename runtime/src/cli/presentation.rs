//! How `check` shows its report: the format, the terminal, and what goes to standard error.

use super::check::render;
use super::config::Config;
use super::{output, tell};
use crate::{Error, Format, Report, Writer};
use std::path::Path;

/// Prints the report, or saves it at `file`.
pub fn show(report: &Report, writer: &Writer, config: &Config, file: Option<&Path>, color: bool) -> Result<(), Error> {
    let format = config.format.unwrap_or(Format::Text);
    let for_people = writer.clone().quiet(config.quiet).statistics(config.statistics);
    let on_screen = fit_to_screen(for_people.clone().color(color));
    match file {
        Some(file) => output::save(file, &render(&for_people, format)?)?,
        None => output::print(&render(&on_screen, format)?)?,
    }
    let holds_statistics = matches!(format, Format::Text | Format::Short);
    if config.statistics && !holds_statistics {
        return match file.filter(|file| !output::is_stream(file)) {
            Some(_) => output::print(&render(&on_screen, Format::Text)?),
            None => render(&for_people, Format::Text).map(|text| tell(&String::from_utf8_lossy(&text))),
        };
    }
    let is_bare = match format {
        Format::Text => config.quiet,
        Format::Short => config.quiet || !config.statistics,
        format => format == Format::Gitlab,
    };
    if is_bare {
        report
            .notices_and_hints(!config.quiet)
            .for_each(|notice| tell(&format!("warning: {}", crate::report::escape::plain(&notice))));
    }
    if !config.quiet && (file.is_some() || is_bare && format == Format::Short) {
        tell(&writer.conclusion());
    }
    Ok(())
}

fn fit_to_screen(writer: Writer<'_>) -> Writer<'_> {
    let screen = console::Term::stdout();
    let asked = std::env::var("COLUMNS").ok().and_then(|columns| columns.trim().parse().ok());
    let width = asked.or(screen.size_checked().map(|(_, columns)| usize::from(columns)));
    width.filter(|width| *width > 0).into_iter().fold(writer, Writer::width).gravest_last(screen.is_term())
}

/// `-o report.html` alone writes text, which its author can hardly have meant.
pub fn warn_of_extension(file: &Path) {
    let name = file.file_name().unwrap_or_default().to_string_lossy().to_lowercase();
    let endings = [
        (".sarif", "sarif"),
        (".sarif.json", "sarif"),
        (".cdx.json", "cbom"),
        ("cbom.json", "cbom"),
        (".json", "json"),
        (".html", "html"),
        (".htm", "html"),
        (".csv", "csv"),
    ];
    if let Some((_, format)) = endings.iter().find(|(ending, _)| name.ends_with(ending)) {
        tell(&format!("warning: {} gets plain text; add `--format {format}` if its name is meant", file.display()));
    }
}
