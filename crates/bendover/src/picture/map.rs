//! The band in two dimensions, in a window around the pointer.

use std::collections::BTreeMap;
use std::ops::RangeInclusive;

use esorun_core::view::{Line, Tone};

use super::pile::{Pile, piles};
use super::shape::Shape;
use crate::state::band::{Area, Band, Heading, Point};

/// The least and the most length of a link on either side of a label. It is the most that fits.
const MARGINS: RangeInclusive<usize> = 1..=2;
/// A map of this many rows has wide spacing even if the band then does not fit.
const TALL: usize = 13;
/// A link to a pile beyond the window.
const MORE: &str = "┄";

/// Whether vertical links have rows of their own.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Spacing {
    Wide,
    Compact,
}

pub(super) struct Map {
    pub(super) rows: Vec<Line>,
    /// The overlaps that it shows, by the numbers of their cells, if there are any.
    pub(super) overlaps: Option<Line>,
}

impl Map {
    pub(super) fn new(band: &Band, shape: &Shape, columns: usize, rows: usize) -> Self {
        let (Area { low, high }, pointer) = (shape.area, shape.pointer);
        let is_wide = 2 * (high.y - low.y) < rows as i64 || rows >= TALL;
        let (spacing, height) = if is_wide {
            (Spacing::Wide, rows.div_ceil(2) as i64)
        } else {
            (Spacing::Compact, rows as i64)
        };
        let top = (pointer.y - height / 2).min(high.y - height + 1).max(low.y);
        let reach = (columns / (1 + 2 * MARGINS.start())) as i64;
        let area = Area {
            low: Point { x: low.x.max(pointer.x - reach), y: top },
            high: Point { x: high.x.min(pointer.x + reach), y: high.y.min(top + height - 1) },
        };
        let grid = Grid::new(band, shape, &area, columns);
        let mut lines = Vec::new();
        for y in area.low.y..=area.high.y {
            lines.push(grid.row(y, spacing));
            if spacing == Spacing::Wide && y < area.high.y {
                lines.push(grid.links_below(y));
            }
        }
        Self { rows: lines, overlaps: grid.overlaps(columns) }
    }
}

/// The piles in the window, in columns as wide as their labels need.
struct Grid {
    piles: BTreeMap<Point, (Pile, Line)>,
    /// The width of each column, links included, by its `x`.
    widths: BTreeMap<i64, usize>,
}

impl Grid {
    fn new(band: &Band, shape: &Shape, area: &Area, columns: usize) -> Self {
        let mut labels: BTreeMap<_, _> = (area.low.x..=area.high.x).map(|x| (x, 1)).collect();
        let mut labelled = BTreeMap::new();
        for (point, pile) in piles(shape, area) {
            let label = pile.label(band);
            labels.entry(point.x).and_modify(|width| *width = label.width().max(*width));
            labelled.insert(point, (pile, label));
        }
        let spare = columns.saturating_sub(labels.values().sum()) / (2 * labels.len());
        let margin = spare.clamp(*MARGINS.start(), *MARGINS.end());

        let mut nearest: Vec<_> = labels.into_iter().collect();
        nearest.sort_by_key(|(x, _)| x.abs_diff(shape.pointer.x));
        let mut widths = BTreeMap::new();
        let mut used = 0;
        for (x, label) in nearest {
            used += label + 2 * margin;
            if used > columns && !widths.is_empty() {
                break;
            }
            widths.insert(x, label + 2 * margin);
        }
        labelled.retain(|point, _| widths.contains_key(&point.x));
        Self { piles: labelled, widths }
    }

    /// The piles of the row `y`, each with its column's start and width.
    fn piles_in(&self, y: i64) -> impl Iterator<Item = (Point, &(Pile, Line), usize, usize)> {
        let mut end = 0;
        self.widths.iter().filter_map(move |(&x, &width)| {
            end += width;
            let point = Point { x, y };
            Some((point, self.piles.get(&point)?, end - width, width))
        })
    }

    fn row(&self, y: i64, spacing: Spacing) -> Line {
        let mut line = Line::new();
        for (point, (pile, label), start, width) in self.piles_in(y) {
            let link = |line: &mut Line, heading, length: usize| {
                if spacing == Spacing::Compact
                    && label.width() > 1
                    && let Some(corner) = pile.corner(heading)
                {
                    let links = "─".repeat(length - 1);
                    let parts =
                        if heading == Heading::WEST { [corner, &links] } else { [&links, corner] };
                    return line.push(parts.concat(), Tone::Dim);
                }
                let (symbol, tone) = pile.link(heading);
                let is_cut = !self.widths.contains_key(&point.moved(heading, 1).x);
                let symbol = if is_cut && symbol != " " { MORE } else { symbol };
                line.push(symbol.repeat(length), tone);
            };
            let before = (width - 1) / 2 - label.width().saturating_sub(1) / 2;
            line.pad_to(start);
            link(&mut line, Heading::WEST, before);
            line.append(label.clone());
            link(&mut line, Heading::EAST, width - before - label.width());
        }
        line
    }

    fn links_below(&self, y: i64) -> Line {
        let mut line = Line::new();
        for (_, (pile, _), start, width) in self.piles_in(y) {
            let (symbol, tone) = pile.link(Heading::SOUTH);
            line.pad_to(start + (width - 1) / 2);
            line.push(symbol, tone);
        }
        line
    }

    fn overlaps(&self, columns: usize) -> Option<Line> {
        let piles = self.piles.values().filter_map(|(pile, _)| pile.cells.split_first());
        let mut pairs: Vec<_> =
            piles.flat_map(|(bottom, tops)| tops.iter().map(move |top| (top, bottom))).collect();
        pairs.sort_unstable();
        let mut line = Line::new();
        for (top, bottom) in pairs.iter().take(columns) {
            line.push(if line.width() > 0 { ", " } else { "" }, Tone::Dim);
            line.push(format!("{top} on {bottom}"), Tone::Accent);
        }
        (!pairs.is_empty()).then_some(line)
    }
}
