//! Raw mode and the alternate screen, undone on every way out.

use std::io::{self, BufWriter, Stdout};
use std::mem::ManuallyDrop;
use std::sync::atomic::{AtomicBool, Ordering};
use std::time::{Duration, Instant};
use std::{panic, thread};

use esorun_process::Blocking;
use ratatui::Terminal;
use ratatui::backend::CrosstermBackend;
use ratatui::crossterm::event::{
    DisableBracketedPaste, DisableMouseCapture, EnableBracketedPaste, EnableMouseCapture,
};
use ratatui::crossterm::terminal::{self, EnterAlternateScreen, LeaveAlternateScreen};
use ratatui::crossterm::{cursor, execute};

use crate::app::App;
use crate::{Error, screen};

/// Room for a whole frame, so that it appears at once.
const FRAME_BYTES: usize = 1 << 16;

/// Whether the terminal needs restoring. Leaving the alternate screen twice would move the cursor.
static IS_ENTERED: AtomicBool = AtomicBool::new(false);

pub(super) struct FullScreen {
    /// Never dropped: it would complain on standard error, and panic, if the terminal had gone.
    terminal: ManuallyDrop<Terminal<CrosstermBackend<BufWriter<Blocking<Stdout>>>>>,
    last_frame: Instant,
}

impl FullScreen {
    pub(super) fn open() -> Result<Self, Error> {
        let backend = CrosstermBackend::new(BufWriter::with_capacity(FRAME_BYTES, stdout()));
        let terminal = ManuallyDrop::new(Terminal::new(backend)?);
        let full_screen = Self { terminal, last_frame: Instant::now() };
        restore_before_a_panic_is_shown();
        // With standard input redirected, this is where a missing keyboard shows.
        enter().map_err(|_| Error::NoTerminal)?;
        Ok(full_screen)
    }

    pub(super) fn draw(&mut self, app: &mut App<'_>) -> io::Result<()> {
        self.terminal.draw(|frame| screen::draw(frame, app))?;
        self.last_frame = Instant::now();
        Ok(())
    }

    pub(super) fn since_last_frame(&self) -> Duration {
        self.last_frame.elapsed()
    }

    /// Goes to the background, as Ctrl-Z does outside raw mode, until the shell resumes it.
    #[cfg(unix)]
    pub(super) fn suspend(&mut self) -> io::Result<()> {
        restore();
        signal_hook::low_level::raise(signal_hook::consts::SIGTSTP)?;
        enter()?;
        // This clears the screen, and makes the next frame draw all of it.
        let size = self.terminal.size()?;
        self.terminal.resize(size.into())
    }
}

impl Drop for FullScreen {
    fn drop(&mut self) {
        restore();
    }
}

fn stdout() -> Blocking<Stdout> {
    Blocking(io::stdout())
}

fn enter() -> io::Result<()> {
    terminal::enable_raw_mode()?;
    IS_ENTERED.store(true, Ordering::SeqCst);
    // Some terminals lack this, and then a paste comes as keys.
    _ = execute!(stdout(), EnableBracketedPaste);
    _ = execute!(stdout(), EnableMouseCapture);
    execute!(stdout(), EnterAlternateScreen, terminal::Clear(terminal::ClearType::All))
}

/// Undoes as much as it can. A failure means that the terminal has gone.
fn restore() {
    if IS_ENTERED.swap(false, Ordering::SeqCst) {
        _ = execute!(stdout(), DisableMouseCapture);
        _ = execute!(stdout(), DisableBracketedPaste);
        _ = execute!(stdout(), LeaveAlternateScreen, cursor::Show);
        _ = terminal::disable_raw_mode();
    }
}

/// The message would be lost with the alternate screen if unwinding were left to do it.
fn restore_before_a_panic_is_shown() {
    let (show, owner) = (panic::take_hook(), thread::current().id());
    panic::set_hook(Box::new(move |info| {
        if thread::current().id() == owner {
            restore();
        }
        show(info);
    }));
}
