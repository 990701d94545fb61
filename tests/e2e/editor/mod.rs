//! `crysl lsp`, through the protocol.

mod client;
mod findings;
mod protocol;
mod random;
mod rules;

use crate::support::write_files;
use client::Editor;
use tempfile::TempDir;

const VAULT: &str = r#"SPEC com.acme.Vault
OBJECTS
    java.lang.String cipher;
    byte[] salt;
    byte[] sealed;
EVENTS
    make: Vault(cipher);
    open: open(cipher, _);
    Make := make | open;
    seal: sealed = seal(salt);
ORDER
    //@ incomplete warning unsealed after Make
    Make, seal+
CONSTRAINTS
    //@ error short-salt: a salt of {length[salt]} bytes is too short
    length[salt] >= 16;
    callTo[open] => Families(cipher) in Sound;
REQUIRES
    salty[salt];
ENSURES
    encrypted[sealed, _] after seal;
"#;
const SHAKER: &str = "SPEC com.acme.Shaker
OBJECTS
    byte[] salt;
EVENTS
    shake: shake(salt);
ENSURES
    salty[salt] after shake;
";
const SET: &str = r#"RULESET acme;
SET Modern = {"AES", "ChaCha20"};
SET Sound = {Modern, "Camellia"};
TABLE Families = {
    "AES_128", "Rijndael" => "AES";
};
"#;

fn folder_with(files: &[(&str, &str)]) -> TempDir {
    let folder = TempDir::with_prefix("crysl é ").unwrap();
    write(folder.path(), files);
    folder
}

fn write(folder: &std::path::Path, files: &[(&str, &str)]) {
    write_files(folder, &files.iter().map(|(name, text)| (*name, text.as_bytes())).collect::<Vec<_>>());
}

/// A sound set in `acme`, with its vault rule open.
fn vault() -> Editor {
    let files = [("acme/Vault.crysl", VAULT), ("acme/more/Shaker.crysl", SHAKER), ("acme/acme.cryslset", SET)];
    let mut editor = Editor::start(folder_with(&files));
    editor.open("acme/Vault.crysl");
    editor
}
