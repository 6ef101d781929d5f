//! Shares the screen among the panes. Each pane's first row is its heading.

use esorun_core::Status;
use esorun_core::source::Code;
use esorun_core::view::{View, Window};
use esorun_timeline::{RunState, line_count};
use ratatui::layout::Rect;

use crate::app::Pane;

/// From this width on, the source and the stack stand beside the other panes.
const WIDE: u16 = 136;
/// The picture's pane has so many rows, and grows by so many at once, so that it seldom moves.
const MIN_PICTURE: usize = 8;
const PICTURE_STRIDE: usize = 4;

pub(super) struct Layout {
    /// The first is at the top, and reaches the right edge.
    pub(super) panes: Vec<(Pane, Rect)>,
    pub(super) picture: View,
}

impl Layout {
    pub(super) fn new(area: Rect, state: &RunState, zoom: Option<Pane>) -> Self {
        match zoom {
            Some(pane) => Self { panes: vec![(pane, area)], picture: picture_for(area, state) },
            None if area.width >= WIDE => Self::side_by_side(area, state),
            None => Self::stacked(area, state),
        }
    }

    fn side_by_side(area: Rect, state: &RunState) -> Self {
        let left = Rect { width: area.width / 5 * 2, ..area };
        let right = Rect { x: left.right() + 1, width: area.width - left.width - 1, ..area };
        let (top, bottom) = split(right, area.height - area.height / 4);
        let (source, stack) = split(left, top.height);
        let panes = vec![
            (Pane::Picture, top),
            (Pane::Output, bottom),
            (Pane::Source, source),
            (Pane::Stack, stack),
        ];
        Self { panes, picture: picture_for(top, state) }
    }

    /// The picture takes all it wants of what the others can spare. The source gets what is left
    /// as far as it has lines, and the output the rest.
    fn stacked(area: Rect, state: &RunState) -> Self {
        let files = state.run().sources().codes().iter().map(Code::source);
        let lines = files.map(|file| line_count(file)).max().unwrap_or(1);
        // One row is the heading, and one may be needed for an instruction that the program made.
        let whole_source = u16::try_from(lines + 2).unwrap_or(u16::MAX);
        let least_source = whole_source.min(1 + (area.height / 5).max(1));
        let least_output = 1 + (area.height / 9).max(1);
        let most = area.height.saturating_sub(least_source + least_output);

        let picture = picture_for(Rect { height: most, ..area }, state);
        let rows = picture.lines().len().max(MIN_PICTURE).next_multiple_of(PICTURE_STRIDE);
        let picture_rows = most.min(u16::try_from(1 + rows).unwrap_or(most));
        let spare = most - picture_rows;
        let (source, rest) = split(area, whole_source.min(least_source + spare - spare / 4));
        let (middle, output) = split(rest, picture_rows);
        let panes = vec![(Pane::Source, source), (Pane::Picture, middle), (Pane::Output, output)];
        Self { panes, picture }
    }
}

fn picture_for(pane: Rect, state: &RunState) -> View {
    let Rect { width, height, .. } = body(pane);
    let (machine, window) =
        (state.run().machine(), Window { columns: width.into(), rows: height.into() });
    if state.status() == Status::Ended { machine.view(window) } else { machine.paused_view(window) }
}

/// What a pane has below its heading and within its margins.
pub(super) fn body(pane: Rect) -> Rect {
    let (_, below) = split(pane, 1);
    Rect { x: below.x + 1, width: below.width.saturating_sub(2), ..below }
}

/// The first `rows` rows of `area`, or as many as it has, and the rest.
pub(super) fn split(area: Rect, rows: u16) -> (Rect, Rect) {
    let top = Rect { height: rows.min(area.height), ..area };
    (top, Rect { y: top.bottom(), height: area.height - top.height, ..area })
}
