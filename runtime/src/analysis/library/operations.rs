//! What a method does to a holder of one value, or to a collection.

#[derive(Clone, Copy)]
pub enum CellOp {
    /// Makes a holder of this class around its argument, or an empty one.
    Make(&'static str),
    /// Makes a holder that asks a function for its value at the first `Get`.
    Deferred(&'static str),
    Get,
    /// Returns only if there is a value.
    Unwrap,
    Set,
    CompareAndSet,
    Update,
    /// Changes the value in some other way.
    Change,
    Clear,
    OrElse,
    OrElseGet,
    IsPresent(bool),
    Map,
    FlatMap,
    Filter,
    IfPresent,
    /// Calls a function that the library has put together from others.
    Apply,
    /// Calls its argument.
    Run,
}

impl CellOp {
    pub fn writes(self) -> bool {
        matches!(self, Self::Set | Self::CompareAndSet | Self::Update | Self::Change)
    }
}

#[derive(Clone, Copy)]
pub enum ListOp {
    /// A list that is empty or a copy of its argument.
    New,
    /// A list of its arguments that cannot change.
    Of,
    Prepend,
    Add,
    AddAll,
    /// By index or key.
    Get,
    Put,
    End {
        is_last: bool,
        removes: bool,
    },
    Clear,
    /// Any change after which the elements are unknown.
    Rearrange,
    Size,
    IsEmpty,
    Contains,
    Iterate,
    HasNext,
    Next,
    ForEach,
    ToArray,
    Map,
    Filter,
    FindFirst,
    Collect,
    /// A list whose elements are to be joined with its argument between them.
    NewJoiner,
    Join,
    NewMap,
    MapOf,
    MapOfPairs,
    PutIfAbsent,
    ComputeIfAbsent,
    PutAll,
    RemoveKey,
    ContainsKey,
    Keys,
    Values,
    Entries,
    ForEachEntry,
}

impl ListOp {
    pub fn writes(self) -> bool {
        use ListOp::{Add, AddAll, Clear, ComputeIfAbsent, End, Put, PutAll, PutIfAbsent, Rearrange, RemoveKey};
        matches!(
            self,
            Add | AddAll
                | Put
                | End { removes: true, .. }
                | Clear
                | Rearrange
                | PutIfAbsent
                | ComputeIfAbsent
                | PutAll
                | RemoveKey
        )
    }
}
