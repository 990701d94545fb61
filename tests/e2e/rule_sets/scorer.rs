//! bench/cryptoapi.py, on a made-up benchmark whose score is known.

use std::fs;
use std::process::Command;

use crate::support::*;

const CASES: &str = r#"package b;
import java.security.MessageDigest;
class Found { Object run() throws Exception { return MessageDigest.getInstance("MD5"); } }
class InHelper { Object run() throws Exception { return Helper.digest(); } }
class Helper { static Object digest() throws Exception { return MessageDigest.getInstance("MD2"); } }
class OtherCategory { Object run() throws Exception { return MessageDigest.getInstance("MD5"); } }
class OnlyNote { Object run() throws Exception { return MessageDigest.getInstance("SHA-224"); } }
class Disputed { Object run() throws Exception { return MessageDigest.getInstance("SHA-1"); } }
"#;

const LABELS: &str = "# A comment.
class\tcategory\tmisuse\talso\tnote
b.Found\thash\tyes\t-\tslip: this disputes nothing
b.InHelper\thash\tyes\tHelper\t-
b.OtherCategory\tecb\tyes\t-\t-
b.OnlyNote\thash\tno\t-\t-
b.Disputed\thash\tno\t-\tslip: one thing; outdated: another
";

#[test]
fn a_finding_counts_only_for_its_own_category() {
    let expected = "labels\tcases\tfound\tfalse\tmissed\tprecision\trecall
undisputed, outside http\t4\t2\t0\t1\t1.000\t0.667
all\t5\t2\t1\t1\t0.667\t0.667

missed\tecb\tb.OtherCategory
false\thash\tb.Disputed\tdisputed
";
    assert_eq!(score(LABELS), Run { code: 0, stdout: expected.to_owned(), stderr: String::new() });
}

#[test]
fn a_case_without_its_class_is_an_error_and_no_miss() {
    let run = score(&LABELS.replace("b.Found", "b.Absent"));
    assert!(run.code == 2 && run.stderr.contains("lacks the class b.Absent"), "{run:?}");
}

fn score(labels: &str) -> Run {
    let file = tempfile::NamedTempFile::new().unwrap();
    fs::write(&file, labels).unwrap();
    let mut command = Command::new("python3");
    command.arg(repo("bench/cryptoapi.py")).arg(Fixture::inline("b/Cases.java", CASES).compile()).arg(file.path());
    Run::of(command.arg("--crysl").arg(crysl().get_program()))
}
