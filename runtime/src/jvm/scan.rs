//! The pass over every class of the input: its header, and the members that its constant pool mentions.

use super::bootstrap::{self, Site};
use super::decode_text;
use super::layout::Layout;
use super::pool::{self, Pool};
use crate::ir::{Damage, class_of, return_type};
use crate::program::{Access, SUPPRESSION, Summary, TextHash};

const MODULE: u16 = 0x8000;

/// Buffers that are reused from class to class.
#[derive(Default)]
pub struct Scanner {
    offsets: Vec<u32>,
    /// Only grows; the first `member_count` are of this class.
    members: Vec<u16>,
    member_count: usize,
    call_sites: Vec<u16>,
    bootstraps: Vec<u32>,
    hashes: Hashes,
}

impl Scanner {
    /// Fills in a cleared summary. False for a module descriptor, which is no class.
    pub fn summarize(&mut self, bytes: &[u8], summary: &mut Summary) -> Result<bool, Damage> {
        let end = self.locate(bytes, summary)?;
        let pool = Pool { bytes, offsets: &self.offsets };
        let layout = Layout::read(bytes, end)?;
        // Before modules the flag meant nothing, and a class that sets it still loads.
        if layout.access & MODULE != 0 && layout.superclass == 0 {
            return Ok(false);
        }
        read_header(pool, &layout, summary)?;

        self.hashes.reset(self.offsets.len());
        for &index in &self.members[..self.member_count] {
            let [owner, name, descriptor] = pool.member(index)?;
            let owner_hash = self.hashes.of(pool, owner)?;
            if self.hashes.is_new_owner(owner) {
                summary.mention_owner(owner_hash);
            }
            summary.mention_member(owner_hash, self.hashes.of(pool, name)?, self.hashes.of(pool, descriptor)?);
        }
        if !self.call_sites.is_empty() {
            self.bootstraps.clear();
            bootstrap::locate(pool, &layout.attributes, &mut self.bootstraps)?;
        }
        for &index in &self.call_sites {
            let site = Site::read(pool, &self.bootstraps, index, pool::INVOKE_DYNAMIC)?;
            mention_lambda(pool, &site, &mut self.hashes, summary)?;
        }
        Ok(true)
    }

    /// Tags come in no order that a processor could predict, so the common ones are handled without a branch.
    fn locate(&mut self, bytes: &[u8], summary: &mut Summary) -> Result<usize, Damage> {
        self.call_sites.clear();
        // An entry takes at least three bytes.
        self.members.resize(self.members.len().max(bytes.len().min(1 << 18) / 3), 0);
        let (members, mut count, mut may_suppress) = (&mut self.members[..], 0, false);
        let ending = SUPPRESSION.as_bytes().last_chunk::<8>();
        let end = pool::locate(bytes, &mut self.offsets, |index, tag, end| {
            members[count] = index;
            count += usize::from((pool::FIELD_REF..=pool::INTERFACE_METHOD_REF).contains(&tag));
            may_suppress |= bytes.get(..end).and_then(<[u8]>::last_chunk) == ending;
            if tag == pool::INVOKE_DYNAMIC {
                self.call_sites.push(index);
            }
        });
        (self.member_count, summary.may_suppress) = (count, may_suppress);
        end
    }
}

fn read_header(pool: Pool<'_>, layout: &Layout<'_>, summary: &mut Summary) -> Result<(), Damage> {
    let name = |class: u16| pool.text(pool.class(class)?);
    summary.access = Access(layout.access.into());
    summary.push_name(&name(layout.this)?)?;
    summary.push_name(&if layout.superclass == 0 { "".into() } else { name(layout.superclass)? })?;
    layout.interfaces.iter().try_for_each(|&interface| summary.push_name(&name(u16::from_be_bytes(interface))?))
}

fn mention_lambda(pool: Pool<'_>, site: &Site<'_>, hashes: &mut Hashes, summary: &mut Summary) -> Result<(), Damage> {
    let Some(lambda) = site.lambda() else { return Ok(()) };
    let descriptor = pool.text(site.descriptor)?;
    let Some(interface) = class_of(return_type(&descriptor)) else { return Ok(()) };
    let interface = TextHash::of(interface);
    summary.mention_owner(interface);
    for descriptor in site.bridges().chain([lambda.erased]) {
        summary.mention_member(interface, hashes.of(pool, site.name)?, hashes.of(pool, descriptor)?);
    }
    Ok(())
}

/// What is known of each text of the pool, by index.
#[derive(Default)]
struct Hashes {
    /// The default until it is computed.
    values: Vec<TextHash>,
    is_owner: Vec<bool>,
}

impl Hashes {
    fn reset(&mut self, count: usize) {
        self.values.clear();
        self.values.resize(count, TextHash::default());
        self.is_owner.clear();
        self.is_owner.resize(count, false);
    }

    #[inline(always)]
    fn of(&mut self, pool: Pool<'_>, index: u16) -> Result<TextHash, Damage> {
        let hash = self.values.get_mut(usize::from(index)).ok_or(pool::BAD_REFERENCE)?;
        if *hash == TextHash::default() {
            let text = pool.raw_text(index)?;
            *hash = TextHash::of_ascii(text).unwrap_or_else(|| TextHash::of(&decode_text(text)));
        }
        Ok(*hash)
    }

    /// For a text that has been hashed.
    fn is_new_owner(&mut self, index: u16) -> bool {
        !std::mem::replace(&mut self.is_owner[usize::from(index)], true)
    }
}
