//! Tests on DEX files that `smali` assembles.

mod dexdump;

use std::io::{ErrorKind, Write};
use std::process::Command;
use std::sync::{Arc, OnceLock};

use proptest::prelude::*;
use proptest::test_runner::RngSeed;

use super::Dex;
use crate::program::{Class, ClassBundle, ClassCode, Summary};

const OPCODES: u32 = 0;
const VALUES: u32 = 1;

/// Its standard output. An absent tool skips the test, or fails it in CI.
fn run_tool(command: &mut Command) -> Option<Vec<u8>> {
    match command.output() {
        Err(error) if error.kind() == ErrorKind::NotFound && std::env::var_os("CI").is_none() => {
            let _ = writeln!(std::io::stderr(), "skipped a DEX test: {:?} is absent", command.get_program());
            None
        }
        output => {
            let output = output.unwrap();
            assert!(output.status.success(), "{}", String::from_utf8_lossy(&output.stderr));
            Some(output.stdout)
        }
    }
}

fn assembled() -> Option<Vec<u8>> {
    static BYTES: OnceLock<Option<Vec<u8>>> = OnceLock::new();
    let assemble = || {
        let file = tempfile::NamedTempFile::new().unwrap();
        let sources = concat!(env!("CARGO_MANIFEST_DIR"), "/src/dex/tests");
        run_tool(Command::new("smali").args(["assemble", "--api", "28", sources, "-o"]).arg(file.path()))?;
        Some(std::fs::read(file).unwrap())
    };
    BYTES.get_or_init(assemble).clone()
}

fn sound(bytes: Vec<u8>) -> Arc<Dex> {
    let (dex, damage) = Dex::open(bytes);
    assert_eq!(damage, None);
    Arc::new(dex)
}

fn load(class: u32) -> Option<(Class, Box<dyn ClassCode>)> {
    Some(sound(assembled()?).load(class).unwrap())
}

#[track_caller]
fn assert_lifts_to(method: &str, expected: &str) {
    let Some((class, code)) = load(VALUES) else { return };
    let body = code.lift(class.methods.iter().position(|it| *it.name == *method).unwrap() as u32).unwrap();
    body.verify().unwrap();
    let lines = |text: &str| text.trim().lines().map(|line| line.trim().to_owned()).collect::<Vec<_>>();
    assert_eq!(lines(&body.to_string()), lines(&format!("b0:\ngoto b1\nb1:\n{expected}")), "\n{body}");
}

fn read(bytes: &[u8], offset: usize) -> usize {
    u32::from_le_bytes(bytes[offset..offset + 4].try_into().unwrap()) as usize
}

fn write(bytes: &mut [u8], offset: usize, value: usize) {
    bytes[offset..offset + 4].copy_from_slice(&(value as u32).to_le_bytes());
}

/// Sets the size and checksum of the DEX file that these bytes are.
fn seal(bytes: &mut [u8]) {
    write(bytes, 0x20, bytes.len());
    write(bytes, 8, zlib_rs::adler32::adler32(1, &bytes[12..]) as usize);
}

const CLASS_COUNT: usize = 0x60;
const CLASS_TABLE: usize = 0x64;

#[test]
fn every_opcode_lifts() {
    let Some((class, code)) = load(OPCODES) else { return };
    assert_eq!(class.methods.len(), 5);
    (0..5).for_each(|method| code.lift(method).unwrap().verify().unwrap());
}

#[test]
fn a_wide_pair_is_one_value() {
    assert_lifts_to(
        "pairs",
        "v3 = call Static t/Other.mix:(JDI)J (v0, v2, v1)
        v4 = -1
        v5 = Xor Long v3, v4
        v6 = 5
        v7 = Subtract Int v6, v1
        v8 = ShiftLeft Long v5, v7
        return v8",
    );
}

#[test]
fn tables_fill_arrays_with_the_sign_of_their_type() {
    assert_lifts_to(
        "tables",
        "v0 = 2
        v1 = new [C(v0)
        fill v1 with [65, 65535]
        v2 = new [S(v0)
        fill v2 with [65, -1]
        v3 = 2
        v4 = new [Ljava/lang/Object;(v3)
        v5 = 0
        v4[v5] = v1
        v6 = 1
        v4[v6] = v2
        return v4",
    );
}

#[test]
fn a_handler_sees_the_register_as_it_was_before_the_call() {
    assert_lifts_to(
        "guarded",
        "v0 = call Static t/Other.old:()Ljava/lang/String; ()
        goto b2
        b2:
        v1 = call Static t/Other.read:()Ljava/lang/String; ()
        goto b3
        catch any b4
        b3:
        return v1
        b4:
        v2 = caught
        goto b5
        b5:
        return v0",
    );
}

#[test]
fn switches_have_their_keys() {
    assert_lifts_to(
        "choose",
        "switch v0 [7: b3, 8: b3] else b2
        b2:
        switch v0 [-9: b3] else b4
        b3:
        v1 = -1
        return v1
        b4:
        return v0",
    );
}

#[test]
fn call_sites_become_concatenations_and_lambdas() {
    assert_lifts_to(
        "sites",
        r#"v1 = concat "AES/", v0:C
        v2 = lambda java/lang/Runnable.run = Static t/Target.use:(Ljava/lang/String;)V (v1)
        return v2"#,
    );
}

#[test]
fn static_values_are_constants_unless_they_are_padding() {
    let Some((class, _)) = load(VALUES) else { return };
    let shown = class.fields.iter().map(|field| field.constant.as_ref().map_or("-".into(), ToString::to_string));
    assert_eq!(shown.collect::<Vec<_>>(), ["-", "65518", "-2.5", "0.5", "-129", "\"clé\\0🔑\"", "1", "-"]);
}

#[test]
fn suppressions_are_read() {
    let Some((class, code)) = load(VALUES) else { return };
    let found = code.suppressions().unwrap().into_iter();
    let shown = found.map(|it| format!("{:?} {:?}", it.method.map(|m| &class.methods[m as usize].name), it.elements));
    let expected = [r#"None [("value", ["jca/*", "android/*"])]"#, r#"Some("guarded") [("reason", ["tested"])]"#];
    assert_eq!(shown.collect::<Vec<_>>(), expected);
}

#[test]
fn users_of_members_are_found() {
    let Some(dex) = assembled().map(sound) else { return };
    assert_eq!(dex.classes_using(&["t/Other"]), [OPCODES, VALUES]);
    assert_eq!(dex.classes_using(&["javax/crypto/Cipher", "t/Values"]), [0; 0]);
    assert_eq!(dex.classes_mentioning(&["t/Other"], "mix", "(JDI)J"), [VALUES]);
    assert_eq!(dex.classes_mentioning(&["t/Other"], "mix", "()V"), [0; 0]);
    assert_eq!(dex.classes_mentioning(&["t/Opcodes"], "shared", "J"), [OPCODES]);
    assert_eq!(dex.classes_mentioning(&["java/lang/invoke/MethodHandle"], "invoke", "(J)I"), [OPCODES]);
    assert_eq!(dex.classes_mentioning(&["t/Target"], "use", "(Ljava/lang/String;)V"), [VALUES]);
    assert_eq!(dex.classes_mentioning(&["java/lang/Runnable"], "run", "()V"), [VALUES]);
}

#[test]
fn only_a_polymorphic_method_may_be_called_as_one() {
    let Some(mut bytes) = assembled() else { return };
    let name = bytes.windows(22).position(|it| it == b"/invoke/MethodHandle;\0").unwrap();
    bytes[name + 1] = b'I';
    let (class, code) = Arc::new(Dex::open(bytes).0).load(OPCODES).unwrap();
    let members = class.methods.iter().position(|method| *method.name == *"members").unwrap();
    assert!(code.lift(members as u32).unwrap_err().0.ends_with("is called as if it were polymorphic"));
}

#[test]
fn versions_are_known_by_number() {
    let Some(mut bytes) = assembled() else { return };
    for version in 35..=40 {
        bytes[4..7].copy_from_slice(format!("{version:03}").as_bytes());
        assert_eq!(sound(bytes.clone()).class_count(), 2);
    }
    bytes[4..7].copy_from_slice(b"042");
    assert_eq!(Dex::open(bytes).1.unwrap().0, "DEX version 042 is not supported, only 035 to 041");
}

#[test]
fn a_version_41_container_holds_several_files() {
    let Some(mut bytes) = assembled() else { return };
    // The longer header takes the place of the string ids, which move to the end.
    let (string_count, strings, second) = (read(&bytes, 0x38), read(&bytes, 0x3c), bytes.len());
    bytes[4..7].copy_from_slice(b"041");
    bytes.extend_from_within(..0x78);
    bytes.extend_from_within(strings..strings + 4 * string_count);
    let (size, classes) = (bytes.len(), read(&bytes, CLASS_TABLE));
    for (class, part) in [0..second, second..size].into_iter().enumerate() {
        let fields = [(0x24, 0x78), (0x3c, second + 0x78), (CLASS_COUNT, 1), (CLASS_TABLE, classes + 32 * class)];
        for (offset, value) in fields.into_iter().chain([(0x70, size), (0x74, part.start)]) {
            write(&mut bytes, part.start + offset, value);
        }
        seal(&mut bytes[part]);
    }
    let dex = sound(bytes.clone());
    assert_eq!([0, 1].map(|class| dex.class_name(class).unwrap()), ["t/Opcodes", "t/Values"]);
    assert_eq!(dex.classes_mentioning(&["t/Other"], "mix", "(JDI)J"), [VALUES]);
    assert_eq!(dex.fingerprint(VALUES), sound(assembled().unwrap()).fingerprint(VALUES));
    assert!(Dex::open(bytes[..second].to_vec()).1.unwrap().0.starts_with("truncated DEX file"));
}

#[test]
fn every_truncation_is_noticed() {
    let Some(bytes) = assembled() else { return };
    assert!((0..bytes.len()).all(|length| Dex::open(bytes[..length].to_vec()).1.is_some()));
}

#[test]
fn a_wrong_checksum_is_reported_and_the_code_is_still_read() {
    let Some(mut bytes) = assembled() else { return };
    bytes[8] ^= 1;
    let (dex, damage) = Dex::open(bytes);
    assert!(damage.unwrap().0.contains("checksum"));
    assert_eq!(dex.class_count(), 2);
}

#[test]
fn classes_that_share_an_item_without_end_are_refused() {
    let Some(mut bytes) = assembled() else { return };
    let (class, interfaces, copies) = (read(&bytes, CLASS_TABLE), bytes.len(), 10_000);
    bytes.resize(interfaces + 4 + 2 * copies, 0);
    write(&mut bytes, interfaces, copies);
    write(&mut bytes, class + 12, interfaces);
    let table = bytes.len();
    (0..copies).for_each(|_| bytes.extend_from_within(class..class + 32));
    write(&mut bytes, CLASS_COUNT, copies);
    write(&mut bytes, CLASS_TABLE, table);
    seal(&mut bytes);
    assert_eq!(Dex::open(bytes).1.unwrap().0, "its items overlap past the limit of 32 times its size");
}

proptest! {
    #![proptest_config(ProptestConfig { cases: 1500, rng_seed: RngSeed::Fixed(41), ..ProptestConfig::default() })]

    #[test]
    fn damaged_code_is_refused_or_lifts_soundly(changes in prop::collection::vec(any::<(usize, u8)>(), 1..6)) {
        let Some(mut bytes) = assembled() else { return Ok(()) };
        let length = bytes.len();
        changes.into_iter().for_each(|(at, byte)| bytes[at % length] = byte);
        let dex = Arc::new(Dex::open(bytes).0);
        prop_assert!(dex.classes_using(&["t/Other"]).iter().all(|&class| class < dex.class_count()));
        for number in 0..dex.class_count() {
            let _ = (dex.summarize(number, &mut Summary::default()), dex.fingerprint(number));
            let Ok((class, code)) = dex.clone().load(number) else { continue };
            let _ = code.suppressions();
            for (method, _) in (0..).zip(&class.methods).filter(|(_, method)| method.code_size != 0) {
                let _ = code.mentions(method, &mut |_, _| ());
                if let Ok(body) = code.lift(method) {
                    prop_assert_eq!(body.verify(), Ok(()));
                }
            }
        }
    }
}
