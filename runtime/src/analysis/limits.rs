//! The limits of the analysis, and the gap that each leaves when it is hit. None counts time, or spans the input.

use super::place::Place;

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Limits {
    /// Instructions and operations on paths, after which a query follows no further call and starts no further round.
    pub fuel: u64,
    /// Cases that are kept apart: alternatives of a value, outcomes of tests of it, exact rounds of a loop or recursion.
    pub width: usize,
    /// Nodes of a condition.
    pub nodes: usize,
    /// Queries behind each other: fields whose values come from fields, and callers of callers. Passing a value
    /// straight on is free.
    pub depth: u32,
    /// Callers, users of a field or implementations that are looked at, unless they pass the value itself.
    pub fan_out: usize,
    /// Elements of an array, a collection, a snapshot or a hierarchy.
    pub size: usize,
}

const USUAL: Limits = Limits { fuel: 8_000, width: 32, nodes: 40, depth: 3, fan_out: 8, size: 2_048 };
const WIDE: Limits = Limits { fuel: 32_000, width: 160, nodes: 160, ..USUAL };

/// A query starts in the first tier, and moves up if that leaves a gap in one of its own issues. The last is for long
/// computations that hardly branch.
pub const TIERS: [Limits; 3] = [USUAL, WIDE, Limits { fuel: 256_000, ..WIDE }];

/// Index into [`TIERS`].
pub type Tier = usize;

impl Limits {
    /// The cost of one operation on two conditions of the largest size.
    pub fn costliest_operation(&self) -> u64 {
        (self.nodes as u64).pow(2)
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub enum Limit {
    Fuel,
    Width,
    Nodes,
    Depth,
    FanOut,
    Size,
}

/// Something that was left out because a limit was hit.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct Gap {
    pub limit: Limit,
    pub at: Place,
    /// A higher tier of the query that meets it could close it.
    pub depends_on_tier: bool,
}

impl Gap {
    pub fn new(limit: Limit, at: Place) -> Self {
        Self { limit, at, depends_on_tier: matches!(limit, Limit::Fuel | Limit::Width | Limit::Nodes) }
    }

    /// As another query meets it.
    pub fn inherited(self) -> Self {
        Self { depends_on_tier: false, ..self }
    }
}

/// A list from which a limit may have left something out. Its items cannot be had without that limit.
pub struct Partial<T> {
    items: Vec<T>,
    limit: Option<Limit>,
}

impl<T: Ord> Partial<T> {
    pub fn new(mut items: Vec<T>, limit: Option<Limit>) -> Self {
        items.sort_unstable();
        items.dedup();
        Self { items, limit }
    }

    /// The items, sorted, and the limit that has kept others out.
    pub fn read(&self) -> (&[T], Option<Limit>) {
        (&self.items, self.limit)
    }

    pub fn whole(&self) -> Option<&[T]> {
        self.limit.is_none().then_some(&self.items)
    }
}

/// The tiers with some limits multiplied, as `fuel=0.5,depth=2` says.
pub fn scaled(factors: &str) -> Result<Vec<Limits>, String> {
    let mut tiers = TIERS.to_vec();
    for setting in factors.split(',').filter(|setting| !setting.is_empty()) {
        let parts = setting.split_once('=').and_then(|(name, factor)| Some((name, factor.parse::<f64>().ok()?)));
        let (name, factor) = parts.ok_or_else(|| format!("`{setting}` is not like `fuel=0.5`"))?;
        let scale = |limit: u64| ((limit as f64 * factor) as u16 as u64).max(1);
        for limits in &mut tiers {
            match name {
                "fuel" => limits.fuel = (limits.fuel as f64 * factor) as u32 as u64,
                "width" => limits.width = scale(limits.width as u64) as usize,
                "nodes" => limits.nodes = scale(limits.nodes as u64) as usize,
                "depth" => limits.depth = scale(limits.depth.into()) as u32,
                "fan-out" => limits.fan_out = scale(limits.fan_out as u64) as usize,
                "size" => limits.size = scale(limits.size as u64) as usize,
                _ => return Err(format!("`{name}` is none of fuel, width, nodes, depth, fan-out and size")),
            }
        }
    }
    Ok(tiers)
}
