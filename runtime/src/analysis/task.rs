//! What one run is asked to do, and what it gives back.

use super::budget;
use super::facts::{Facts, Link, RuleId};
use super::machine::{Context, Frozen, Needs, Place};
use super::monitor::{Issue, Key, Use};
use crate::program::{Access, FieldId, MethodId, Program};
use crate::report::Reason;
use rustc_hash::{FxHashMap, FxHashSet};

const CONSTANT: u32 = Access::STATIC | Access::FINAL;

/// Something that a run leaves out until a check depends on it.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub enum Need {
    /// The code behind the call at this offset.
    Call(MethodId, u32),
    /// The values that the rest of the program stores in the field.
    Field(FieldId),
}

/// Methods that are followed wherever they are called.
#[derive(Clone, Default)]
pub struct Focus {
    methods: FxHashSet<MethodId>,
    /// By signature: the wave in which a method with it was last added.
    signatures: FxHashMap<u64, u32>,
    /// By class: the methods that are reached from where their object is made.
    detached: FxHashMap<String, Vec<MethodId>>,
    detached_methods: FxHashSet<MethodId>,
    /// The calls and constants that their own runs had to ask about.
    questions: FxHashSet<Need>,
    /// What their runs have left open: statement and topic.
    topics: FxHashSet<(Place, &'static str)>,
    /// The checks that stay open, or fail, whatever a retry finds.
    pub answered: FxHashSet<Key>,
    /// See `Run::price`.
    prices: FxHashMap<MethodId, (u64, Context)>,
}

impl Focus {
    pub fn add(&mut self, program: &Program, id: MethodId, wave: u32, is_detached: bool) {
        if !self.methods.insert(id) {
            return;
        }
        let (class, method) = (program.class_name(id.class), program.method(id));
        self.signatures.insert(Link::signature(class, &method.name, &method.descriptor), wave);
        if is_detached {
            self.detached.entry(class.to_owned()).or_default().push(id);
            self.detached_methods.insert(id);
        }
    }

    /// Keeps what the runs of a method's callers need to know of its own.
    pub fn learn(&mut self, program: &Program, method: MethodId, run: &Run<'_>, opened: &Opened) {
        match run.price() {
            Some(price) => self.prices.insert(method, price),
            None => self.prices.remove(&method),
        };
        self.questions.extend(opened.questions.iter().filter(|question| match question {
            Need::Call(..) => true,
            Need::Field(field) => program.field(*field).access.0 & CONSTANT == CONSTANT,
        }));
        let open = run.issues.iter().filter(|issue| issue.is_open);
        self.topics.extend(open.map(|issue| (issue.key.statement, issue.key.topic)));
    }

    pub fn price(&self, method: MethodId) -> Option<(u64, Context)> {
        self.prices.get(&method).copied()
    }

    pub fn is_open(&self, statement: Place, topic: &'static str) -> bool {
        self.topics.contains(&(statement, topic))
    }

    /// Whether a check with this outcome is worth a retry.
    pub fn is_starved(&self, issue: &Issue) -> bool {
        issue.reason == Some(Reason::Budget) && !self.answered.contains(&issue.key)
    }

    pub fn has(&self, method: MethodId) -> bool {
        self.methods.contains(&method)
    }

    pub fn has_name(&self, signature: u64) -> bool {
        self.signatures.contains_key(&signature)
    }

    /// Whether a method with the signature was added after the runs of this wave.
    pub fn is_newer(&self, signature: u64, wave: u32) -> bool {
        self.signatures.get(&signature).is_some_and(|&added| added >= wave)
    }

    pub fn is_detached(&self, method: MethodId) -> bool {
        self.detached_methods.contains(&method)
    }

    pub fn detached_of(&self, class: &str) -> &[MethodId] {
        self.detached.get(class).map_or(&[], Vec::as_slice)
    }
}

/// The questions that a run answers.
#[derive(Clone, Default)]
pub struct Opened {
    questions: FxHashSet<Need>,
    /// What can change the fields among them.
    focus: Focus,
}

impl Opened {
    fn has(&self, question: Need) -> bool {
        self.questions.contains(&question)
    }

    /// Tells whether the question is new.
    pub fn open(&mut self, facts: &Facts<'_>, question: Need) -> bool {
        let is_new = self.questions.insert(question);
        if let (true, Need::Field(field)) = (is_new, question) {
            facts.touchers(field).methods.iter().for_each(|&method| self.focus.add(facts.program, method, 0, false));
        }
        is_new
    }

    pub fn include(&mut self, facts: &Facts<'_>, other: &Self) {
        other.questions.iter().for_each(|&question| _ = self.open(facts, question));
    }
}

pub struct Task<'a> {
    pub root: MethodId,
    /// The methods that wait for their arguments.
    pub focus: &'a Focus,
    pub opened: &'a Opened,
    /// The number of earlier runs from this root.
    pub round: u32,
    /// Set when the run is to find the values of this field.
    pub probe: Option<FieldId>,
    /// How many fields, one behind the other, it may still ask about.
    pub field_depth: u32,
    /// Set when the usual budgets have left a check open.
    pub is_retry: bool,
    /// Set when the run is to find out whether the root can reject.
    pub seeks_rejection: bool,
}

impl Task<'_> {
    pub fn is_asked(&self, question: Need) -> bool {
        self.opened.has(question) || self.focus.questions.contains(&question)
    }

    pub fn is_in_focus(&self, method: MethodId) -> bool {
        self.focus.has(method) || self.opened.focus.has(method)
    }

    pub fn is_in_focus_by_name(&self, signature: u64) -> bool {
        self.focus.has_name(signature) || self.opened.focus.has_name(signature)
    }

    /// The steps for which calls are followed unasked below a call that was asked about.
    pub fn allowance(&self) -> u64 {
        let doublings = if self.is_retry { u32::MAX } else { self.round };
        (budget::ALLOWANCE << doublings.min(16)).min(budget::ALLOWANCE_CAP)
    }

    /// The operations on paths at which a run with this step limit is certain to be past it.
    pub fn work_limit(&self, steps: u64) -> u64 {
        if self.is_retry { (steps + 1) * budget::WORK_PER_STEP } else { steps }
    }

    /// For all runs from the root together, if they are tangled; half of it for what their questions add.
    pub fn total_limit(&self) -> u64 {
        if self.is_retry { budget::RETRY_TOTAL_STEPS } else { budget::TOTAL_STEPS }
    }

    pub fn effort(&self) -> u64 {
        if self.is_retry { budget::RETRY_EFFORT } else { 1 }
    }

    /// Only a large root, or many methods in focus, make a long run legitimate; see `Machine::grant`.
    pub fn step_limit(&self) -> u64 {
        match self.probe {
            Some(_) => budget::FIELD_RUN_STEPS,
            None if self.is_retry => budget::RETRY_STEPS,
            None => budget::RUN_STEPS,
        }
    }

    pub fn root_allowance(&self) -> u64 {
        if self.seeks_rejection && self.round == 0 { budget::OVERRIDE_STEPS } else { 0 }
    }
}

/// One value that a run has stored in the probed field.
#[derive(Clone)]
pub struct Sample<'p> {
    pub value: Frozen<'p>,
    /// The class of the object that it was stored in.
    pub holder: Option<&'p str>,
    /// Names the activation that stored it.
    pub tag: u64,
    /// Stored by a constructor or the static initialiser.
    pub is_initial: bool,
    /// The callers of the root could tell more.
    pub is_open: bool,
}

#[derive(Default)]
pub struct Run<'p> {
    pub issues: Vec<Issue>,
    pub uses: Vec<Use>,
    /// The ruled objects that it made.
    pub objects: Vec<(RuleId, Place)>,
    pub samples: Vec<Sample<'p>>,
    /// It stores in the probed field what it has read from that field, which adds no value.
    pub copies_probed_field: bool,
    /// The questions that something undecided depends on.
    pub wants: Vec<Need>,
    /// The questions that could at most show that some path is never taken; answered only while that is cheap.
    pub wishes: Vec<Need>,
    /// How much the callers of the root could tell about what is open.
    pub context: Context,
    /// The arguments that it depends on, as bits.
    pub arguments: u64,
    /// Something open depends on more than the values of those arguments.
    pub asks_beyond_arguments: bool,
    /// The costly methods in focus that it did not run, as it knew no more of their arguments than they did; each
    /// with whether these were just its own arguments.
    pub passed_over: FxHashMap<MethodId, bool>,
    pub entered: FxHashSet<MethodId>,
    /// The signatures of the calls that it left for later.
    pub declined: FxHashSet<u64>,
    /// A spent budget kept it from following a method in focus.
    pub has_dropped_focus: bool,
    pub is_aborted: bool,
    pub is_tangled: bool,
    /// Its callers are asked about its arguments only.
    pub is_long: bool,
    /// Of all runs from this root, and of the last one.
    pub steps: u64,
    pub last_steps: u64,
    /// The longest chain of fields that it asked about.
    pub height: u32,
}

impl Run<'_> {
    /// Whether the callers of the root could tell more.
    pub fn is_open(&self) -> bool {
        self.issues.iter().any(|issue| issue.is_open)
            || self.samples.iter().any(|sample| sample.is_open)
            || self.arguments != 0
    }

    /// Whether a spent budget has kept it from something that it had to run.
    pub fn is_cut_off(&self) -> bool {
        self.is_aborted || self.has_dropped_focus
    }

    /// Where a longer run has found another reason for a check before it was cut off, that replaces `budget`.
    pub fn take_reasons(&mut self, cut_off: Self) {
        let is_final = |o: &Issue| o.reason.is_some_and(|reason| reason != Reason::Budget) && !o.waits_for_callers();
        for found in cut_off.issues.into_iter().filter(is_final) {
            let is_starved = |own: &&mut Issue| {
                own.key == found.key && own.reason == Some(Reason::Budget) && own.rank() < found.rank()
            };
            if let Some(own) = self.issues.iter_mut().find(is_starved) {
                *own = Issue { is_open: own.is_open, ..found };
            }
        }
    }

    pub fn ask_callers(&mut self, needs: &Needs) {
        self.context = self.context.max(needs.context);
        self.arguments |= needs.arguments;
    }

    /// What a caller has to know for it to be worth running the root again, if that is costly.
    pub fn price(&self) -> Option<(u64, Context)> {
        let is_costly = self.last_steps > budget::COSTLY_STEPS || !self.passed_over.is_empty();
        let is_worth_it = self.asks_beyond_arguments && self.last_steps <= budget::NEAR_STEPS;
        (is_costly && !is_worth_it).then_some((self.arguments, self.context))
    }
}
