//! Where reports go, and what happens when they cannot.

use super::*;
use std::process::Stdio;

#[test]
fn one_run_writes_several_formats_and_each_is_the_same_for_any_number_of_threads() {
    let workspace = Workspace::with_vault();
    let formats = ["text", "json", "sarif", "csv", "github", "html", "cbom"];
    let reports: String = formats.iter().map(|format| format!(" --report {format}=r.{format}")).collect();
    let run = workspace.run(&format!("check classes --jobs 1 -o main.txt{reports}"));
    assert_eq!((run.code, run.stdout.as_str()), (1, ""));
    assert!(workspace.read("main.txt").ends_with(&run.stderr));
    for format in formats {
        assert_eq!(
            workspace.read(&format!("r.{format}")),
            workspace.run(&format!("check classes --jobs 5 --format {format}")).stdout
        );
    }
}

#[test]
fn no_file_is_lost_to_a_slip() {
    let workspace = Workspace::new();
    workspace.copy(&weak().jar(), "app.jar");
    workspace.run("check app.jar --format json -o old.json");
    let before = workspace.read("old.json");
    for (arguments, cause) in [
        ("app.jar -o ./app.jar", "it is an input"),
        ("app.jar --baseline old.json -o old.json", "it is an input"),
        ("app.jar -o old.json --report csv=old.json", "two reports"),
        ("app.jar -o missing/r.txt", "its folder does not exist"),
        ("app.jar -o .", "it is a folder"),
        ("missing.jar -o old.json", "missing.jar"),
    ] {
        assert_has(&workspace.error(&format!("check {arguments}")), cause);
    }
    assert_eq!(workspace.read("old.json"), before);
    assert_eq!(workspace.run("check app.jar --baseline old.json --format json -o old.json").code, 0);
}

#[test]
fn a_closed_pipe_is_no_fault() {
    let workspace = Workspace::with_vault();
    let (reader, writer) = std::io::pipe().unwrap();
    drop(reader);
    let run = Run::of(workspace.command("check classes").stdout(Stdio::from(writer)));
    assert_eq!((run.code, run.stderr.as_str()), (1, ""));
}

#[cfg(target_os = "linux")]
#[test]
fn a_full_disk_is_an_error_and_leaves_the_old_file() {
    let workspace = Workspace::with_vault();
    let run = Run::of(workspace.command("check classes").stdout(fs::File::create("/dev/full").unwrap()));
    assert_eq!(run.code, 2);
    assert_has(&run.stderr, "cannot write to standard output: No space left");

    // A limit on the size of files ends a write half-way, as a full disk does.
    workspace.write("out/r.html", "old");
    let mut limited = std::process::Command::new("sh");
    limited.args(["-c", r#"trap '' XFSZ; ulimit -f 2; exec "$0" check classes --format html -o out/r.html"#]);
    let run = Run::of(limited.arg(crysl().get_program()).current_dir(workspace.path("")));
    assert_eq!(run.code, 2);
    assert_has(&run.stderr, "cannot write out/r.html");
    assert_eq!((workspace.read("out/r.html").as_str(), files_under(&workspace.path("out")).len()), ("old", 1));
}

#[cfg(unix)]
#[test]
fn ctrl_c_leaves_the_old_file_and_no_other() {
    let workspace = Workspace::new();
    workspace.write("out/r.json", "old");
    let (check, _feed) = workspace.start_until_it_reads("check slow.jar --format json -o out/r.json", "slow.jar");
    interrupt(check);
    assert_eq!((workspace.read("out/r.json").as_str(), files_under(&workspace.path("out")).len()), ("old", 1));
}

#[cfg(unix)]
#[test]
fn a_link_and_its_permissions_are_kept() {
    use std::os::unix::fs::{PermissionsExt, symlink};
    let workspace = Workspace::with_vault();
    workspace.write("real.txt", "old");
    fs::set_permissions(workspace.path("real.txt"), fs::Permissions::from_mode(0o640)).unwrap();
    symlink("real.txt", workspace.path("link.txt")).unwrap();
    workspace.run("check classes -o link.txt");
    assert_has(&workspace.read("real.txt"), WEAK_DIGEST);
    assert_eq!(fs::metadata(workspace.path("real.txt")).unwrap().permissions().mode() & 0o777, 0o640);
}
