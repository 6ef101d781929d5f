//! Reads keys on a thread of their own, so that one can interrupt a step that takes long.

use std::collections::VecDeque;
use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::{Arc, Condvar, Mutex, MutexGuard, PoisonError};
use std::time::{Duration, Instant};
use std::{io, thread};

use ratatui::crossterm::event::{self, Event, KeyEventKind, MouseEventKind};

use crate::app::{Action, MAX_KEY_DELAY, is_control};

const TICK: Duration = Duration::from_millis(50);

pub(super) struct Events(Arc<SharedQueue>);

struct SharedQueue {
    queue: Mutex<Queue>,
    arrival: Condvar,
    /// Raised and lowered only under the lock, so never after its key has been taken.
    interrupt: Arc<AtomicBool>,
}

#[derive(Default)]
struct Queue {
    events: VecDeque<io::Result<Event>>,
    /// Since when an urgent event has waited without any being taken.
    stalled_since: Option<Instant>,
}

impl Events {
    pub(super) fn open(interrupt: Arc<AtomicBool>) -> io::Result<Self> {
        // The first poll begins to listen for resizes, and must come before the first frame.
        event::poll(Duration::ZERO)?;
        let shared =
            Arc::new(SharedQueue { queue: Mutex::default(), arrival: Condvar::new(), interrupt });
        let weak = Arc::downgrade(&shared);
        // It is not joined, because a read from a terminal that has gone may never return.
        thread::Builder::new().spawn(move || {
            while let event = read()
                && let Some(shared) = weak.upgrade()
            {
                let has_failed = matches!(event, Some(Err(_)));
                shared.deliver(event, Instant::now());
                if has_failed {
                    break;
                }
            }
        })?;
        Ok(Self(shared))
    }

    /// The next event, if one comes within `timeout`. It lowers the interrupt.
    pub(super) fn next(&self, timeout: Duration) -> io::Result<Option<Event>> {
        let waited = (self.0.arrival)
            .wait_timeout_while(self.0.lock(), timeout, |queue| queue.events.is_empty());
        let (mut queue, _) = waited.unwrap_or_else(PoisonError::into_inner);
        queue.stalled_since = None;
        self.0.interrupt.store(false, Ordering::SeqCst);
        queue.events.pop_front().transpose()
    }
}

impl SharedQueue {
    fn lock(&self) -> MutexGuard<'_, Queue> {
        self.queue.lock().unwrap_or_else(PoisonError::into_inner)
    }

    fn deliver(&self, event: Option<io::Result<Event>>, now: Instant) {
        let mut queue = self.lock();
        queue.events.extend(event);
        if queue.events.iter().any(is_urgent)
            && now - *queue.stalled_since.get_or_insert(now) >= MAX_KEY_DELAY
        {
            self.interrupt.store(true, Ordering::SeqCst);
        }
        self.arrival.notify_one();
    }
}

/// An event, unless none comes within a tick.
fn read() -> Option<io::Result<Event>> {
    let event = event::poll(TICK).and_then(|is_ready| is_ready.then(event::read).transpose());
    match event.transpose()? {
        Ok(Event::Key(key)) if key.kind == KeyEventKind::Release => None,
        Ok(Event::Mouse(mouse))
            if matches!(
                mouse.kind,
                MouseEventKind::Moved | MouseEventKind::Drag(_) | MouseEventKind::Up(_)
            ) =>
        {
            None
        }
        event => Some(event),
    }
}

fn is_urgent(event: &io::Result<Event>) -> bool {
    match event {
        Ok(Event::Key(key)) => match Action::of(*key) {
            Some(action) => !action.can_wait(),
            None => is_control(*key, 'c') || is_control(*key, 'z'),
        },
        Ok(_) => false,
        Err(_) => true,
    }
}

#[cfg(test)]
mod tests {
    use std::sync::atomic::Ordering;
    use std::sync::{Arc, Condvar, Mutex};
    use std::time::{Duration, Instant};

    use ratatui::crossterm::event::{Event, KeyCode};

    use super::{Events, SharedQueue};
    use crate::app::MAX_KEY_DELAY;

    #[test]
    fn only_an_urgent_key_that_is_kept_waiting_interrupts() {
        let (queue, arrival, interrupt) = (Mutex::default(), Condvar::new(), Arc::default());
        let events = Events(Arc::new(SharedQueue { queue, arrival, interrupt }));
        let is_raised = || events.0.interrupt.load(Ordering::SeqCst);
        let key = |code: KeyCode| Event::Key(code.into());
        let start = Instant::now();

        events.0.deliver(Some(Ok(key(KeyCode::Right))), start);
        events.0.deliver(None, start + MAX_KEY_DELAY);
        events.0.deliver(Some(Ok(key(KeyCode::Esc))), start + MAX_KEY_DELAY);
        assert!(!is_raised());
        events.0.deliver(None, start + 2 * MAX_KEY_DELAY);
        assert!(is_raised());

        assert_eq!(events.next(Duration::ZERO).unwrap(), Some(key(KeyCode::Right)));
        assert!(!is_raised());
        events.0.deliver(None, start + 3 * MAX_KEY_DELAY);
        events.0.deliver(None, start + 4 * MAX_KEY_DELAY);
        assert!(is_raised(), "the urgent key is still waiting");
    }
}
