//! A run that can be moved to any of its steps, forwards and backwards: the part of a debugger
//! that needs no terminal, clock or thread.
//!
//! A [`Timeline`] holds the run, its checkpoints, its input and its breakpoints. A [`Seek`] says
//! where to go, and [`Timeline::work`] goes there in slices, between which the caller can draw
//! and read keys.
//!
//! ```
//! use std::time::{Duration, Instant};
//!
//! use esorun_core::{Options, Run, Source, Warn};
//! use esorun_timeline::{Input, Progress, Seek, Timeline, Until};
//!
//! let mut options = Options::default();
//! options.warn = Warn::All;
//! let run = Run::load(&tapium::Tapium, Source::new("a.tap", "+65 .\n+ .\n"), &options)?;
//! let mut timeline = Timeline::new(&tapium::Tapium, run, Input::default());
//! timeline.add_breakpoint(&"2".parse()?)?;
//!
//! let start = Instant::now();
//! let go = |timeline: &mut Timeline, mut seek: Seek| {
//!     let slice = Duration::from_millis(15);
//!     while timeline.work(&mut seek, slice, || start.elapsed()) == Progress::Pending {}
//! };
//! go(&mut timeline, Seek::TO_END);
//! assert_eq!(timeline.state().output().tail(), b"AB");
//! go(&mut timeline, Seek::backward(Until::Breakpoint, 4));
//! assert_eq!((timeline.steps(), timeline.state().output().tail()), (2, &b"A"[..]));
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

mod breakpoint;
mod checkpoints;
mod input;
mod output;
mod search;
mod seek;
mod state;
mod timeline;

pub use breakpoint::{
    Breakpoint, BreakpointError, Breakpoints, Change, InvalidBreakpoint, fields, line_count,
};
pub use input::Input;
pub use output::Output;
pub use search::Until;
pub use seek::{Progress, Seek};
pub use state::RunState;
pub use timeline::Timeline;
