//! What an ELF, Mach-O or PE file links, imports and exports.

use goblin::elf::Elf;
use goblin::mach::{Mach, MachO};
use goblin::options::{ParseMode, ParseOptions};
use goblin::pe::{self, PE};

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Link {
    /// The file name of a library that it needs.
    Needs,
    Imports,
    Exports,
}

type Visit<'a> = &'a mut dyn FnMut(Link, &str);

/// Visits names as C spells them. `Ok(false)` for a file that only starts like a library.
pub fn read(bytes: &[u8], visit: Visit<'_>) -> Result<bool, goblin::error::Error> {
    match bytes {
        [0x7f, ..] => elf(bytes, visit)?,
        [b'M', b'Z', ..] if !has_pe_signature(bytes) => return Ok(false),
        [b'M', b'Z', ..] => portable_executable(bytes, visit)?,
        _ => match Mach::parse_lossy(bytes)? {
            Mach::Binary(binary) => mach_o(&binary, visit)?,
            Mach::Fat(fat) => {
                for architecture in fat.iter_arches() {
                    let slice = architecture?.slice(bytes);
                    // A static library is linked into nothing yet.
                    if !slice.starts_with(b"!<arch>") {
                        mach_o(&MachO::parse_lossy(slice, 0)?, visit)?;
                    }
                }
            }
        },
    }
    Ok(true)
}

fn elf(bytes: &[u8], visit: Visit<'_>) -> Result<(), goblin::error::Error> {
    // The loader needs no section headers, so packers spoil them.
    let elf = Elf::parse(bytes).or_else(|error| {
        let lenient = Elf::parse_with_opts(bytes, &ParseOptions::permissive());
        lenient.ok().filter(|elf| !elf.dynsyms.is_empty()).ok_or(error)
    })?;
    elf.libraries.iter().for_each(|library| visit(Link::Needs, library));
    for symbol in &elf.dynsyms {
        let link = if symbol.st_shndx == 0 { Link::Imports } else { Link::Exports };
        visit(link, elf.dynstrtab.get_at(symbol.st_name).unwrap_or_default());
    }
    Ok(())
}

/// Reads the flat symbol table: the tree of exports can be made to loop.
fn mach_o(binary: &MachO<'_>, visit: Visit<'_>) -> Result<(), goblin::error::Error> {
    for path in binary.libs.iter().skip(1) {
        visit(Link::Needs, path.rsplit('/').next().unwrap_or(path));
    }
    for symbol in binary.symbols() {
        let (name, entry) = symbol?;
        if entry.is_global() && !entry.is_stab() {
            let link = if entry.is_undefined() { Link::Imports } else { Link::Exports };
            visit(link, name.strip_prefix('_').unwrap_or(name));
        }
    }
    Ok(())
}

fn has_pe_signature(bytes: &[u8]) -> bool {
    let offset = bytes.get(0x3c..).and_then(|rest| rest.first_chunk()).map(|offset| u32::from_le_bytes(*offset));
    offset.and_then(|offset| bytes.get(offset as usize..)).is_some_and(|header| header.starts_with(b"PE\0\0"))
}

fn portable_executable(bytes: &[u8], visit: Visit<'_>) -> Result<(), goblin::error::Error> {
    let mut options = pe::options::ParseOptions::default().with_parse_mode(ParseMode::Permissive);
    (options.parse_resources, options.parse_tls_data, options.parse_attribute_certificates) = (false, false, false);
    let file = PE::parse_with_opts(bytes, &options)?;
    // Windows finds a library whatever the case of its name.
    file.libraries.iter().for_each(|library| visit(Link::Needs, &library.to_ascii_lowercase()));
    file.imports.iter().for_each(|import| visit(Link::Imports, &import.name));
    for name in file.exports.iter().filter_map(|export| export.name) {
        // 32-bit code exports `_name@8`.
        visit(Link::Exports, name.split_once('@').map_or(name, |(name, _)| name.trim_start_matches('_')));
    }
    Ok(())
}
