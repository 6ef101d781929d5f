//! The real terminal: taking it over, the loop of keys, work and frames, and giving it back.

mod events;
mod full_screen;

use std::ffi::c_int;
use std::io::{self, IsTerminal};
use std::sync::Arc;
use std::sync::atomic::AtomicBool;
use std::time::{Duration, Instant};

use esorun_process::signals::{self, Signals};
use ratatui::crossterm::event::Event;
use ratatui::crossterm::style;
use signal_hook::{consts, low_level};

use crate::Error;
use crate::app::{App, is_control};
use events::Events;
use full_screen::FullScreen;

/// How long to wait for a key while playing, and while paused.
const PLAY_TICK: Duration = Duration::from_millis(10);
const IDLE_TICK: Duration = Duration::from_millis(100);
/// The time between frames while there is work to do. A short replay is never seen.
const BUSY_FRAME: Duration = Duration::from_millis(100);

/// The time between two checks for files that have changed.
const FILE_CHECK: Duration = Duration::from_millis(500);

/// The signals that are put off until the terminal has been restored.
#[cfg(unix)]
const FATAL: &[c_int] = &[consts::SIGINT, consts::SIGTERM, consts::SIGHUP, consts::SIGQUIT];
#[cfg(not(unix))]
const FATAL: &[c_int] = signals::STOP;

pub(crate) fn is_present() -> bool {
    io::stdout().is_terminal()
}

/// Shows `app` until the user quits. Keys and signals raise `interrupt` to end a slow step.
pub(crate) fn run(app: &mut App<'_>, interrupt: Arc<AtomicBool>) -> Result<(), Error> {
    let signals = Signals::default();
    signals.catch(FATAL, &[&interrupt])?;
    // The caller has weighed NO_COLOR already, and `--color always` overrides it.
    style::force_color_output(true);
    let result = FullScreen::open().and_then(|mut full_screen| {
        Ok(event_loop(app, &mut full_screen, &Events::open(interrupt)?, &signals)?)
    });
    signals.die_if_caught();
    result
}

fn event_loop(
    app: &mut App<'_>,
    full_screen: &mut FullScreen,
    events: &Events,
    signals: &Signals,
) -> io::Result<()> {
    full_screen.draw(app)?;
    let mut last_file_check = Instant::now();
    loop {
        let timeout = match app.playback {
            _ if app.is_busy(Instant::now()) => Duration::ZERO,
            Some(_) => PLAY_TICK,
            None => IDLE_TICK,
        };
        if let Some(event) = events.next(timeout)? {
            match event {
                // In raw mode these two come as keys, but a shell should still see the signal.
                Event::Key(key) if is_control(key, 'c') => low_level::raise(consts::SIGINT)?,
                #[cfg(unix)]
                Event::Key(key)
                    if is_control(key, 'z') && !signals::is_ignored(consts::SIGTSTP) =>
                {
                    full_screen.suspend()?;
                }
                Event::Key(key) => app.press(key, Instant::now()),
                Event::Mouse(event) => app.use_mouse(event),
                Event::Paste(text) => app.paste(&text),
                _ => {}
            }
            // Before the work, which may be one long step.
            full_screen.draw(app)?;
        }
        if app.has_quit || signals.is_caught() {
            return Ok(());
        }
        if last_file_check.elapsed() >= FILE_CHECK {
            last_file_check = Instant::now();
            if app.poll_files() {
                full_screen.draw(app)?;
            }
        }
        if !app.work(Instant::now()) {
            // A terminal can go away without a signal, and reading keys does not notice.
            if !is_present() {
                return Err(io::ErrorKind::NotConnected.into());
            }
        } else if !app.is_busy(Instant::now()) || full_screen.since_last_frame() >= BUSY_FRAME {
            full_screen.draw(app)?;
        }
    }
}
