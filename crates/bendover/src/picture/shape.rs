//! Lays out the part of the band that is drawn.

use crate::state::band::{Area, Band, Layout, Point, Segment};

/// The bends on either side of the pointer that are drawn, which bounds the cost.
pub(super) const REACH: usize = 500;

/// The part of the band that is drawn, as it lies.
pub(super) struct Shape {
    pub(super) segments: Vec<Segment>,
    /// The point after the last cell drawn, unless more bends follow.
    pub(super) tail: Option<Point>,
    pub(super) pointer: Point,
    /// Holds all of the above.
    pub(super) area: Area,
}

impl Shape {
    /// The band as far as the cell `last`, the pointer and the tail's last overlap.
    pub(super) fn new(band: &Band, last: usize) -> Self {
        let (bends, pointer) = (band.bends(), band.pointer());
        let (first, heading) = bends.start_of_near(REACH);
        let mut layout = Layout::new(first, heading);
        let mut segments: Vec<_> = bends.near(pointer, REACH).map(|b| layout.follow(b)).collect();
        let next_bend = bends.end_of_near(REACH);
        let last = next_bend.unwrap_or_else(|| {
            let tail = layout.tail();
            let overlaps = segments.iter().filter_map(|segment| tail.cells_in(&segment.area));
            overlaps.map(|cells| *cells.end()).fold(last.max(pointer), usize::max)
        });
        let end = layout.straight_to(last);
        segments.push(end);

        let tail = next_bend.is_none().then(|| end.point_of(end.last + 1));
        let holder = segments.iter().find(|segment| pointer <= segment.last).unwrap_or(&end);
        let pointer = holder.point_of(pointer);
        let area = Area::between(pointer, tail.unwrap_or(pointer));
        let area = segments.iter().map(|segment| segment.area).fold(area, Area::union);
        Self { segments, tail, pointer, area }
    }
}
