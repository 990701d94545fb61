//! The order and the width of the text report, and whose code a finding is shown with.

use super::*;
use crate::support::zip;

/// A fat JAR whose application hands "MD2" to a library, which also has faults of its own.
fn fat_jar() -> Workspace {
    let source = r#"package lib; public class Digests {
        public static byte[] of(String name) throws Exception { return java.security.MessageDigest.getInstance(name).digest(); }
        public static byte[] old() throws Exception { return java.security.MessageDigest.getInstance("MD4").digest(); }
    }"#;
    let library = Fixture::inline("lib/Digests.java", source).jar();
    let members = r#"byte[] own() throws Exception { return hash("MD5").digest(); }
        byte[] handed() throws Exception { return lib.Digests.of("MD2"); }"#;
    let app = class("Shop", members).libraries(std::slice::from_ref(&library)).compile();
    let [app, library] = [app.join("app/Shop.class"), library].map(|path| fs::read(path).unwrap());
    let workspace = Workspace::new();
    let entries = [("BOOT-INF/classes/app/Shop.class", &app[..]), ("BOOT-INF/lib/digests.jar", &library[..])];
    workspace.write("shop.jar", zip(&[], &entries));
    workspace
}

fn headings(text: &str) -> Vec<&str> {
    let lines = text.lines().filter(|line| ["==", "error[", "warning["].iter().any(|start| line.starts_with(start)));
    lines.map(|line| line.split('"').nth(1).unwrap_or(line.trim())).collect()
}

#[test]
fn a_bad_value_from_the_app_is_shown_at_its_call_and_stored_decisions_still_cover_it() {
    let workspace = fat_jar();
    let handed = || workspace.check("shop.jar").findings.into_iter().find(|f| f.message.contains("MD2")).unwrap();
    let finding = handed();
    assert_eq!((&*finding.location.method, finding.location.line, finding.library), ("handed", Some(4), None));
    assert_eq!((&*finding.id, &*finding.trace.last().unwrap().location.class), ("4b84cc35b3120566", "lib.Digests"));
    for class in ["lib.Digests", "app.Shop"] {
        workspace.write("crysl.toml", format!("[[suppress]]\nclass = '{class}'\nreason = 'r'"));
        assert!(handed().suppressed.is_some(), "{class}");
    }
}

#[test]
fn own_code_and_the_gravest_come_first_and_the_last_line_splits_them() {
    let text = fat_jar().run("check shop.jar").stdout;
    assert_eq!(headings(&text), ["== own code ==", "MD2", "MD5", "== library digests.jar ==", "MD4"]);
    let last = "proven: 1 error, 1 warning in own code; 1 error in libraries; next: fix Shop.java:4";
    assert_eq!(text.lines().last(), Some(last));
}

#[test]
fn lines_are_no_wider_than_asked() {
    let workspace = Workspace::with_vault();
    workspace.copy(&crate::support::repo("tests/reports"), "src");
    for (flags, width) in [("--strict", 40), ("--strict", 72), ("--statistics", 60)] {
        let mut command = workspace.command(&format!("check classes --source-root src --up-to-date {flags}"));
        let text = Run::of(command.env("COLUMNS", width.to_string())).stdout;
        let widest = text.lines().map(|line| line.chars().count()).max().unwrap();
        assert!((width - 10..=width).contains(&widest), "{widest} columns in:\n{text}");
    }
}

/// Runs the binary on a terminal of 60 columns. With a second argument, its input is a pipe that ends once it has drawn.
#[cfg(unix)]
const ON_A_TERMINAL: &str = r#"
import fcntl, os, pty, struct, subprocess, sys, termios
screen, terminal = pty.openpty()
fcntl.ioctl(terminal, termios.TIOCSWINSZ, struct.pack("4H", 24, 60, 0, 0))
subprocess.Popen([sys.argv[1], "check", "--color=never", sys.argv[2]], stdout=terminal, stderr=terminal)
os.close(terminal)
shown = os.read(screen, 4096)
if sys.argv[2] == "pipe":
    open("pipe", "w").close()
try:
    while more := os.read(screen, 4096):
        shown += more
except OSError:
    pass
sys.stdout.buffer.write(shown)
"#;

#[cfg(unix)]
#[test]
fn a_terminal_gets_the_gravest_last_and_a_sign_of_life() {
    let workspace = fat_jar();
    let shown = |input| {
        let mut python = std::process::Command::new("python3");
        python.current_dir(workspace.path("")).env("TERM", "xterm").env_remove("COLUMNS");
        Run::of(python.args(["-c", ON_A_TERMINAL]).arg(crysl().get_program()).arg(input)).stdout
    };
    // A slow machine draws progress here too, which ends by clearing its line.
    let text = shown("shop.jar").rsplit("\x1b[2K").next().unwrap().to_owned();
    assert_eq!(headings(&text), ["== library digests.jar ==", "MD4", "== own code ==", "MD5", "MD2"]);
    assert!(text.lines().all(|line| line.chars().count() <= 60), "{text}");
    workspace.pipe("pipe");
    assert_has(&shown("pipe"), " open ");
}

#[test]
fn a_message_says_what_is_wrong_and_quotes_no_rule() {
    let members = r#"void seal() throws Exception {
            javax.crypto.SecretKey key = javax.crypto.KeyGenerator.getInstance("HmacSHA256").generateKey();
            javax.crypto.Cipher.getInstance("AES/GCM/NoPadding").init(1, key);
        }
        void open(java.security.Key key) throws Exception { javax.crypto.Cipher.getInstance("AES/GCM/NoPadding").init(2, key); }"#;
    let findings = crate::support::check(&[class("Keys", members).compile(), vault()], &[]).findings;
    let unfit =
        |method| findings.iter().find(|f| f.location.method == method && f.code == "jca/Cipher/unfit-key").unwrap();
    let expected = r#"the key is not a sound key for "AES": it was made for "HmacSHA256""#;
    assert_eq!((&*unfit("seal").message, &*unfit("seal").id), (expected, "862247627cfbfa16"));
    assert!(unfit("open").message.starts_with("cannot tell whether `key` of Cipher.init is sound: "));
    let texts = findings.iter().flat_map(|f| f.trace.iter().map(|step| &step.note).chain([&f.message]));
    texts.for_each(|text| assert!(!["generatedKey", "=>", "["].iter().any(|quote| text.contains(quote)), "{text}"));
}

#[test]
fn the_alternatives_of_a_requirement_are_one_list_and_keep_their_id() {
    let scratch = tempfile::tempdir().unwrap();
    let rules = scratch.path().join("lockset");
    fs::create_dir(&rules).unwrap();
    let lock = "SPEC Lock OBJECTS Key key; EVENTS Open: open(key); REQUIRES cut[key] || cast[key] || forged[key];";
    let key = "SPEC Key EVENTS New: Key(); Work: work(); ORDER New, Work?
               ENSURES cut[this] after Work; cast[this] after Work; forged[this] after Work;";
    fs::write(rules.join("Lock.crysl"), lock).unwrap();
    fs::write(rules.join("Key.crysl"), key).unwrap();
    let source = "class Key { void work() {} } class Lock { void open(Key key) {} } class Use {
        void raw() { new Lock().open(new Key()); }
        void worked() { Key key = new Key(); key.work(); new Lock().open(key); } }";
    let classes = Fixture::inline("Use.java", source).compile();
    let report = crate::support::check(&[classes], &["--rules", rules.to_str().unwrap()]);
    let found: Vec<_> = report.findings.iter().map(|it| (it.message.as_str(), it.id.as_str())).collect();
    assert_eq!(found, [("`key` has none of the properties `cut`, `cast` and `forged`", "e2b23b4f567e703b")]);
}
