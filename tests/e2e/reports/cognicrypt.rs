//! CogniCrypt's command line.

use super::*;

#[test]
fn its_flags_give_its_files_columns_and_names() {
    let workspace = Workspace::with_vault();
    workspace.copy(&crate::support::repo("rules/jca"), "jca");
    workspace.write("out/.keep", "");
    let run = workspace.run("--APPPATH classes --rulesDir=jca --cg CHA --visualization --reportPath out --reportFormat CMD,txt,CSV,CSV_SUMMARY,SARIF");
    assert_eq!(run.code, 0, "{}", run.stderr);
    assert_has(&run.stderr, "--cg has no effect");
    assert_has(&run.stdout, "TypestateError violating CrySL rule for java.security.Signature");
    assert_eq!(run.stdout, workspace.read("out/CryptoAnalysis-Report.txt"));

    let csv = workspace.read("out/CryptoAnalysis-Report.csv");
    let rows: Vec<Vec<_>> = csv.lines().map(|line| line.split(';').collect()).collect();
    assert_has(
        &csv,
        "ErrorId;ErrorType;PrecedingErrors;SubsequentErrors;ViolatedRule;Class;Method;Statement;LineNumber;Message\n",
    );
    assert_has(
        &csv,
        ";ConstraintError;;;java.security.MessageDigest;com.acme.Vault;byte[] cacheKey(byte[]);bytecode offset 2;18;",
    );
    assert!(rows.iter().all(|row| row.len() == 10));
    let follower = rows[1..].iter().find(|row| !row[2].is_empty()).unwrap();
    let cause = rows.iter().find(|row| row[0] == follower[2]).unwrap();
    assert_eq!(follower[1], "RequiredPredicateError");
    assert!(cause[3].split(',').any(|number| number == follower[0]));

    let summary = workspace.read("out/CryptoAnalysis-Report-Summary.csv");
    assert!(summary.starts_with("ErrorType;ErrorCount\n"));
    assert_has(&summary, "\nImpreciseValueExtractionError;");
    let sarif: serde_json::Value =
        serde_json::from_str(&workspace.read("out/CryptoAnalysis-Report.sarif.json")).unwrap();
    assert_eq!(sarif["runs"][0]["tool"]["driver"]["name"], "CryptoAnalysis");
    assert_eq!(sarif["runs"][0]["results"].as_array().unwrap().len(), rows.len() - 1);
}

#[test]
fn only_annotations_and_failures_exit_with_1() {
    let workspace = Workspace::new();
    workspace.copy(&weak().jar(), "app.jar");
    for (arguments, code) in [
        ("--appPath app.jar", 0),
        ("--apkFile app.jar --platformDirectory sdk", 0),
        ("--appPath app.jar --reportFormat GITHUB_ANNOTATION", 1),
        ("--appPath missing.jar", 1),
        ("--appPath app.jar --reportFormat CSV", 1),
        ("--appPath app.jar --reportFormat PDF", 1),
        ("--appPath app.jar --appPth x", 1),
        ("--rulesDir rules", 1),
    ] {
        assert_eq!(workspace.run(arguments).code, code, "{arguments}");
    }
    workspace.copy(&sound().compile(), "partial");
    workspace.write("partial/Cut.class", b"\xCA\xFE\xBA\xBE\0\0\0\x3D\0\x09");
    let run = workspace.run("--appPath partial");
    assert_eq!(run.code, 0);
    assert_has(&run.stderr, "warning: Cut.class in partial was not analysed");
    for (section, code) in [("app.Weak", 0), ("app.Weak.key", 0), ("app.*", 0), ("app.Weak.other", 1), ("app.W", 1)] {
        workspace.write("ignored.txt", &as_people_save_it(&format!("{section}\n\n"))[1]);
        let run = workspace.run("--appPath app.jar --reportFormat GITHUB_ANNOTATION --ignoreSections ignored.txt");
        assert_eq!(run.code, code, "{section}");
    }
}
