//! The cells that lie at one point of the map, and the lines that join them to their neighbours.

use std::collections::BTreeMap;

use esorun_core::view::{Line, Tone};

use super::label::{ANCHOR, cell};
use super::shape::Shape;
use crate::state::band::{Area, Band, Heading, Point, Turn};

/// The columns of a string on the map.
const STRING_COLUMNS: usize = 8;
/// The most cells of a pile that are shown in full.
const PILE_CELLS: usize = 3;

/// What lies at one point.
#[derive(Default)]
pub(super) struct Pile {
    /// From the bottom up. It is empty for the arrow that stands for the rest of the tail.
    pub(super) cells: Vec<usize>,
    /// How often the band runs to the neighbour in each [`Heading`].
    links: [usize; 4],
}

/// The piles of `shape` that lie in `area`.
pub(super) fn piles(shape: &Shape, area: &Area) -> BTreeMap<Point, Pile> {
    let mut piles = BTreeMap::<Point, Pile>::new();
    for (number, segment) in shape.segments.iter().enumerate() {
        let onward = shape.segments.get(number + 1).unwrap_or(segment).heading;
        let back = segment.heading + Turn::FOLD;
        for index in segment.cells_in(area).into_iter().flatten() {
            let pile = piles.entry(segment.point_of(index)).or_default();
            pile.cells.push(index);
            pile.links[back.index()] += usize::from(index > 0);
            pile.links[if index == segment.last { onward } else { segment.heading }.index()] += 1;
        }
        if let Some(tail) = shape.tail.filter(|_| number + 1 == shape.segments.len()) {
            piles.entry(tail).or_default().links[back.index()] += 1;
        }
    }
    piles
}

impl Pile {
    /// The character that joins it to its neighbour towards `heading`.
    pub(super) fn link(&self, heading: Heading) -> (&'static str, Tone) {
        match (self.links[heading.index()], heading.is_horizontal()) {
            (0, _) => (" ", Tone::Plain),
            (1, true) => ("─", Tone::Dim),
            (1, false) => ("│", Tone::Dim),
            (_, true) => ("═", Tone::Accent),
            (_, false) => ("║", Tone::Accent),
        }
    }

    /// A corner for its free `side`, to show a turn north or south that has no row to be drawn in.
    pub(super) fn corner(&self, side: Heading) -> Option<&'static str> {
        match (side, self.links.map(|count| count.min(1))) {
            (Heading::EAST, [0, 1, 1, 0]) => Some("╮"),
            (Heading::EAST, [0, 0, 1, 1]) => Some("╯"),
            (Heading::WEST, [1, 1, 0, 0]) => Some("╭"),
            (Heading::WEST, [1, 0, 0, 1]) => Some("╰"),
            _ => None,
        }
    }

    pub(super) fn label(&self, band: &Band) -> Line {
        let anchor = if self.cells.first() == Some(&0) { ANCHOR } else { "" };
        let mut label = Line::new().with(anchor, Tone::Label);
        match self.cells[..] {
            [] => label.push(self.arrow(), Tone::Dim),
            [index] if index == band.pointer() || !band.cells().get(index).is_empty() => {
                label.append(cell(band, index, STRING_COLUMNS));
            }
            [0] => {}
            [_] => label.append(self.blank()),
            _ => label.append(self.overlap(band)),
        }
        label
    }

    fn arrow(&self) -> &'static str {
        match self.links {
            [1, ..] => "←",
            [_, 1, ..] => "↑",
            [.., 1] => "↓",
            _ => "→",
        }
    }

    /// A lone ε, as the band's own line there.
    fn blank(&self) -> Line {
        let (symbol, tone) = match self.links {
            [1, 1, 0, 0] => ("╭", Tone::Dim),
            [0, 1, 1, 0] => ("╮", Tone::Dim),
            [0, 0, 1, 1] => ("╯", Tone::Dim),
            [1, 0, 0, 1] => ("╰", Tone::Dim),
            [2, ..] => ("╞", Tone::Accent),
            [_, 2, ..] => ("╥", Tone::Accent),
            [.., 2, _] => ("╡", Tone::Accent),
            [.., 2] => ("╨", Tone::Accent),
            _ => ("·", Tone::Dim),
        };
        Line::new().with(symbol, tone)
    }

    /// The cells of an overlap. Of a tall pile it shows the ends and the pointer's.
    fn overlap(&self, band: &Band) -> Line {
        let top = self.cells.len() - 1;
        let mut line = Line::new().with("[", Tone::Accent);
        let mut is_in_gap = false;
        for (level, &index) in self.cells.iter().enumerate() {
            let is_shown = top < PILE_CELLS || level == 0 || level == top;
            if is_shown || index == band.pointer() {
                line.append(cell(band, index, STRING_COLUMNS));
                line.push(if level == top { "]" } else { "|" }, Tone::Accent);
                is_in_gap = false;
            } else if !is_in_gap {
                line.push("…|", Tone::Accent);
                is_in_gap = true;
            }
        }
        line
    }
}
