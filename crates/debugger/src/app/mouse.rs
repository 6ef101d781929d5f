//! What the wheel and a click do.

use std::rc::Rc;

use esorun_core::Source;
use esorun_timeline::Breakpoint;
use ratatui::crossterm::event::{MouseButton, MouseEvent, MouseEventKind};
use ratatui::layout::{Position, Rect};

use super::cursor::CursorMove;
use super::{App, Pane};

/// The rows that one notch of the wheel scrolls.
const WHEEL_ROWS: isize = 3;

/// What the last frame showed where.
#[derive(Default)]
pub(crate) struct ScreenAreas {
    /// Each pane, with its heading.
    pub(crate) panes: Vec<(Pane, Rect)>,
    pub(crate) source: Option<SourceAreas>,
}

pub(crate) struct SourceAreas {
    pub(crate) file: Rc<Source>,
    /// The line that the cursor would have to be on for the pane to show what it does.
    pub(crate) middle_line: usize,
    /// Each character with its line and its byte in the file, then each row with only its line.
    pub(crate) areas: Vec<(Rect, usize, Option<usize>)>,
}

impl ScreenAreas {
    /// The rows of `pane` below its heading, or 1 if it is not shown.
    pub(super) fn rows_of(&self, pane: Pane) -> isize {
        let area = self.panes.iter().find(|(shown, _)| *shown == pane);
        area.map_or(1, |(_, area)| (area.height as isize - 1).max(1))
    }
}

impl App<'_> {
    /// Acts on the wheel or a click, in the frame that was last drawn.
    pub fn use_mouse(&mut self, event: MouseEvent) {
        let at = Position::new(event.column, event.row);
        let pane = self.map.panes.iter().find(|(_, area)| area.contains(at));
        let Some(&(pane, _)) = pane else { return };
        match event.kind {
            MouseEventKind::ScrollUp => self.scroll(pane, -WHEEL_ROWS),
            MouseEventKind::ScrollDown => self.scroll(pane, WHEEL_ROWS),
            MouseEventKind::Down(MouseButton::Left) => self.click(at),
            _ => {}
        }
    }

    /// Scrolls `pane` down by `rows`. Drawing keeps it from going too far.
    pub(super) fn scroll(&mut self, pane: Pane, rows: isize) {
        match pane {
            Pane::Output => self.output_scroll = self.output_scroll.saturating_add_signed(-rows),
            Pane::Stack => self.stack_scroll = self.stack_scroll.saturating_add_signed(rows),
            Pane::Source => {
                let (Some(mut cursor), Some(map)) = (self.focus(), &self.map.source) else {
                    return;
                };
                cursor.line = map.middle_line;
                cursor.go(CursorMove::Lines(rows), self.timeline.state().run().sources());
                self.cursor = Some(cursor);
            }
            Pane::Picture => {}
        }
    }

    fn click(&mut self, at: Position) {
        let Some(SourceAreas { file, areas, .. }) = &self.map.source else { return };
        if let Some(&(_, line, offset)) = areas.iter().find(|(area, ..)| area.contains(at)) {
            let column = offset.map(|offset| file.column_of(offset));
            self.notice = None;
            self.toggle(&Breakpoint::at(file.path(), line, column));
        }
    }
}
