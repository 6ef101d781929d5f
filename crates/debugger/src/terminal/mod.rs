//! The real terminal: taking it over, the loop of keys, work and frames, and giving it back.

mod inbox;
mod signals;
mod takeover;

use std::io::{self, IsTerminal};
use std::sync::Arc;
use std::sync::atomic::AtomicBool;
use std::time::{Duration, Instant};

use ratatui::crossterm::event::Event;
use ratatui::crossterm::style;

use crate::Error;
use crate::app::{App, is_control};
use inbox::Inbox;
use signals::Signals;
use takeover::Takeover;

/// How long to wait for a key while playing, and while paused.
const PLAY_TICK: Duration = Duration::from_millis(10);
const IDLE_TICK: Duration = Duration::from_millis(100);
/// The time between frames while there is work to do. A short replay is never seen.
const BUSY_FRAME: Duration = Duration::from_millis(100);

pub(crate) fn is_present() -> bool {
    io::stdout().is_terminal()
}

/// Shows `app` until the user quits. Keys and signals raise `interrupt` to end a slow step.
pub(crate) fn host(app: &mut App<'_>, interrupt: Arc<AtomicBool>) -> Result<(), Error> {
    let signals = Signals::catch(&interrupt)?;
    // The caller has weighed NO_COLOR already, and `--color always` overrides it.
    style::force_color_output(true);
    let result = Takeover::open().and_then(|mut takeover| {
        Ok(converse(app, &mut takeover, &Inbox::open(interrupt)?, &signals)?)
    });
    signals.die_if_caught();
    result
}

fn converse(
    app: &mut App<'_>,
    takeover: &mut Takeover,
    inbox: &Inbox,
    signals: &Signals,
) -> io::Result<()> {
    takeover.draw(app)?;
    loop {
        let patience = match app.travel {
            _ if app.is_busy(Instant::now()) => Duration::ZERO,
            Some(_) => PLAY_TICK,
            None => IDLE_TICK,
        };
        if let Some(event) = inbox.next(patience)? {
            match event {
                Event::Key(key) if is_control(key, 'c') => signals.pretend_interrupt(),
                #[cfg(unix)]
                Event::Key(key) if is_control(key, 'z') => takeover.suspend()?,
                Event::Key(key) => app.press(key, Instant::now()),
                Event::Paste(text) => app.paste(&text),
                _ => {}
            }
            // Before the work, which may be one long step.
            takeover.draw(app)?;
        }
        if app.has_quit || signals.are_caught() {
            return Ok(());
        }
        if !app.work(Instant::now()) {
            // A terminal can go away without a signal, and reading keys does not notice.
            if !is_present() {
                return Err(io::ErrorKind::NotConnected.into());
            }
        } else if !app.is_busy(Instant::now()) || takeover.since_last_frame() >= BUSY_FRAME {
            takeover.draw(app)?;
        }
    }
}
