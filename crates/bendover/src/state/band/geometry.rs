//! The plane in which the band lies. The unbent band runs east, and `y` grows southwards.

use std::ops::{Add, Sub};

/// A number of quarter turns to the right, modulo four.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) struct Turn(u8);

impl Turn {
    pub(crate) const NONE: Self = Self(0);
    pub(crate) const RIGHT: Self = Self(1);
    pub(crate) const FOLD: Self = Self(2);
    pub(crate) const LEFT: Self = Self(3);

    /// Its number, from 0 to 3.
    pub(super) fn index(self) -> usize {
        usize::from(self.0 % 4)
    }

    pub(super) fn quarters(count: u8) -> Self {
        Self(count % 4)
    }

    /// The shortest instructions that make it.
    pub(crate) fn instructions(self) -> &'static str {
        ["", "R", "LL", "L"][self.index()]
    }
}

impl Add for Turn {
    type Output = Self;

    fn add(self, other: Self) -> Self {
        Self::quarters(self.0 + other.0)
    }
}

/// The way that a part of the band runs outwards, as the turn from east.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) struct Heading(Turn);

impl Heading {
    pub(crate) const EAST: Self = Self(Turn::NONE);
    pub(crate) const SOUTH: Self = Self(Turn::RIGHT);
    pub(crate) const WEST: Self = Self(Turn::FOLD);

    /// Its index in the order east, south, west, north.
    pub(crate) fn index(self) -> usize {
        self.0.index()
    }

    pub(crate) fn is_horizontal(self) -> bool {
        self == Self::EAST || self == Self::WEST
    }
}

impl Add<Turn> for Heading {
    type Output = Self;

    fn add(self, turn: Turn) -> Self {
        Self(self.0 + turn)
    }
}

impl Sub<Turn> for Heading {
    type Output = Self;

    fn sub(self, turn: Turn) -> Self {
        self + Turn(4 - turn.0)
    }
}

/// A grid point where cells may lie. Each step outwards is a step of the run, so no sum overflows.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct Point {
    pub(crate) x: i64,
    pub(crate) y: i64,
}

impl Point {
    pub(crate) fn moved(self, heading: Heading, cells: usize) -> Self {
        const STEPS: [(i64, i64); 4] = [(1, 0), (0, 1), (-1, 0), (0, -1)];
        let (dx, dy) = STEPS[heading.index()];
        Self { x: self.x + dx * cells as i64, y: self.y + dy * cells as i64 }
    }

    fn least(self, other: Self) -> Self {
        Self { x: self.x.min(other.x), y: self.y.min(other.y) }
    }

    fn greatest(self, other: Self) -> Self {
        Self { x: self.x.max(other.x), y: self.y.max(other.y) }
    }
}

/// A rectangle of points, with both corners included.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Area {
    pub(crate) low: Point,
    pub(crate) high: Point,
}

impl Area {
    pub(crate) fn between(a: Point, b: Point) -> Self {
        Self { low: a.least(b), high: a.greatest(b) }
    }

    /// The points that lie in both, if there are any.
    pub(crate) fn intersection(&self, other: &Self) -> Option<Self> {
        let (a, b) = (self, other);
        (a.low.x <= b.high.x && b.low.x <= a.high.x && a.low.y <= b.high.y && b.low.y <= a.high.y)
            .then(|| Self { low: a.low.greatest(b.low), high: a.high.least(b.high) })
    }

    /// The least area that holds both.
    pub(crate) fn union(self, other: Self) -> Self {
        Self { low: self.low.least(other.low), high: self.high.greatest(other.high) }
    }
}
