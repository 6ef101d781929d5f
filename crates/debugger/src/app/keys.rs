//! What each key does, outside a prompt.

use esorun_timeline::Until;
use ratatui::crossterm::event::{KeyCode, KeyEvent, KeyModifiers};

use super::Page;
use super::cursor::CursorMove;

const LONG_MOVE: isize = 20;

#[derive(Clone, Copy)]
pub(crate) enum Action {
    Step,
    StepBack,
    Forward(Until),
    Backward(Until),
    ToStart,
    ToEnd,
    AskForStep,
    AskForBreakpoint,
    AskForWatch,
    PlayOrPause,
    Faster,
    Slower,
    Cancel,
    Restart,
    Reload,
    Cursor(CursorMove),
    BreakHere,
    BreakOnLine,
    ClearBreakpoints,
    ScrollUp,
    ScrollDown,
    Zoom,
    ShowStack,
    Show(Page),
    Quit,
}

impl Action {
    pub(crate) fn of(key: KeyEvent) -> Option<Self> {
        if is_chord(key) {
            return None;
        }
        let is_shifted = key.modifiers.contains(KeyModifiers::SHIFT);
        Some(match key.code {
            KeyCode::Right if is_shifted => Self::Cursor(CursorMove::Columns(1)),
            KeyCode::Left if is_shifted => Self::Cursor(CursorMove::Columns(-1)),
            KeyCode::Right => Self::Step,
            KeyCode::Left => Self::StepBack,
            KeyCode::Char('n') => Self::Forward(Until::StepOver),
            KeyCode::Char('N') => Self::Backward(Until::StepOver),
            KeyCode::Char('u') => Self::Forward(Until::StepOut),
            KeyCode::Char('U') => Self::Backward(Until::StepOut),
            KeyCode::Char('c') => Self::Forward(Until::Breakpoint),
            KeyCode::Char('C') => Self::Backward(Until::Breakpoint),
            KeyCode::Char('o') => Self::Forward(Until::Output),
            KeyCode::Char('O') => Self::Backward(Until::Output),
            KeyCode::Home => Self::ToStart,
            KeyCode::End => Self::ToEnd,
            KeyCode::Char('g') => Self::AskForStep,
            KeyCode::Char(' ' | 'p') => Self::PlayOrPause,
            KeyCode::Char('+' | '=') => Self::Faster,
            KeyCode::Char('-' | '_') => Self::Slower,
            KeyCode::Esc => Self::Cancel,
            KeyCode::Char('r') => Self::Restart,
            KeyCode::Char('R') => Self::Reload,
            KeyCode::Up | KeyCode::Char('k') => Self::Cursor(CursorMove::Lines(-1)),
            KeyCode::Down | KeyCode::Char('j') => Self::Cursor(CursorMove::Lines(1)),
            KeyCode::Char('h') => Self::Cursor(CursorMove::Columns(-1)),
            KeyCode::Char('l') => Self::Cursor(CursorMove::Columns(1)),
            KeyCode::Char('K') => Self::Cursor(CursorMove::Lines(-LONG_MOVE)),
            KeyCode::Char('J') => Self::Cursor(CursorMove::Lines(LONG_MOVE)),
            KeyCode::Char('H') => Self::Cursor(CursorMove::Columns(-LONG_MOVE)),
            KeyCode::Char('L') => Self::Cursor(CursorMove::Columns(LONG_MOVE)),
            KeyCode::Char('f') => Self::Cursor(CursorMove::NextFile),
            KeyCode::Char('b') => Self::BreakHere,
            KeyCode::Char('B') => Self::BreakOnLine,
            KeyCode::Char(':') => Self::AskForBreakpoint,
            KeyCode::Char('w') => Self::AskForWatch,
            KeyCode::Char('x') => Self::ClearBreakpoints,
            KeyCode::PageUp => Self::ScrollUp,
            KeyCode::PageDown => Self::ScrollDown,
            KeyCode::Char('s') => Self::ShowStack,
            KeyCode::Tab => Self::Zoom,
            KeyCode::Char('?') | KeyCode::F(1) => Self::Show(Page::Help),
            KeyCode::Char('i') => Self::Show(Page::Card),
            KeyCode::Char('q') => Self::Quit,
            _ => return None,
        })
    }

    /// Whether it needs the step under way to finish anyway, and so should not cut that short.
    pub(crate) fn can_wait(self) -> bool {
        matches!(self, Self::Step | Self::Forward(_) | Self::ToEnd | Self::Faster | Self::Slower)
    }
}

/// Whether Ctrl or Alt is held. Both together are how Windows reports AltGr.
pub(super) fn is_chord(key: KeyEvent) -> bool {
    key.modifiers.contains(KeyModifiers::CONTROL) != key.modifiers.contains(KeyModifiers::ALT)
}

pub(crate) fn is_control(key: KeyEvent, letter: char) -> bool {
    key.modifiers == KeyModifiers::CONTROL && key.code == KeyCode::Char(letter)
}
