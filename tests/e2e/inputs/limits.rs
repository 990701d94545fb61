//! Archives that ask for too much, each under a cap on memory and on processor time.

use super::{CIPHERS, Desk, assert_refused, class, places, skipped};
use crate::support::{Report, Run, crysl_under_caps, record, set_field, zip, zip_onto};

fn check_under_caps(archive: &[u8]) -> Run {
    let desk = Desk::with(&[("a.zip", archive)]);
    Run::of(crysl_under_caps().current_dir(desk.path("")).args(["check", "--jobs=1", "--format=json", "a.zip"]))
}

/// The archive with its directory repeated, so that many entries share their data.
fn repeated(archive: &[u8], times: usize) -> Vec<u8> {
    let (rest, end) = archive.split_at(archive.len() - 22);
    let (data, directory) = rest.split_at(u32::from_le_bytes(end[16..20].try_into().unwrap()) as usize);
    let mut end = end.to_vec();
    let count = (u16::from_le_bytes([end[10], end[11]]) * times as u16).to_le_bytes();
    end[8..16].copy_from_slice(&[&count[..], &count, &((directory.len() * times) as u32).to_le_bytes()].concat());
    [data, &directory.repeat(times), &end].concat()
}

fn sound() -> Vec<u8> {
    zip(&[], &[(CIPHERS, &class(CIPHERS))])
}

#[test]
fn an_entry_past_the_size_limit_is_skipped() {
    let files = [("Bomb.class", &vec![0; 65 << 20][..]), ("inner.jar", &[sound(), vec![0; 999]].concat())];
    let mut archive = zip_onto(&sound(), &["-1"], &files);
    set_field(&mut archive, "inner.jar", record::SIZE, &(3u32 << 30).to_le_bytes());
    let report = Report::parse(&check_under_caps(&archive));
    let expected = [
        "a.zip: Bomb.class: its size of 65 MiB is past the entry size limit of 64 MiB",
        "a.zip: inner.jar: its size of 3072 MiB is past the entry size limit of 512 MiB",
    ];
    assert_eq!(skipped(&report), expected);
    assert_eq!(places(&report), ["a.zip Ciphers"]);
}

#[test]
fn a_file_past_the_total_size_limit_is_refused() {
    let classes = repeated(&zip(&[], &[("Bomb.class", &vec![0; 1 << 20])]), 9000);
    assert_refused(&check_under_caps(&classes), &["a.zip", "total inflated size limit of 8 GiB"]);
    let padded = [sound(), vec![0; 1 << 20]].concat();
    let archives = repeated(&zip(&[], &[("inner.jar", &padded)]), 3000);
    assert_refused(&check_under_caps(&archives), &["a.zip", "total inflated size limit of 2 GiB"]);
}

#[test]
fn a_file_past_the_limit_on_entries_is_refused() {
    let inner = repeated(&zip(&[], &[(".DS_Store", b"")]), 50_000);
    let outer = repeated(&zip(&["-0"], &[("inner.jar", &inner)]), 50);
    assert_refused(&check_under_caps(&outer), &["a.zip", "limit of 2000000 entries"]);
}

#[test]
fn an_archive_past_the_nesting_limit_is_skipped() {
    let nested = |depth| (1..depth).fold(sound(), |inner, _| zip(&[], &[("a.jar", &inner)]));
    let deepest = format!("a.zip{}", "!/a.jar".repeat(7));
    assert_eq!(places(&Report::parse(&check_under_caps(&nested(8)))), [format!("{deepest} Ciphers")]);
    let report = Report::parse(&check_under_caps(&zip_onto(&nested(9), &[], &[(CIPHERS, &class(CIPHERS))])));
    assert_eq!(skipped(&report), [format!("{deepest}: a.jar: it is past the nesting limit of 8 archives")]);
}
