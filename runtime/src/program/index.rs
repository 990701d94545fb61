//! Builds the index: inflates and scans every class in parallel, and keeps none of its bytes.

use std::sync::{Arc, OnceLock};

use rayon::prelude::*;
use rustc_hash::FxHashSet;

use super::front_end::Key;
use super::postings::{Pair, Postings, Run};
use super::{Bundle, ClassBundle, ClassId, Program, Record, Summary, groovy, hierarchy, platform};
use crate::dex::Dex;
use crate::input::{EntryId, EntryKind, Inputs, Reader};
use crate::jvm::Scanner;

/// The inflated bytes of a batch: enough that its share of each shard fills cache lines, few enough to balance threads.
const BATCH_SIZE: u64 = 1 << 20;

impl Program {
    /// Runs on the current thread pool. What is damaged is listed as skipped.
    pub fn index(inputs: Inputs) -> Self {
        let entries: Vec<_> =
            inputs.entries().filter(|(_, entry)| entry.kind.is_bytecode()).map(|(id, _)| id).collect();
        let jobs = split(&inputs, &entries);
        let batches: Vec<_> = jobs.into_par_iter().map_init(|| Worker::new(&inputs), Worker::index).collect();

        let mut records = Vec::with_capacity(batches.iter().map(|batch| batch.records.len()).sum());
        let (mut bundles, mut names, mut keys) = (Vec::new(), Vec::new(), Vec::new());
        let mut platform_supertypes = Vec::new();
        for batch in batches {
            let first = records.len() as u32;
            records.extend(batch.records);
            names.push((batch.names, first));
            keys.push((batch.keys, first));
            platform_supertypes.extend(batch.platform_supertypes);
            if let Some(mut bundle) = batch.bundle {
                bundle.classes.iter_mut().flatten().for_each(|class| class.0 += first);
                bundles.push(bundle);
            }
        }
        let ids = sort_by_name(&mut records);
        let id_of = |number: u32| ids[number as usize];
        let bundled = bundles.iter_mut().flat_map(|bundle: &mut Bundle| bundle.classes.iter_mut().flatten());
        bundled.for_each(|class| class.0 = id_of(class.0));
        let mut program = Self {
            inputs,
            records,
            bundles,
            by_name: Postings::merge(&names, id_of),
            by_key: Postings::merge(&keys, id_of),
            by_linked_key: None,
            hierarchy: hierarchy::Caches::new(platform_supertypes),
            members: Default::default(),
            properties: OnceLock::new(),
        };
        for copy in program.identical_copies() {
            program.records[copy.0 as usize].is_copy = true;
        }
        program.index_groovy();
        program
    }

    /// A constant pool does not say what a Groovy class calls, so these alone are lifted for the index.
    fn index_groovy(&mut self) {
        let classes = self.classes_using(&groovy::RUNTIME);
        if classes.is_empty() {
            return;
        }
        classes.iter().for_each(|class| self.records[class.0 as usize].is_groovy = true);
        let runs = classes.par_chunks(16).map(|classes| {
            let mentions = classes.iter().flat_map(|&class| self.mentions(class));
            let pairs = mentions.flat_map(|it| Key::of_reference(&it.member).map(|key| (key, it.method.class.0)));
            (Run::new(&pairs.collect::<Vec<_>>()), 0)
        });
        self.by_linked_key = Some(Postings::merge(&runs.collect::<Vec<_>>(), |id| id));
    }
}

/// Gives the new place of each record. Only classes of one name keep the order of the input, so that no other order
/// can show in a result.
fn sort_by_name(records: &mut [Record]) -> Vec<u32> {
    let mut order: Vec<(&str, u32)> = records.iter().map(Record::name).zip(0..).collect();
    order.par_sort();
    let mut places = vec![0; records.len()];
    (0..).zip(order).for_each(|(place, (_, number))| places[number as usize] = place);
    let mut pending = places.clone();
    for index in 0..records.len() {
        while pending[index] as usize != index {
            let place = pending[index] as usize;
            records.swap(index, place);
            pending.swap(index, place);
        }
    }
    places
}

/// Runs of class files, and each DEX file by itself.
fn split<'a>(inputs: &Inputs, entries: &'a [EntryId]) -> Vec<&'a [EntryId]> {
    let mut size = 0;
    let mut jobs = Vec::new();
    let mut start = 0;
    for (index, &id) in entries.iter().enumerate() {
        size += inputs.entry(id).size();
        let is_class = |id: &EntryId| inputs.entry(*id).kind == EntryKind::Class;
        if size >= BATCH_SIZE || !is_class(&id) || !entries.get(index + 1).is_some_and(is_class) {
            jobs.push(&entries[start..=index]);
            (start, size) = (index + 1, 0);
        }
    }
    jobs
}

/// Classes that follow each other, numbered from 0.
struct Batch {
    records: Vec<Record>,
    bundle: Option<Bundle>,
    names: Run,
    keys: Run,
    platform_supertypes: Vec<&'static str>,
}

struct Worker<'a> {
    inputs: &'a Inputs,
    reader: Reader<'a>,
    scanner: Scanner,
    summary: Summary,
    records: Vec<Record>,
    names: Vec<Pair>,
    keys: Vec<Pair>,
    /// The supertypes that this worker has looked up in the platform table.
    seen_supertypes: FxHashSet<Box<str>>,
    platform_supertypes: Vec<&'static str>,
}

impl<'a> Worker<'a> {
    fn new(inputs: &'a Inputs) -> Self {
        Self {
            inputs,
            reader: inputs.reader(),
            scanner: Scanner::default(),
            summary: Summary::default(),
            records: Vec::new(),
            names: Vec::new(),
            keys: Vec::new(),
            seen_supertypes: FxHashSet::default(),
            platform_supertypes: Vec::new(),
        }
    }

    fn index(&mut self, entries: &[EntryId]) -> Batch {
        self.names.clear();
        self.keys.clear();
        let mut bundle = None;
        for &entry in entries {
            match self.inputs.entry(entry).kind {
                EntryKind::Class => self.index_class(entry),
                _ => bundle = self.index_bundle(entry),
            }
        }
        Batch {
            records: std::mem::take(&mut self.records),
            bundle,
            names: Run::new(&self.names),
            keys: Run::new(&self.keys),
            platform_supertypes: std::mem::take(&mut self.platform_supertypes),
        }
    }

    fn index_class(&mut self, entry: EntryId) {
        let Some(bytes) = self.reader.read(entry) else { return };
        self.summary.clear();
        match self.scanner.summarize(bytes, &mut self.summary) {
            Ok(true) => _ = self.add(entry, None),
            Ok(false) => {}
            Err(damage) => self.inputs.skip(entry, damage.0),
        }
    }

    fn index_bundle(&mut self, entry: EntryId) -> Option<Bundle> {
        let (file, damage) = Dex::open(self.inputs.read(entry)?);
        if let Some(damage) = damage {
            self.inputs.skip(entry, damage.0);
        }
        let file: Arc<dyn ClassBundle> = Arc::new(file);
        let classes = (0..file.class_count()).map(|number| {
            self.summary.clear();
            if let Err(damage) = file.summarize(number, &mut self.summary) {
                let name = file.class_name(number).map_or(format!("number {number}"), |name| name.replace('/', "."));
                self.inputs.skip(entry, format!("class {name}: {damage}"));
                return None;
            }
            Some(self.add(entry, Some(number)))
        });
        let classes = classes.collect();
        Some(Bundle { entry, name: self.inputs.full_name(entry), file, classes })
    }

    fn add(&mut self, entry: EntryId, in_bundle: Option<u32>) -> ClassId {
        let Summary { access, may_suppress, names, keys } = &self.summary;
        let record = Record {
            names: names.as_str().into(),
            name_length: names.find(';').unwrap_or(0) as u32,
            access: *access,
            entry,
            in_bundle,
            may_suppress: *may_suppress,
            is_groovy: false,
            is_copy: false,
            loaded: OnceLock::new(),
        };
        let number = self.records.len() as u32;
        self.names.push((Key::class(record.name()), number));
        self.keys.extend(keys.iter().map(|&key| (key, number)));
        for supertype in record.direct_supertypes().filter(|&name| name != platform::OBJECT) {
            self.keys.push((Key::supertype(supertype), number));
            if platform::may_list(supertype) && !self.seen_supertypes.contains(supertype) {
                self.seen_supertypes.insert(supertype.into());
                self.platform_supertypes.extend(platform::find(supertype).map(|found| found.name));
            }
        }
        self.records.push(record);
        ClassId(number)
    }
}
