//! The debugger's state, and how keys change it. Nothing here touches the terminal.

mod cursor;
mod keys;
mod motion;
mod prompt;

use std::time::Instant;

use esorun_core::diagnostic::Diagnostic;
use esorun_core::report::Report;
use esorun_core::{Failure, FailureKind, Run, hint};
use esorun_timeline::{Breakpoint, Input, Seek, Timeline};
use ratatui::crossterm::event::KeyEvent;

pub(crate) use cursor::Cursor;
pub(crate) use keys::{Action, is_control};
pub(crate) use motion::{MAX_KEY_DELAY, Motion, Pace, Speed};
pub(crate) use prompt::{Prompt, Question};

use crate::{Error, Setup};

pub(crate) struct App<'a> {
    pub(crate) setup: Setup<'a>,
    pub(crate) timeline: Timeline,
    pub(crate) motion: Option<Motion>,
    pub(crate) speed: Speed,
    /// Without one, the source pane follows the current instruction.
    pub(crate) cursor: Option<Cursor>,
    /// How many pages the output pane is scrolled up from its end.
    pub(crate) pages_up: usize,
    /// The pane that has the screen to itself.
    pub(crate) zoom: Option<Pane>,
    pub(crate) page: Option<Page>,
    pub(crate) prompt: Option<Prompt>,
    pub(crate) notice: Option<Notice>,
    pub(crate) has_quit: bool,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Pane {
    Source,
    Picture,
    Output,
}

/// A text that covers the panes.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Page {
    Help,
    /// The language's instructions.
    Card,
}

/// An answer to the last key, which the next key clears.
pub(crate) enum Notice {
    Message(String),
    NotReloaded(Box<Report>),
}

impl<'a> App<'a> {
    pub(crate) fn new(mut setup: Setup<'a>) -> Result<Self, Error> {
        let run = setup.load()?;
        let mut timeline = Timeline::new(run, Input::default(), setup.options.max_memory);
        for breakpoint in &setup.breakpoints {
            timeline.add_breakpoint(breakpoint).map_err(|cause| {
                let message = format!("cannot break at {breakpoint}: {cause}");
                Failure::new(FailureKind::Usage, Diagnostic::error(message).into())
            })?;
        }
        if let Some(reader) = setup.input.take() {
            *timeline.input_mut() = Input::given(reader).map_err(Error::Input)?;
        }
        Ok(Self {
            timeline,
            setup,
            motion: None,
            speed: Speed::DEFAULT,
            cursor: None,
            pages_up: 0,
            zoom: None,
            page: None,
            prompt: None,
            notice: None,
            has_quit: false,
        })
    }

    pub(crate) fn into_run(self) -> Run {
        self.timeline.into_run()
    }

    pub(crate) fn press(&mut self, key: KeyEvent, now: Instant) {
        self.notice = None;
        let action = Action::of(key);
        // Arrows add up without it, so one that is held down never falls behind.
        if !matches!(action, Some(Action::Step | Action::StepBack)) {
            self.finish_short_replay(now);
        }
        if let Some(prompt) = self.prompt.take() {
            return self.type_at(prompt, key, now);
        }
        match (self.page.take(), action) {
            (Some(_), Some(Action::Cancel | Action::PlayOrPause)) | (_, None) => {}
            (Some(page), Some(Action::Show(wanted))) if page == wanted => {}
            (_, Some(action)) => self.act(action, now),
        }
    }

    /// Pasted text is never taken for commands.
    pub(crate) fn paste(&mut self, text: &str) {
        if let Some(prompt) = &mut self.prompt {
            prompt.paste(text);
        }
    }

    fn act(&mut self, action: Action, now: Instant) {
        match action {
            Action::Step => self.step_by(1, now),
            Action::StepBack => self.step_by(-1, now),
            Action::Forward(until) => self.start_seek(Seek::forward(until), now),
            Action::Backward(until) => {
                self.start_seek(Seek::backward(until, self.intended_step()), now);
            }
            Action::ToStart => self.start_seek(Seek::to(0), now),
            Action::ToEnd => self.start_seek(Seek::TO_END, now),
            Action::AskForStep => {
                self.pause();
                self.prompt = Some(Prompt::new(Question::Step));
            }
            Action::PlayOrPause => self.play_or_pause(now),
            Action::Faster => self.change_speed(1, now),
            Action::Slower => self.change_speed(-1, now),
            Action::Cancel if self.motion.is_some() => self.pause(),
            Action::Cancel => {
                self.reset_view();
                self.zoom = None;
            }
            Action::Restart => {
                self.reset_view();
                self.timeline.restart();
            }
            Action::Reload => self.reload(),
            Action::Cursor(movement) => {
                self.zoom = self.zoom.filter(|&pane| pane == Pane::Source);
                self.cursor = self.focus();
                if let Some(cursor) = &mut self.cursor {
                    cursor.go(movement, self.timeline.state().run().sources());
                }
            }
            Action::BreakHere => self.toggle_breakpoint(Cursor::breakpoint),
            Action::BreakOnLine => self.toggle_breakpoint(Cursor::line_breakpoint),
            Action::ClearBreakpoints => {
                self.timeline.clear_breakpoints();
                self.notify("all breakpoints are cleared");
            }
            Action::ScrollUp => self.pages_up += 1,
            Action::ScrollDown => self.pages_up = self.pages_up.saturating_sub(1),
            Action::Zoom => {
                self.zoom = match self.zoom {
                    None => Some(Pane::Picture),
                    Some(Pane::Picture) => Some(Pane::Source),
                    Some(Pane::Source) => Some(Pane::Output),
                    Some(Pane::Output) => None,
                };
            }
            Action::Show(page) => self.page = Some(page),
            Action::Quit => self.has_quit = true,
        }
    }

    /// The place that the source pane shows.
    pub(crate) fn focus(&self) -> Option<Cursor> {
        self.cursor.clone().or_else(|| Cursor::at_instruction(self.timeline.state()))
    }

    /// Stops, and undoes all scrolling, so that the screen depends on the step alone.
    fn reset_view(&mut self) {
        (self.motion, self.cursor, self.pages_up) = (None, None, 0);
    }

    fn toggle_breakpoint(&mut self, at: fn(&Cursor) -> Breakpoint) {
        let Some(cursor) = self.focus() else { return };
        let run = self.timeline.state().run();
        if self.cursor.is_none() && run.machine().position().is_none() {
            return self.notify("choose a place for the breakpoint first, with ↑ ↓ h l");
        }
        if let Err(cause) = self.timeline.toggle_breakpoint(&at(&cursor)) {
            self.notify(format!("cannot break here: {cause}"));
        }
    }

    fn reload(&mut self) {
        self.reset_view();
        let run = match self.setup.load() {
            Ok(run) => run,
            Err(failure) => {
                self.notice = Some(Notice::NotReloaded(failure.report));
                return;
            }
        };
        match self.timeline.reload(run) {
            0 => self.notify("reloaded"),
            lost => {
                let lost = hint::count(lost, "breakpoint");
                self.notify(format!("reloaded, without {lost} that the new text has no place for"));
            }
        }
    }

    fn notify(&mut self, text: impl Into<String>) {
        self.notice = Some(Notice::Message(text.into()));
    }
}
