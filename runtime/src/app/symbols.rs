//! What an ELF, Mach-O or PE file links, imports and exports.

use std::ffi::CStr;

use goblin::container::Ctx;
use goblin::elf::dynamic::DT_NEEDED;
use goblin::elf::section_header::SHT_DYNSYM;
use goblin::elf::{Dynamic, Elf, ProgramHeader, SectionHeader, Sym, Symtab};
use goblin::mach::{Mach, MachO};
use goblin::options::{ParseMode, ParseOptions};
use goblin::pe::{self, PE};

/// No symbol that matters is longer. Names may overlap, so the size of the file is no bound.
pub const LONGEST_SYMBOL: usize = 1024;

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
    if let Some((needed, symbols, names)) = dynamic_tables(bytes) {
        let name = |start: usize| {
            let rest = names.get(start..).unwrap_or_default();
            CStr::from_bytes_until_nul(&rest[..rest.len().min(LONGEST_SYMBOL + 1)]).ok()?.to_str().ok()
        };
        needed.into_iter().filter_map(name).for_each(|library| visit(Link::Needs, library));
        symbols.iter().for_each(|symbol| visit(link_of(&symbol), name(symbol.st_name).unwrap_or_default()));
        return Ok(());
    }
    // The loader needs no section headers, so packers spoil them.
    let elf = Elf::parse(bytes).or_else(|error| {
        let lenient = Elf::parse_with_opts(bytes, &ParseOptions::permissive());
        lenient.ok().filter(|elf| !elf.dynsyms.is_empty()).ok_or(error)
    })?;
    elf.libraries.iter().for_each(|library| visit(Link::Needs, library));
    for symbol in &elf.dynsyms {
        visit(link_of(&symbol), elf.dynstrtab.get_at(symbol.st_name).unwrap_or_default());
    }
    Ok(())
}

fn link_of(symbol: &Sym) -> Link {
    if symbol.st_shndx == 0 { Link::Imports } else { Link::Exports }
}

/// The needed libraries as offsets into the names, the dynamic symbols, and the names. This is much faster than a full
/// parse, which decodes every name in the file, but needs a section header that agrees with the loader's view.
fn dynamic_tables(bytes: &[u8]) -> Option<(Vec<usize>, Symtab<'_>, &[u8])> {
    let header = Elf::parse_header(bytes).ok()?;
    let context = Ctx::new(header.container().ok()?, header.endianness().ok()?);
    let segments = ProgramHeader::parse(bytes, header.e_phoff as usize, header.e_phnum.into(), context).ok()?;
    let dynamic = Dynamic::parse(bytes, &segments, context).ok()??;
    let sections = SectionHeader::parse(bytes, header.e_shoff as usize, header.e_shnum.into(), context).ok()?;
    let section = sections.iter().find(|it| it.sh_type == SHT_DYNSYM && it.sh_offset == dynamic.info.symtab as u64)?;
    let count = section.sh_size as usize / Sym::size(context.container);
    let symbols = Symtab::parse(bytes, dynamic.info.symtab, count, context).ok()?;
    let needed = dynamic.dyns.iter().filter(|entry| entry.d_tag == DT_NEEDED).map(|entry| entry.d_val as usize);
    Some((needed.collect(), symbols, bytes.get(dynamic.info.strtab..)?.get(..dynamic.info.strsz)?))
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
