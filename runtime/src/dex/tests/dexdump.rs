//! Holds the decoder to Android's `dexdump`: both listings are brought into one form, line by line.

use std::fmt::Write;
use std::process::Command;

use super::{assembled, run_tool};
use crate::dex::class::DexClass;
use crate::dex::code::Code;
use crate::dex::ids::Ids;
use crate::dex::instruction::{Instruction, for_each_instruction};
use crate::dex::opcode::{Format, OPCODES, Operation, Pool};
use crate::dex::{ClassDef, Dex, Part};
use crate::input::{EntryKind, Inputs, Source};
use crate::ir::{BinaryOp, CallKind, Damage};

#[test]
fn the_fixture_has_every_opcode() {
    let Some(bytes) = assembled() else { return };
    let dex = Dex::open(bytes).0;
    let (class, code) = DexClass::load(&dex.parts[0].ids, 0).unwrap();
    let mut seen = OPCODES.map(|opcode| opcode.operation == Operation::Unused);
    assert_eq!(seen.iter().filter(|&&unused| !unused).count(), 224);
    for method in 0..class.methods.len() as u32 {
        let note = |it: Instruction<'_>| {
            seen[usize::from(it.units[0][0])] = true;
            Ok(())
        };
        for_each_instruction(code.code(method).unwrap().units, note).unwrap();
    }
    assert_eq!(seen.iter().position(|seen| !seen), None);
}

/// scripts/check-dex adds real apps through `CRYSL_DEX_INPUTS`.
#[test]
fn the_decoder_agrees_with_dexdump() {
    let Some(bytes) = assembled() else { return };
    let mut sources = vec![Source::bytes("fixture.dex", bytes)];
    sources.extend(std::env::var_os("CRYSL_DEX_INPUTS").iter().flat_map(std::env::split_paths).map(Source::path));
    let inputs = Inputs::open(&sources).unwrap();
    let file = tempfile::NamedTempFile::with_suffix(".dex").unwrap();
    for entry in inputs.entries_of(EntryKind::Dex) {
        let bytes = inputs.read(entry).unwrap();
        std::fs::write(&file, &bytes).unwrap();
        let Some(dump) = run_tool(Command::new("dexdump").arg("-d").arg(file.path())) else { return };
        let (dex, damage) = Dex::open(bytes);
        assert_eq!(damage, None);
        let (ours, dump) = (listing(&dex.parts[0]).unwrap(), String::from_utf8_lossy(&dump));
        let mut theirs = dump.lines().take_while(|line| !line.starts_with("Method handle #")).filter_map(normalise);
        let mut method = "";
        for line in ours.lines() {
            method = if line.starts_with("name") { line } else { method };
            assert_eq!(Some(line), theirs.next().as_deref(), "in {}, at {method}", inputs.full_name(entry));
        }
        assert_eq!(theirs.next(), None);
        let instructions = ours.lines().filter(|line| line.starts_with('@')).count();
        println!("{}: {instructions} instructions agree", inputs.full_name(entry));
    }
}

fn listing(Part { ids, .. }: &Part) -> Result<String, Damage> {
    let mut out = String::new();
    for index in 0..ids.header.classes.count {
        let (class, code) = DexClass::load(ids, index)?;
        writeln!(out, "Class descriptor {}", ids.type_descriptor(ClassDef::read(ids, index)?.class)?).unwrap();
        class.superclass.iter().for_each(|name| writeln!(out, "Superclass L{name};").unwrap());
        for field in &class.fields {
            writeln!(out, "name {}\ntype {}\naccess {:04x}", field.name, field.descriptor, field.access.0).unwrap();
        }
        for (index, method) in (0..).zip(&class.methods) {
            writeln!(out, "name {}\ntype {}\naccess {:04x}", method.name, method.descriptor, method.access.0).unwrap();
            if method.code_size != 0 {
                list_code(ids, &code.code(index)?, &mut out)?;
            }
        }
    }
    Ok(out)
}

fn list_code(ids: &Ids, code: &Code<'_>, out: &mut String) -> Result<(), Damage> {
    writeln!(out, "registers {}\nins {}", code.register_count, code.parameter_registers).unwrap();
    for_each_instruction(code.units, |instruction| {
        let operands = instruction.operands()?;
        write!(out, "@{:04x} {}", instruction.address, family(&instruction)).unwrap();
        operands.registers.iter().for_each(|register| write!(out, " {register}").unwrap());
        operands.literal.iter().for_each(|literal| write!(out, " {literal}").unwrap());
        if let Some(pool) = instruction.opcode.pool {
            write!(out, " {}", reference(ids, &instruction, pool)?).unwrap();
        }
        out.push('\n');
        Ok(())
    })?;
    for range in code.tries()? {
        writeln!(out, "{:#06x} - {:#06x}", range.range.start, range.range.end).unwrap();
        for (class, address) in range.handlers()? {
            let class = class.map_or(Ok("<any>".into()), |class| ids.type_descriptor(class))?;
            writeln!(out, "{class} -> {address:#06x}").unwrap();
        }
    }
    for line in code.lines() {
        writeln!(out, "{:#06x} line={}", line.address, line.number.cast_signed()).unwrap();
    }
    Ok(())
}

fn reference(ids: &Ids, instruction: &Instruction<'_>, pool: Pool) -> Result<String, Damage> {
    let index = instruction.index();
    let member = match pool {
        Pool::String => return Ok(plain_start(&ids.string(index)?)),
        Pool::Type => return Ok(ids.type_descriptor(index)?.to_string()),
        Pool::Prototype => return Ok(ids.method_descriptor(index)?.to_string()),
        Pool::CallSite => return Ok(format!("call_site@{index:04x}")),
        Pool::MethodHandle => return Ok(format!("method_handle@{index:04x}")),
        Pool::Field => ids.field(index)?,
        Pool::Method => ids.method(index)?,
    };
    let class = if member.class.starts_with('[') { member.class.to_string() } else { format!("L{};", member.class) };
    let mut text = format!("{class}.{}:{}", member.name, member.descriptor);
    if instruction.opcode.operation == Operation::InvokePolymorphic {
        write!(text, " {}", ids.method_descriptor(instruction.prototype())?).unwrap();
    }
    Ok(text)
}

/// A string up to the first character that versions of dexdump print in different ways.
fn plain_start(text: &str) -> String {
    text.chars().take_while(|c| matches!(c, ' '..='~') && !matches!(c, '"' | '\\')).collect()
}

/// What the decoder takes an opcode to mean, in the words of [`their_family`].
fn family(instruction: &Instruction<'_>) -> String {
    let name = match instruction.opcode.operation {
        Operation::Nop if instruction.is_table() => return format!("table {}", instruction.units.len()),
        Operation::If(test) => {
            let tests = ["eq", "ne", "lt", "le", "gt", "ge"];
            format!("if{}{}", tests[test as usize], if instruction.opcode.format == Format::F21t { "z" } else { "" })
        }
        Operation::Binary(op, number) => {
            let names = ["add", "sub", "mul", "div", "rem", "and", "or", "xor", "shl", "shr", "ushr", "cmp"];
            assert_eq!(names.len(), BinaryOp::Compare as usize + 1);
            format!("{}{number:?}", names[op as usize])
        }
        Operation::Negate(number) => format!("neg{number:?}"),
        Operation::Not(number) => format!("not{number:?}"),
        Operation::Convert(number) | Operation::ConvertFloating(_, number) => format!("to{number:?}"),
        Operation::Invoke(CallKind::Static) => "invokestatic".into(),
        Operation::Invoke(CallKind::Direct) => "invokedirect".into(),
        Operation::Invoke(CallKind::Virtual) => "invokevirtual".into(),
        other => format!("{other:?}"),
    };
    name.to_lowercase()
}

fn their_family(mnemonic: &str) -> String {
    let words: Vec<_> = mnemonic.split('/').next().unwrap().split('-').collect();
    match words[..] {
        [_, "to", number] => format!("to{number}"),
        ["cmpl" | "cmpg", number] => format!("cmp{number}"),
        ["rsub", "int"] => "reversesubtract".into(),
        ["monitor", _] => "monitor".into(),
        [_, "switch"] => "switch".into(),
        ["invoke", "super"] => "invokedirect".into(),
        ["invoke", "interface"] => "invokevirtual".into(),
        ["move", "result", _] => "moveresult".into(),
        [word @ ("move" | "return" | "const"), "wide" | "object"] => word.into(),
        [word @ ("aget" | "aput"), ..] => format!("array{}", &word[1..]),
        [word @ ("iget" | "iput"), ..] => format!("instance{}", &word[1..]),
        [word @ ("sget" | "sput"), ..] => format!("static{}", &word[1..]),
        _ => words.concat(),
    }
}

/// `None` for what is not compared.
fn normalise(line: &str) -> Option<String> {
    if line.len() > 48 && line.as_bytes()[6] == b':' && line.as_bytes()[47] == b'|' {
        let (address, instruction) = line[48..].split_once(": ")?;
        return Some(format!("@{address} {}", normalise_instruction(instruction)));
    }
    let content = line.strip_prefix("  ")?.trim_start();
    if line.starts_with("        ") && (content.starts_with("0x") || content.contains("-> 0x")) {
        return (!content.contains(" reg=")).then(|| content.to_owned());
    }
    let (key, value) = content.split_once(": ")?;
    match key.trim_end() {
        key @ ("Class descriptor" | "Superclass" | "name" | "type" | "registers" | "ins") => {
            Some(format!("{key} {}", value.trim_matches('\'')))
        }
        "access" => value.split(' ').next().map(|flags| format!("access {}", &flags[flags.len() - 4..])),
        _ => None,
    }
}

fn normalise_instruction(text: &str) -> String {
    let (mnemonic, operands) = text.split_once(' ').unwrap_or((text, ""));
    if mnemonic.ends_with("-data") && operands.starts_with('(') {
        return format!("table {}", operands[1..].trim_end_matches(" units)"));
    }
    if mnemonic.starts_with("const-string") {
        let (register, string) = operands.split_once(", \"").unwrap();
        return format!("conststring {register} {}", plain_start(string));
    }
    let (operands, comment) = operands.split_once("// ").unwrap_or((operands, ""));
    let mut parts: Vec<_> = operands.split([',', '{', '}']).map(str::trim).filter(|it| !it.is_empty()).collect();
    let bits = |hex: &str| u64::from_str_radix(hex.trim_start_matches('#'), 16).unwrap();
    let literal = match parts.last().and_then(|last| last.split(' ').next().zip(last.split(' ').next_back())) {
        Some(("#int" | "#long", number)) => Some(number.parse().unwrap()),
        Some(("#float", _)) => Some(i64::from(bits(comment) as i32)),
        Some(("#double", _)) => Some(bits(comment) as i64),
        Some((distance, _)) if mnemonic == "goto/32" => Some(i64::from(bits(distance) as i32)),
        _ if comment.starts_with(['+', '-']) => Some(i64::from(i64::from_str_radix(comment, 16).unwrap() as i32)),
        _ => None,
    };
    let literal = literal.map(|literal: i64| literal.to_string());
    if let Some(literal) = &literal {
        *parts.last_mut().unwrap() = literal;
    }
    parts.iter().fold(their_family(mnemonic), |line, part| line + " " + part)
}
