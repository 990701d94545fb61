//! What a method does to a holder of one value, to a collection or a future, or by reflection.

use crate::concrete::View;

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

/// One that makes a container names its class, unless it is a constructor.
#[derive(Clone, Copy)]
pub enum ListOp {
    /// A collection that is empty or a copy of its argument.
    New(&'static str),
    /// A collection of its arguments.
    Of(&'static str),
    NewMap(&'static str),
    /// A map of keys and values, or of pairs.
    MapOf(&'static str),
    Prepend,
    View(View),

    At,
    End {
        is_last: bool,
    },
    Size,
    IsEmpty,
    Contains,
    Iterate,
    HasNext,
    Next,
    ForEach,
    ToArray,
    ToList,
    Map,
    Filter,
    FindFirst,
    Collect,
    /// Gives the elements of a `StringJoiner` as one text.
    Join,

    Add,
    AddAll,
    Set,
    Take {
        is_last: bool,
    },
    Clear,
    Permute,
    /// Any change after which the elements are unknown.
    Rearrange,

    Get,
    ContainsKey,
    MapIsEmpty,
    ForEachEntry,
    Put,
    PutIfAbsent,
    ComputeIfAbsent,
    PutAll,
    RemoveKey,
    ClearMap,
}

impl ListOp {
    pub fn writes(self) -> bool {
        use ListOp::*;
        matches!(self, Add | AddAll | Set | Take { .. } | Clear | Permute | Rearrange)
            || matches!(self, Put | PutIfAbsent | ComputeIfAbsent | PutAll | RemoveKey | ClearMap)
    }
}

#[derive(Clone, Copy)]
pub enum FutureOp {
    Completed,
    /// Runs a task.
    Start,
    Apply,
    Compose,
    Combine,
    Get,
}

#[derive(Clone, Copy)]
pub enum ReflectOp {
    ClassNamed,
    Method,
    Constructor,
    MethodType,
    Handle,
    Instantiate,
    Invoke,
    InvokeHandle,
}
