//! The debugger's state, and how keys change it. Nothing here touches the terminal.

mod breakpoints;
mod cursor;
mod files;
mod keys;
mod mouse;
mod playback;
mod prompt;

use std::time::Instant;

use esorun_core::report::Report;
use esorun_core::{Language, Run, hint};
use esorun_timeline::{Input, Seek, Timeline, Until};
use ratatui::crossterm::event::KeyEvent;

pub(crate) use cursor::Cursor;
pub(crate) use keys::{Action, is_control};
pub(crate) use mouse::{ScreenAreas, SourceAreas};
pub(crate) use playback::{MAX_KEY_DELAY, Playback, PlaybackMode, Speed};
pub(crate) use prompt::{Prompt, Question};

use crate::{Error, Setup};
use files::LoadedFiles;

/// A session: the run, and what the user has done to the screen.
pub struct App<'a> {
    pub(crate) setup: Setup<'a>,
    pub(crate) language: &'a dyn Language,
    /// The run, with its history.
    pub timeline: Timeline,
    pub(crate) files: LoadedFiles,
    pub(crate) playback: Option<Playback>,
    pub(crate) speed: Speed,
    /// Without one, the source pane follows the current instruction.
    pub(crate) cursor: Option<Cursor>,
    /// The rows by which the output pane is scrolled up from its end.
    pub output_scroll: usize,
    /// The rows by which the stack pane is scrolled down from the innermost frame.
    pub(crate) stack_scroll: usize,
    pub(crate) map: ScreenAreas,
    /// The pane that has the screen to itself.
    pub(crate) zoom: Option<Pane>,
    pub(crate) page: Option<Page>,
    pub(crate) prompt: Option<Prompt>,
    pub(crate) notice: Option<Notice>,
    /// Whether the user has asked to leave.
    pub has_quit: bool,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Pane {
    Source,
    Picture,
    Output,
    Stack,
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
    /// Loads the program, and pauses at step 0.
    pub fn new(setup: Setup<'a>) -> Result<Self, Error> {
        let (language, run) = setup.load()?;
        let mut app = Self {
            setup,
            language,
            files: LoadedFiles::of(&run),
            timeline: Timeline::new(language, run, Input::default()),
            playback: None,
            speed: Speed::DEFAULT,
            cursor: None,
            output_scroll: 0,
            stack_scroll: 0,
            map: ScreenAreas::default(),
            zoom: None,
            page: None,
            prompt: None,
            notice: None,
            has_quit: false,
        };
        // Before the input, which may be slow to come.
        app.set_first_breakpoints()?;
        if let Some(reader) = app.setup.input.take() {
            *app.timeline.input_mut() = Input::given(reader).map_err(Error::Input)?;
        }
        Ok(app)
    }

    pub(crate) fn into_run(self) -> Run {
        self.timeline.into_run()
    }

    /// Acts on a key. A move that it starts is made by [`Self::work`].
    pub fn press(&mut self, key: KeyEvent, now: Instant) {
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
    pub fn paste(&mut self, text: &str) {
        if let Some(prompt) = &mut self.prompt {
            prompt.paste(text);
        }
    }

    /// Looks for changes on disk, and tells whether that may have changed the screen.
    pub fn poll_files(&mut self) -> bool {
        self.files.poll()
    }

    fn act(&mut self, action: Action, now: Instant) {
        match action {
            Action::Step => self.step_by(1, now),
            Action::StepBack => self.step_by(-1, now),
            Action::Forward(Until::StepOut) | Action::Backward(Until::StepOut)
                if self.playback.is_none()
                    && self.timeline.state().run().machine().depth() == 0 =>
            {
                self.notify("there is no call or loop to step out of");
            }
            Action::Forward(until) => {
                self.start_seek(Seek::forward(until, self.intended_step()), now)
            }
            Action::Backward(until) => {
                self.start_seek(Seek::backward(until, self.intended_step()), now);
            }
            Action::ToStart => self.start_seek(Seek::to(0), now),
            Action::ToEnd => self.start_seek(Seek::TO_END, now),
            Action::AskForStep => self.ask(Question::Step),
            Action::AskForBreakpoint => self.ask(Question::Breakpoint),
            Action::AskForWatch => self.ask(Question::Watch),
            Action::PlayOrPause => self.play_or_pause(now),
            Action::Faster => self.change_speed(1, now),
            Action::Slower => self.change_speed(-1, now),
            Action::Cancel if self.playback.is_some() => self.pause(),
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
            Action::BreakHere => self.toggle_at_cursor(Cursor::breakpoint),
            Action::BreakOnLine => self.toggle_at_cursor(Cursor::line_breakpoint),
            Action::ClearBreakpoints => {
                self.timeline.clear_breakpoints();
                self.notify("all breakpoints are cleared");
            }
            Action::ScrollUp => self.scroll_by_pages(-1),
            Action::ScrollDown => self.scroll_by_pages(1),
            Action::Zoom => {
                self.zoom = match self.zoom {
                    None => Some(Pane::Picture),
                    Some(Pane::Picture) => Some(Pane::Source),
                    Some(Pane::Source) => Some(Pane::Output),
                    Some(Pane::Output | Pane::Stack) => None,
                };
            }
            Action::ShowStack => self.zoom = Some(Pane::Stack).filter(|&s| self.zoom != Some(s)),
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
        (self.playback, self.cursor, self.output_scroll, self.stack_scroll) = (None, None, 0, 0);
    }

    fn ask(&mut self, question: Question) {
        self.pause();
        self.prompt = Some(Prompt::new(question));
    }

    fn scroll_by_pages(&mut self, pages: isize) {
        let pane = if self.zoom == Some(Pane::Stack) { Pane::Stack } else { Pane::Output };
        self.scroll(pane, pages * self.map.rows_of(pane));
    }

    fn reload(&mut self) {
        self.reset_view();
        let (language, run) = match self.setup.load() {
            Ok(loaded) => loaded,
            Err(failure) => {
                self.notice = Some(Notice::NotReloaded(failure.report));
                return;
            }
        };
        (self.language, self.files) = (language, LoadedFiles::of(&run));
        let lost = self.timeline.reload(language, run);
        let mut message = "reloaded".to_owned();
        if !lost.is_empty() {
            let count = hint::count(lost.len(), "breakpoint");
            message +=
                &format!(", without {count} whose code is gone: {}", hint::list(&lost, "and"));
        }
        if self.timeline.input().is_typed() {
            message += "; the input that you typed is kept, and r forgets it";
        }
        self.notify(message);
    }

    fn notify(&mut self, text: impl Into<String>) {
        self.notice = Some(Notice::Message(text.into()));
    }
}
