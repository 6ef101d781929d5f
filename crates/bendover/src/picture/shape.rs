use crate::band::{Area, Band, Course, Point, Stretch};

/// The bends on either side of the pointer that are drawn, which bounds the cost.
pub(super) const REACH: usize = 500;

/// The part of the band that is drawn, as it lies.
pub(super) struct Shape {
    pub(super) stretches: Vec<Stretch>,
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
        let mut course = Course::new(first, heading);
        let mut stretches: Vec<_> = bends.near(pointer, REACH).map(|b| course.follow(b)).collect();
        let next_bend = bends.end_of_near(REACH);
        let last = next_bend.unwrap_or_else(|| {
            let tail = course.tail();
            let overlaps = stretches.iter().filter_map(|stretch| tail.cells_in(&stretch.area));
            overlaps.map(|cells| *cells.end()).fold(last.max(pointer), usize::max)
        });
        let end = course.straight_to(last);
        stretches.push(end);

        let tail = next_bend.is_none().then(|| end.point_of(end.last + 1));
        let holder = stretches.iter().find(|stretch| pointer <= stretch.last).unwrap_or(&end);
        let pointer = holder.point_of(pointer);
        let area = Area::between(pointer, tail.unwrap_or(pointer));
        let area = stretches.iter().map(|stretch| stretch.area).fold(area, Area::join);
        Self { stretches, tail, pointer, area }
    }
}
