//! The contract between compiled rules and the analysis.
//!
//! Generated code and the interpreter fill these types; nobody else should. They change with the generator, which is
//! why the crates are released at one version. Types are written as JVM descriptors (`[B`, `Ljava/lang/String;`),
//! classes in internal form (`javax/crypto/Cipher`).

mod calls;
mod checks;
mod flow;
mod logic;
mod version;

pub use crate::report::Severity;
pub use crate::text::wildcard_match;
pub use calls::{Gives, Literal, Subject, names_method};
pub use flow::{Action, FlowCheck, Model, Premise, Slot, Words, labels};
pub use logic::{Env, Logic, Truth, Value};

/// Index into [`Rule::objects`].
pub type ObjectId = u16;
/// Index into [`Rule::events`].
pub type EventId = u16;
/// Index into [`Automaton::letters`]: a set of events that one call matches.
pub type Letter = u16;
/// A row of [`Automaton::next`].
pub type State = u16;
/// Selects a function of [`Logic::condition`].
pub type ConditionId = u16;
/// Selects a function of [`Logic::term`].
pub type TermId = u16;

/// The entry of [`Automaton::next`] for a call out of order.
pub const DEAD: State = State::MAX;

/// A compiled set of rules: the `RULES` of a generated module.
#[derive(Clone, Copy)]
pub struct RuleSet {
    #[doc(hidden)]
    pub name: &'static str,
    /// Hex digest of the rule texts.
    #[doc(hidden)]
    pub digest: &'static str,
    /// Where several sets rule one type, the later set wins.
    #[doc(hidden)]
    pub rules: &'static [&'static Rule],
    /// Predicate names, each after those that it depends on.
    #[doc(hidden)]
    pub predicate_order: &'static [&'static str],
    #[doc(hidden)]
    pub native_imports: &'static [NativeImport],
    #[doc(hidden)]
    pub native_libraries: &'static [NativeLibrary],
    /// The rows of each MODEL statement; earlier ones win.
    #[doc(hidden)]
    pub models: &'static [&'static [Model]],
    #[doc(hidden)]
    pub flows: &'static [FlowCheck],
    #[doc(hidden)]
    pub report_tables: &'static [ReportTable],
}

/// A table whose name starts with `Report`: facts about algorithms and checks that the writers look up.
pub struct ReportTable {
    /// Without `Report`.
    pub name: &'static str,
    /// Keys, in which `*` matches any text, with their value.
    pub rows: &'static [(&'static [&'static str], &'static str)],
}

/// The correct use of one type.
pub struct Rule {
    /// The type after SPEC, as written.
    pub name: &'static str,
    pub class: &'static str,
    pub objects: &'static [Object],
    pub events: &'static [Event],
    /// The events with `*` in their method, which [`Logic::events`] leaves out.
    pub patterns: &'static [EventId],
    /// The objects in static fields that it names, as `java/time/Month.MAY`.
    pub constants: &'static [&'static str],
    pub forbidden: &'static [Forbidden],
    /// `None` accepts any sequence.
    pub order: Option<Automaton>,
    pub constraints: &'static [Constraint],
    pub requires: &'static [Requirement],
    pub ensures: &'static [Effect],
    pub negates: &'static [Effect],
    pub overrides: &'static [Override],
    /// The object whose bytes an instance stands for, as an IV spec does for its IV. Questions about where the
    /// instance comes from are then asked of these bytes, and two instances made from the same bytes are the same.
    pub material: Option<ObjectId>,
    pub inventory: &'static [Property],
    pub logic: &'static dyn Logic,
}

/// An entry of OBJECTS.
pub struct Object {
    pub name: &'static str,
    pub descriptor: &'static str,
}

/// An entry of EVENTS that is no aggregate.
pub struct Event {
    pub label: &'static str,
    /// `<init>` for a constructor; `*` matches any text.
    pub method: &'static str,
    /// `None` is `_`.
    pub params: &'static [Option<ObjectId>],
    pub result: Option<ObjectId>,
    pub throws: &'static [Throws],
    /// Further parameters may follow.
    pub is_open: bool,
    /// By position; `params` has `None` there.
    pub literals: &'static [(u8, Literal)],
    /// The class of the method, unless that is the ruled one.
    pub owner: Option<&'static str>,
    pub subject: Subject,
    pub gives: Gives,
}

impl Event {
    /// Has all that plain CrySL cannot say.
    pub const PLAIN: Self = Self {
        label: "",
        method: "",
        params: &[],
        result: None,
        throws: &[],
        is_open: false,
        literals: &[],
        owner: None,
        subject: Subject::Usual,
        gives: Gives::Other,
    };
}

/// An exception class that the caller of an event must catch.
pub struct Throws {
    pub class: &'static str,
    pub check: Check,
}

/// An entry of FORBIDDEN.
pub struct Forbidden {
    pub method: &'static str,
    /// `None` is `_`.
    pub params: &'static [Option<&'static str>],
    /// As for an [`Event`].
    pub is_open: bool,
    pub literals: &'static [(u8, Literal)],
    /// `method` names a field that must not be read.
    pub is_field: bool,
    /// Stands in for the call, so that it is no order fault too.
    pub replacement: Option<EventId>,
    pub check: Check,
}

/// The minimal automaton of ORDER. State 0 is the start.
pub struct Automaton {
    /// The sorted events of each letter. Letter `i` is event `i` alone; sets of overlapping events follow.
    pub letters: &'static [&'static [EventId]],
    /// By letter. Letters that lead to the same states share a column.
    pub columns: &'static [u16],
    /// `next[state][column]`, or [`DEAD`].
    pub next: &'static [&'static [State]],
    pub accepting: &'static [bool],
    /// The analysis words the message itself where these leave it empty.
    pub typestate: Check,
    pub incomplete: Check,
    /// Grades of `incomplete` by the object's last event; the first that holds the event is used instead.
    pub incomplete_after: &'static [(&'static [EventId], Check)],
}

impl Automaton {
    /// The state after the letter, or [`DEAD`].
    pub fn step(&self, state: State, letter: Letter) -> State {
        self.next[usize::from(state)][usize::from(self.columns[usize::from(letter)])]
    }

    /// The state after each letter; nothing for [`DEAD`].
    pub fn row(&self, state: State) -> impl Iterator<Item = State> {
        let row = self.next.get(usize::from(state)).into_iter();
        row.flat_map(|row| self.columns.iter().map(|&column| row[usize::from(column)]))
    }
}

/// A function of [`Logic::condition`] with all that it reads.
#[derive(Clone, Copy)]
pub struct Condition {
    pub id: ConditionId,
    /// Every object that it mentions.
    pub objects: &'static [ObjectId],
    /// Those of them under `elements(..)`: the condition is asked once an element.
    pub elements: &'static [ObjectId],
    /// The events under `callTo` and `noCallTo`.
    pub events: &'static [EventId],
}

/// An entry of CONSTRAINTS.
pub struct Constraint {
    pub condition: Condition,
    /// The objects right of the last `=>`: the finding stands at the call that bound one of them last.
    pub blame: &'static [ObjectId],
    pub check: Check,
}

/// An entry of REQUIRES: one of its alternatives must hold.
pub struct Requirement {
    pub alternatives: &'static [Alternative],
    pub check: Check,
}

/// `[condition =>] [!]predicate`.
pub struct Alternative {
    pub condition: Option<Condition>,
    pub negated: bool,
    pub predicate: Predicate,
}

/// An entry of ENSURES or NEGATES.
pub struct Effect {
    pub condition: Option<Condition>,
    pub predicate: Predicate,
    /// Empty: at every event that leads to an accepting state.
    pub after: &'static [EventId],
}

/// `name[arguments]`. The first argument carries it.
pub struct Predicate {
    pub name: &'static str,
    pub arguments: &'static [Argument],
}

/// An argument of a predicate.
#[derive(Clone, Copy)]
pub enum Argument {
    This,
    Any,
    Object(ObjectId),
    /// A form like `alg(s)`, over the given object.
    Term(TermId, ObjectId),
}

/// A method that every implementation in the program must be able to reject with.
pub struct Override {
    pub method: &'static str,
    /// `None` is `_`.
    pub params: &'static [Option<&'static str>],
    pub rejection: Rejection,
    pub check: Check,
}

/// What at least one path through an override must do.
#[derive(Clone, Copy)]
pub enum Rejection {
    Throws,
    /// Booleans are 0 and 1.
    Returns(i64),
    /// End without a call to the method of this name.
    Avoids(&'static str),
}

/// One fact about an object in use, for the bill of materials. Of several with one name, the first that applies wins.
pub struct Property {
    pub name: &'static str,
    pub condition: Option<Condition>,
    pub term: TermId,
    /// The objects that the term mentions.
    pub objects: &'static [ObjectId],
}

/// A symbol that a bundled native library should not import. `*` in the pattern matches any text.
pub struct NativeImport {
    pub pattern: &'static str,
    pub check: Check,
}

/// A crypto library, known by the file names (with `*`) under which native code links it.
pub struct NativeLibrary {
    pub name: &'static str,
    pub patterns: &'static [&'static str],
}

/// What a finding says.
#[derive(Clone, Copy)]
pub struct Check {
    /// Such as `jca/Cipher/broken-cipher`.
    pub code: &'static str,
    pub severity: Severity,
    /// `{0}`, `{1}`... stand for the values of `shown` (texts are quoted); `{{` and `}}` are braces.
    pub message: &'static str,
    /// The message with its terms by name, for people who read about the check.
    pub summary: &'static str,
    /// Terms over the objects that the entry mentions.
    pub shown: &'static [TermId],
    pub help: &'static str,
    pub cwe: &'static [u32],
    /// The standard or manual behind the check; may be empty.
    pub source: &'static str,
    /// The entry as written, on one line and shortened.
    pub text: &'static str,
    /// A violation only shows that the rule cannot tell, as with an unknown algorithm name: it is reported unproven.
    pub doubtful: bool,
    /// Examples: Java statements, or symbols for native code. They may be empty.
    pub wrong: &'static str,
    pub right: &'static str,
}

impl Check {
    /// Stands for a check of ORDER that a set has turned off. Its empty code says that nothing is to be reported.
    pub const DISABLED: Self = Self {
        code: "",
        severity: Severity::Note,
        message: "",
        shown: &[],
        help: "",
        cwe: &[],
        source: "",
        text: "",
        doubtful: false,
        summary: "",
        wrong: "",
        right: "",
    };
}
