//! A table from keys to classes that is built once, in parallel, by two counting sorts.
//!
//! Each batch of classes sorts its own pairs into shards, by the first bits of the key. Each shard then gathers its
//! pairs from all batches and sorts them into buckets, by the next bits. Both sorts are stable, so the classes of a
//! key come out in the order of the input.

use rayon::prelude::*;

use super::ClassId;
use super::front_end::Key;

const SHARD_BITS: u32 = 8;
const SHARDS: usize = 1 << SHARD_BITS;
const PAIRS_PER_BUCKET: usize = 8;
/// With fewer pairs, waking another thread costs more than it saves.
const PARALLEL_FROM: usize = 1 << 14;

/// A key, and a class by its number in a batch or in the program.
pub type Pair = (Key, u32);

pub struct Postings {
    shards: Vec<Buckets>,
}

/// The pairs of one batch.
pub struct Run(Buckets);

impl Run {
    pub fn new(pairs: &[Pair]) -> Self {
        Self(Buckets::sort(pairs, 0, SHARD_BITS))
    }
}

impl Postings {
    /// Each run comes with the number of its first class in the input.
    pub fn merge(runs: &[(Run, u32)], id_of: impl Fn(u32) -> u32 + Sync) -> Self {
        let total: usize = runs.iter().map(|(run, _)| run.0.pairs.len()).sum();
        let shards = (0..SHARDS).into_par_iter().with_min_len(if total < PARALLEL_FROM { SHARDS } else { 1 });
        let shards = shards.map_init(Vec::new, |pairs, shard| {
            pairs.clear();
            for (run, first) in runs {
                pairs.extend(run.0.bucket(shard).iter().map(|&(key, class)| (key, id_of(first + class))));
            }
            let bits = (pairs.len() / PAIRS_PER_BUCKET).max(1).ilog2().min(u32::BITS - SHARD_BITS);
            Buckets::sort(pairs, SHARD_BITS, bits)
        });
        Self { shards: shards.collect() }
    }

    /// In the order of the input; a class may be repeated.
    pub fn get(&self, key: Key) -> impl Iterator<Item = ClassId> {
        self.bucket(key).iter().filter(move |pair| pair.0 == key).map(|pair| ClassId(pair.1))
    }

    pub fn contains(&self, key: Key, class: ClassId) -> bool {
        self.bucket(key).contains(&(key, class.0))
    }

    fn bucket(&self, key: Key) -> &[Pair] {
        let shard = &self.shards[bits_of(key, 0, SHARD_BITS)];
        shard.bucket(bits_of(key, SHARD_BITS, shard.bits))
    }
}

/// Pairs, grouped by some bits of their keys.
struct Buckets {
    bits: u32,
    /// Where each bucket starts in `pairs`, and where the last one ends.
    bounds: Box<[u32]>,
    pairs: Box<[Pair]>,
}

impl Buckets {
    fn sort(unsorted: &[Pair], skip: u32, bits: u32) -> Self {
        let mut bounds = vec![0_u32; (1 << bits) + 1];
        for &(key, _) in unsorted {
            bounds[bits_of(key, skip, bits)] += 1;
        }
        let mut end = 0;
        for bound in &mut bounds {
            end += *bound;
            *bound = end;
        }
        let mut pairs = vec![Pair::default(); unsorted.len()];
        for &pair in unsorted.iter().rev() {
            let bound = &mut bounds[bits_of(pair.0, skip, bits)];
            *bound -= 1;
            pairs[*bound as usize] = pair;
        }
        Self { bits, bounds: bounds.into(), pairs: pairs.into() }
    }

    fn bucket(&self, index: usize) -> &[Pair] {
        &self.pairs[self.bounds[index] as usize..self.bounds[index + 1] as usize]
    }
}

fn bits_of(key: Key, skip: u32, count: u32) -> usize {
    (u64::from(key.0 << skip) >> (u32::BITS - count)) as usize
}
