//! The forms of doubt: why a value is unknown, what would tell more of it, and what a path takes for granted.

use super::limits::{Gap, Limit};
use super::place::Place;
use crate::program::{FieldId, MethodId};
use crate::report::Reason;
use rustc_hash::FxHashSet;
use std::sync::Arc;

/// Why a value is unknown, or an issue unproven.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub enum Obstacle {
    /// The input does not hold the answer.
    Outside(Reason),
    Native(MethodId),
    /// A model of a library method does not work it out.
    Unmodelled,
    /// The call or field here is left for a later round.
    Deferred(Place),
    Cut(Gap),
}

impl Obstacle {
    pub const CALLER: Self = Self::Outside(Reason::Caller);
    pub const EXTERNAL: Self = Self::Outside(Reason::External);
    pub const MISSING_CLASS: Self = Self::Outside(Reason::MissingClass);
    pub const REFLECTION: Self = Self::Outside(Reason::Reflection);

    pub fn reason(self) -> Reason {
        match self {
            Self::Outside(reason) => reason,
            Self::Native(_) => Reason::Native,
            Self::Unmodelled | Self::Deferred(_) | Self::Cut(_) => Reason::Budget,
        }
    }

    /// Whether the program holds the answer, and the analysis has not worked it out.
    pub fn is_unexplored(self) -> bool {
        self.reason() == Reason::Budget
    }

    /// As another query meets it.
    pub fn inherited(self) -> Self {
        self.gap().map_or(self, |gap| Self::Cut(gap.inherited()))
    }

    /// What is still deferred when a query ends was left out for lack of fuel.
    pub fn gap(self) -> Option<Gap> {
        match self {
            Self::Deferred(at) => Some(Gap::new(Limit::Fuel, at)),
            Self::Cut(gap) => Some(gap),
            _ => None,
        }
    }
}

/// What to look at next, in order to know more of a value.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub enum Need {
    /// The code behind this call.
    Call(Place),
    /// The values that the rest of the program stores in the field.
    Field(FieldId),
    /// The callers of the query's method.
    Caller(AccessPath),
}

/// What a method shares with its callers.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub enum AccessPath {
    Argument(u8),
    /// What it returns or throws.
    Result,
    /// A static field, or a field or element of an argument.
    Heap,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct AccessPaths {
    /// A bit each; the last stands for all further ones.
    arguments: u64,
    pub result: bool,
    pub heap: bool,
}

impl AccessPaths {
    pub fn insert(&mut self, path: AccessPath) {
        match path {
            AccessPath::Argument(index) => self.arguments |= Self::bit(index.into()),
            AccessPath::Result => self.result = true,
            AccessPath::Heap => self.heap = true,
        }
    }

    pub fn include(&mut self, other: Self) {
        self.arguments |= other.arguments;
        self.result |= other.result;
        self.heap |= other.heap;
    }

    pub fn has_argument(self, index: usize) -> bool {
        self.arguments & Self::bit(index) != 0
    }

    pub fn has_arguments(self) -> bool {
        self.arguments != 0
    }

    /// Whether a caller has the value itself in hand.
    pub fn is_direct(self) -> bool {
        self.has_arguments() || self.result
    }

    pub fn is_empty(self) -> bool {
        self == Self::default()
    }

    fn bit(index: usize) -> u64 {
        1 << index.min(u64::BITS as usize - 1)
    }
}

/// Something that a path or a value takes for granted. `witness::admits` alone says whether a proof may rely on it.
/// Each has a bullet in docs/analysis.md and a case in tests/assumptions.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub enum Assumption {
    /// A test of data from outside has this outcome.
    OutsideTest,
    /// A call throws.
    Throws,
    /// A setting is not set.
    Default,
    /// A field has this one of the values that the program stores in it.
    FieldValue,
    /// Other code has, or has not, changed a field or the object in it.
    FieldChange,
    /// A loop does not run.
    EmptyLoop,
    /// A getter that is not run answers otherwise than before, though no call on its object came between.
    ChangedAnswer,
    /// A call reaches this implementation.
    Dispatch,
    /// A test that constants decide has this outcome.
    UndecidedConstant,
    /// A test of what was deferred or cut has this outcome.
    Unexplored,
    /// A store under an unknown key has hit the key of a lookup.
    UnknownKey,
    /// The object that the program chooses has this one of the values that its field can have.
    UnknownObject,
    /// An object is, or is not, an instance of a class whose supertypes are missing.
    MissingClass,
    /// A method that nothing in the input calls runs at this point.
    CallOrder,
    /// A field is read before it is set.
    UnsetField,
    /// An array is used before it is filled.
    BlankBuffer,
    /// Null, empty data or another placeholder is used as data.
    EmptyData,
    /// A field of any enum constant, pair or holder has the value that it has in one of them.
    UnchosenValue,
    /// An array is used after it was wiped.
    Wiped,
    /// A value gets into a field, although no witness stores it there.
    UnprovenStore,
    /// An argument whose value is not known is, or is not, the one that a rule names.
    UnknownArgument,
    /// A name that the rules do not list is unsound.
    UnlistedName,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct Assumed {
    pub at: Place,
    pub assumption: Assumption,
}

/// How an answer of a run depends on the callers of its root. With no access path, it does not.
#[derive(Clone, Default)]
pub struct Dependence {
    pub on: AccessPaths,
    /// The calls between the root and the answer.
    pub depth: u32,
    /// The methods that a caller's run has to go through to find it again; sorted.
    pub route: Vec<MethodId>,
    /// Long routes that go on from these methods. Copying them for each caller would cost the square of a call chain.
    pub behind: Vec<Arc<Dependence>>,
}

impl Dependence {
    pub fn include(&mut self, other: Self) {
        self.on.include(other.on);
        self.depth = self.depth.min(other.depth);
        self.route.extend(other.route);
        self.route.sort_unstable();
        self.route.dedup();
        self.behind.extend(other.behind);
    }

    /// The methods on these routes and on all behind them.
    pub fn methods_on(routes: &[Arc<Self>]) -> FxHashSet<MethodId> {
        let (mut pending, mut seen, mut methods) = (Vec::from_iter(routes), FxHashSet::default(), FxHashSet::default());
        while let Some(next) = pending.pop() {
            if seen.insert(Arc::as_ptr(next)) {
                methods.extend(&next.route);
                pending.extend(&next.behind);
            }
        }
        methods
    }
}
