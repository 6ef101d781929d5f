//! Setting breakpoints, and telling the user what became of them.

use esorun_core::diagnostic::Diagnostic;
use esorun_core::{Failure, FailureKind};
use esorun_timeline::{Breakpoint, BreakpointError, Change};

use super::{App, Cursor};

impl App<'_> {
    /// Sets those of the command line.
    pub(super) fn set_first_breakpoints(&mut self) -> Result<(), Failure> {
        let mut messages = Vec::new();
        for wanted in &self.setup.breakpoints {
            match self.timeline.add_breakpoint(wanted) {
                Ok(Change::Moved(set)) => messages.push(moved(wanted, &set)),
                Ok(_) => {}
                // The place exists, so the session is still of use.
                Err(cause @ BreakpointError::NoInstruction) => {
                    messages.push(refused(wanted, &cause))
                }
                Err(cause) => {
                    let report = Diagnostic::error(refused(wanted, &cause)).into();
                    return Err(Failure::new(FailureKind::Usage, report));
                }
            }
        }
        if !messages.is_empty() {
            self.notify(messages.join("; "));
        }
        Ok(())
    }

    pub(super) fn toggle_at_cursor(&mut self, at: fn(&Cursor) -> Breakpoint) {
        if self.cursor.is_none() && self.timeline.state().run().machine().position().is_none() {
            self.notify("choose a place for the breakpoint first, with ↑ ↓ h l");
        } else if let Some(cursor) = self.focus() {
            self.toggle(&at(&cursor));
        }
    }

    /// A breakpoint that was typed may have no mark in the source, so it is always answered.
    pub(super) fn toggle_typed(&mut self, text: &str) {
        match text.parse() {
            Ok(wanted) => match self.toggle(&wanted) {
                Some(Change::Set) => self.notify(format!("`{wanted}` is set: c continues to it")),
                Some(Change::Cleared) => self.notify(format!("`{wanted}` is cleared")),
                _ => {}
            },
            Err(cause) => self.notify(format!("that is no breakpoint: {cause}")),
        }
    }

    pub(super) fn toggle(&mut self, wanted: &Breakpoint) -> Option<Change> {
        let change = self.timeline.toggle_breakpoint(wanted);
        match &change {
            Ok(Change::Moved(set)) => self.notify(moved(wanted, set)),
            Ok(_) => {}
            Err(cause) => self.notify(refused(wanted, cause)),
        }
        change.ok()
    }
}

fn moved(wanted: &Breakpoint, set: &Breakpoint) -> String {
    format!("no instruction is at {wanted}, so the breakpoint is at {set}")
}

fn refused(wanted: &Breakpoint, cause: &BreakpointError) -> String {
    format!("cannot break at {wanted}: {cause}")
}
