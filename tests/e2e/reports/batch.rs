//! `batch` and `summary`.

use super::*;
use serde_json::{Value, json};
use std::collections::BTreeMap;

/// Apps with each exit status, and a file that is no app.
fn corpus() -> Workspace {
    let workspace = Workspace::new();
    workspace.copy(&weak().jar(), "apps/weak.JAR");
    workspace.copy(&sound().jar(), "apps/more/café");
    workspace.write("apps/damaged.apk", "not an archive");
    workspace.write("apps/notes.txt", "not an app");
    workspace
}

/// By input; each must occur once.
fn lines(text: &str) -> BTreeMap<String, Value> {
    let values = text.lines().map(|line| serde_json::from_str::<Value>(line).unwrap());
    let lines: BTreeMap<_, _> = values.map(|line| (line["input"].as_str().unwrap().replace('\\', "/"), line)).collect();
    assert_eq!(lines.len(), text.lines().count(), "an input has two lines");
    lines
}

fn statuses(text: &str) -> Vec<String> {
    lines(text)
        .iter()
        .map(|(input, line)| format!("{input} {} {}", line["status"].as_str().unwrap(), line["exit"]))
        .collect()
}

#[test]
fn each_app_gets_the_report_of_check_and_the_gravest_status_wins() {
    let workspace = corpus();
    let run = workspace.run("batch apps apps/weak.JAR");
    assert_eq!(statuses(&run.stdout), ["apps/damaged.apk failed 2", "apps/more/café ok 0", "apps/weak.JAR ok 1"]);
    assert_eq!(run.code, 2);
    let lines = lines(&run.stdout);
    assert_has(lines["apps/damaged.apk"]["error"].as_str().unwrap(), "damaged.apk");
    for (key, value) in workspace.check("apps/weak.JAR").json.as_object().unwrap() {
        assert_eq!(&lines["apps/weak.JAR"][key], value);
    }

    workspace.copy(&sound().compile(), "partial");
    workspace.write("partial/Cut.class", b"\xCA\xFE\xBA\xBE\0\0\0\x3D\0\x09");
    for (arguments, code) in
        [("partial apps/weak.JAR", 1), ("partial apps/more", 3), ("apps/weak.JAR --fail-on error", 0)]
    {
        assert_eq!(workspace.run(&format!("batch {arguments}")).code, code, "{arguments}");
    }
    assert_has(&workspace.error("batch apps --baseline missing.json"), "missing.json");
}

#[test]
fn a_list_is_read_as_people_save_it() {
    let workspace = corpus();
    for bytes in as_people_save_it("# Two apps\n\"apps/weak.JAR\"\n\n apps/more/café \n") {
        workspace.write("list.txt", bytes);
        let piped = Run::of(workspace.command("batch").stdin(fs::File::open(workspace.path("list.txt")).unwrap()));
        for run in [piped, workspace.run("batch --list list.txt")] {
            assert_eq!(statuses(&run.stdout), ["apps/more/café ok 0", "apps/weak.JAR ok 1"]);
        }
    }
}

#[test]
fn a_file_cut_anywhere_is_completed() {
    let workspace = corpus();
    workspace.run("batch apps -o all.jsonl");
    let all = workspace.read("all.jsonl");
    let first = all.find('\n').unwrap();
    for cut in [0, 3, 40, first, first + 1, first + 20, all.len() - 1, all.len()] {
        workspace.write("cut.jsonl", &all.as_bytes()[..cut]);
        assert_eq!(workspace.run("batch apps -o cut.jsonl").code, 2);
        let resumed = workspace.read("cut.jsonl");
        assert_eq!(statuses(&resumed), statuses(&all));
        // A line holds its time, so one that is equal was not made again.
        assert!(cut < first || resumed.starts_with(&all[..first]));
    }
}

#[test]
fn resuming_keeps_nothing_stale_and_overwrites_nothing_else() {
    let workspace = corpus();
    workspace.run("batch apps -o r.jsonl");
    workspace.copy(&weak().jar(), "apps/damaged.apk");
    assert_eq!(workspace.run("batch apps -o r.jsonl").code, 1);
    assert_eq!(statuses(&workspace.read("r.jsonl"))[0], "apps/damaged.apk ok 1");
    assert_has(&workspace.error("batch apps -o r.jsonl --strict"), "other rules or flags");
    assert_has(&workspace.error("batch apps -o apps/notes.txt"), "no line of a batch");
    assert_eq!(workspace.read("apps/notes.txt"), "not an app");
}

#[cfg(unix)]
#[test]
fn a_hang_costs_its_line_and_can_be_retried() {
    let workspace = corpus();
    workspace.pipe("hangs.apk");
    assert_eq!(workspace.run("batch hangs.apk --timeout 0.1 -o r.jsonl").code, 2);
    assert_eq!(workspace.run("batch hangs.apk apps/weak.JAR -o r.jsonl").code, 2);
    assert_eq!(statuses(&workspace.read("r.jsonl")), ["apps/weak.JAR ok 1", "hangs.apk timeout 2"]);
    workspace.run("batch hangs.apk apps/weak.JAR --timeout 0.2 --retry -o r.jsonl");
    assert_has(lines(&workspace.read("r.jsonl"))["hangs.apk"]["error"].as_str().unwrap(), "more than 0.2 s");
}

#[cfg(target_os = "linux")]
#[test]
fn a_lack_of_memory_costs_its_line() {
    let workspace = corpus();
    let run = workspace.run("batch /dev/zero apps/weak.JAR --max-memory 64 --jobs 1");
    assert_eq!(statuses(&run.stdout), ["/dev/zero out-of-memory 2", "apps/weak.JAR ok 1"]);
}

#[cfg(unix)]
#[test]
fn a_killed_batch_leaves_no_worker_and_resumes() {
    use std::io::Write;
    let workspace = corpus();
    let arguments = "batch apps/weak.JAR slow.jar apps/more --jobs 1 -o r.jsonl";
    let (mut batch, mut feed) = workspace.start_until_it_reads(arguments, "slow.jar");
    assert_has(&workspace.error(arguments), "another batch is writing");
    batch.kill().unwrap();
    batch.wait().unwrap();
    let pause = std::time::Duration::from_millis(10);
    assert!(
        (0..60_000).any(|_| feed.write(b"x").inspect(|_| std::thread::sleep(pause)).is_err()),
        "the worker lives on"
    );

    fs::remove_file(workspace.path("slow.jar")).unwrap();
    workspace.copy(&sound().jar(), "slow.jar");
    assert_eq!(workspace.run(arguments).code, 1);
    assert_eq!(statuses(&workspace.read("r.jsonl")), ["apps/more/café ok 0", "apps/weak.JAR ok 1", "slow.jar ok 0"]);
}

#[cfg(unix)]
#[test]
fn ctrl_c_gives_the_app_in_hand_no_line() {
    let workspace = corpus();
    let (batch, _feed) = workspace.start_until_it_reads("batch slow.jar -o r.jsonl", "slow.jar");
    interrupt(batch);
    assert_eq!(workspace.read("r.jsonl"), "");
}

#[cfg(target_os = "linux")]
#[test]
fn a_full_disk_ends_the_batch() {
    assert_has(&corpus().error("batch apps/more -o /dev/full"), "cannot write /dev/full: No space left");
}

#[cfg(unix)]
#[test]
fn a_link_to_a_folder_above_brings_in_no_app() {
    let workspace = corpus();
    for (link, target) in [("apps/more/up", ".."), ("apps/more/again", "."), ("apps/more/self", "self")] {
        std::os::unix::fs::symlink(target, workspace.path(link)).unwrap();
    }
    assert_eq!(statuses(&workspace.run("batch apps/more").stdout), ["apps/more/café ok 0"]);
}

#[test]
fn the_summary_counts_apps_and_findings() {
    let workspace = corpus();
    workspace.copy(&weak().jar(), "apps/again.jar");
    let text = workspace.run("batch apps").stdout;
    for bytes in as_people_save_it(&text)[1..].iter() {
        workspace.write("r.jsonl", bytes);
        let summary: Value =
            serde_json::from_str(&workspace.run("summary r.jsonl r.jsonl --format json").stdout).unwrap();
        assert_eq!(summary["by_status"], json!({"ok": 3, "failed": 1}));
        let misuses = json!({"apps": 2, "findings": 2});
        let rule = json!({"apps_using": 3, "objects": 3, "misuses": misuses, "by_kind": {"constraint": 2}});
        assert_eq!(summary["by_rule"], json!({"java.security.MessageDigest": rule}));
        assert_eq!((&summary["own_code"], &summary["libraries"]["apps"]), (&misuses, &json!(0)));
        assert!(summary["seconds"]["min"].as_f64().unwrap() <= summary["seconds"]["median"].as_f64().unwrap());
    }
    assert_has(&workspace.run("summary r.jsonl").stdout, "apps with a misuse    2\n");
    assert_has(&workspace.run("summary r.jsonl --severity error").stdout, "apps with a misuse    0\n");
}
