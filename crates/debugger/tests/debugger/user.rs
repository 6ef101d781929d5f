//! Someone at the keyboard of a test terminal, with a clock that only the test moves.

use std::path::Path;
use std::rc::Rc;
use std::time::{Duration, Instant};
use std::{fs, io};

use esorun_core::{Includes, Language, Run, Source, escape};
use esorun_debugger::{App, Error, Setup, draw};
use esorun_timeline::Seek;
use ratatui::Terminal;
use ratatui::backend::TestBackend;
use ratatui::buffer::Buffer;
use ratatui::crossterm::event::{KeyCode, KeyEvent, KeyModifiers, MouseEvent, MouseEventKind};
use ratatui::style::Modifier;
use tempfile::TempDir;

use crate::toy::Toy;

/// A program, and the way in which the debugger is started on it.
pub(crate) struct Start {
    pub(crate) setup: Setup<'static>,
    folder: Rc<TempDir>,
}

pub(crate) struct User {
    pub(crate) app: App<'static>,
    folder: Rc<TempDir>,
    now: Instant,
    size: (u16, u16),
}

pub(crate) fn toy(source: &str) -> Start {
    program(&Toy, source)
}

pub(crate) fn program(language: &'static dyn Language, source: &str) -> Start {
    let folder = Rc::new(TempDir::new().unwrap());
    let base = folder.path().to_owned();
    let mut setup = Setup::new(language, move |options| {
        Run::load(language, Source::open(&base, Path::new("main"), None)?, options)
    });
    setup.options.includes = Includes::Files { base: folder.path().into(), dirs: Vec::new() };
    Start { setup, folder }.file("main", source)
}

impl Start {
    pub(crate) fn file(self, name: &str, text: &str) -> Self {
        fs::write(self.folder.path().join(name), text).unwrap();
        self
    }

    pub(crate) fn with(mut self, change: impl FnOnce(&mut Setup<'static>)) -> Self {
        change(&mut self.setup);
        self
    }

    pub(crate) fn input(self, input: impl Into<Vec<u8>>) -> Self {
        self.with(|setup| setup.input = Some(Box::new(io::Cursor::new(input.into()))))
    }

    pub(crate) fn breaking_at(self, place: &str) -> Self {
        self.with(|setup| setup.breakpoints.push(place.parse().unwrap()))
    }

    pub(crate) fn try_open(self) -> Result<User, Error> {
        let app = App::new(self.setup)?;
        Ok(User { app, folder: self.folder, now: Instant::now(), size: (60, 12) })
    }

    pub(crate) fn open(self) -> User {
        self.try_open().unwrap()
    }
}

impl User {
    pub(crate) fn resize(&mut self, columns: u16, rows: u16) -> &mut Self {
        self.size = (columns, rows);
        self
    }

    /// Presses each of `keys`, and waits for the debugger after each.
    pub(crate) fn press(&mut self, keys: &str) -> &mut Self {
        for key in keys.chars() {
            self.tap(key).settle();
        }
        self
    }

    /// Presses a key without waiting.
    pub(crate) fn tap(&mut self, key: char) -> &mut Self {
        let event = match key {
            '→' => KeyCode::Right.into(),
            '←' => KeyCode::Left.into(),
            '↑' => KeyCode::Up.into(),
            '↓' => KeyCode::Down.into(),
            '⇱' => KeyCode::Home.into(),
            '⇲' => KeyCode::End.into(),
            '⇞' => KeyCode::PageUp.into(),
            '⇟' => KeyCode::PageDown.into(),
            '⌫' => KeyCode::Backspace.into(),
            '⎋' => KeyCode::Esc.into(),
            '\n' => KeyCode::Enter.into(),
            '\t' => KeyCode::Tab.into(),
            '␄' => KeyEvent::new(KeyCode::Char('d'), KeyModifiers::CONTROL),
            _ => KeyCode::Char(key).into(),
        };
        // As in a terminal, the user has seen a frame first.
        if matches!(key, '⇞' | '⇟') {
            self.buffer();
        }
        self.app.press(event, self.now);
        self
    }

    /// Uses the mouse on the screen as it is now.
    pub(crate) fn mouse(&mut self, kind: MouseEventKind, column: u16, row: u16) -> &mut Self {
        self.buffer();
        self.app.use_mouse(MouseEvent { kind, column, row, modifiers: KeyModifiers::NONE });
        self
    }

    /// Lets the debugger do one slice of work.
    pub(crate) fn work_once(&mut self) -> &mut Self {
        self.app.work(self.now);
        self
    }

    pub(crate) fn settle(&mut self) -> &mut Self {
        while self.app.is_busy(self.now) {
            self.work_once();
        }
        self
    }

    pub(crate) fn wait(&mut self, millis: u64) -> &mut Self {
        self.now += Duration::from_millis(millis);
        self.settle()
    }

    /// Makes it seem that the run took long to get here, so that it takes a checkpoint.
    pub(crate) fn checkpoint(&mut self) -> &mut Self {
        let (mut stay, mut time) = (Seek::to(self.step()), Duration::ZERO);
        self.app.timeline.work(&mut stay, Duration::ZERO, || {
            time += Duration::from_secs(10);
            time
        });
        self
    }

    /// Leaves the timeline at step 0, as a replay does that has only just begun.
    pub(crate) fn rewind(&mut self) {
        self.app.timeline.work(&mut Seek::to(0), Duration::ZERO, Duration::default);
    }

    pub(crate) fn edit(&mut self, source: &str) -> &mut Self {
        fs::write(self.folder.path().join("main"), source).unwrap();
        self.app.poll_files();
        self
    }

    pub(crate) fn step(&self) -> u64 {
        self.app.timeline.steps()
    }

    pub(crate) fn output(&self) -> String {
        String::from_utf8_lossy(self.app.timeline.state().output().tail()).into_owned()
    }

    pub(crate) fn buffer(&mut self) -> Buffer {
        let mut terminal = Terminal::new(TestBackend::new(self.size.0, self.size.1)).unwrap();
        terminal.draw(|frame| draw(frame, &mut self.app)).unwrap();
        terminal.backend().buffer().clone()
    }

    /// The screen as text, with what is in reverse video between `«` and `»`.
    pub(crate) fn screen(&mut self) -> String {
        let mut text = String::new();
        for row in self.buffer().content.chunks(self.size.0.into()) {
            let (mut line, mut column) = (String::new(), 0);
            while let Some(cell) = row.get(column) {
                line += &match cell.modifier.contains(Modifier::REVERSED) {
                    true => format!("«{}»", cell.symbol()),
                    false => cell.symbol().to_owned(),
                };
                column += escape::width(cell.symbol()).max(1);
            }
            text += line.replace("»«", "").trim_end();
            text.push('\n');
        }
        text
    }

    #[track_caller]
    pub(crate) fn sees(&mut self, text: &str) -> &mut Self {
        let screen = self.screen();
        assert!(screen.contains(text), "`{text}` is not on the screen:\n{screen}");
        self
    }
}
