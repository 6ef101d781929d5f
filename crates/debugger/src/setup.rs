use std::io::Read;

use esorun_core::{Failure, Language, Options, Run, Stepping, Warn};
use esorun_timeline::Breakpoint;

type Loaded<'a> = Result<(&'a dyn Language, Run), Failure>;
type Load<'a> = dyn Fn(&Options) -> Loaded<'a> + 'a;

/// What to debug, and how. Start from [`Setup::new`] and set the fields you need.
pub struct Setup<'a> {
    /// The options of the run. [`Options::timeout`] does not end it, but pauses each move forwards
    /// that takes so long. [`Options::max_memory`] also bounds the checkpoints.
    pub options: Options,
    /// All of the program's input, which is read at the start. By default the user types it.
    pub input: Option<Box<dyn Read + 'a>>,
    /// The breakpoints to begin with.
    pub breakpoints: Vec<Breakpoint>,
    /// Whether to use colour, which only ever repeats what the screen says otherwise.
    pub color: bool,
    load: Box<Load<'a>>,
}

impl<'a> Setup<'a> {
    /// A program in `language`. `load` is called at the start, and whenever the user reloads.
    pub fn new(
        language: &'a dyn Language,
        load: impl Fn(&Options) -> Result<Run, Failure> + 'a,
    ) -> Self {
        Self::with_loader(move |options| Ok((language, load(options)?)))
    }

    /// As [`Setup::new`], for a program whose language may be another after a reload.
    pub fn with_loader(load: impl Fn(&Options) -> Loaded<'a> + 'a) -> Self {
        Self {
            options: Options::default(),
            input: None,
            breakpoints: Vec::new(),
            color: true,
            load: Box::new(load),
        }
    }

    pub(crate) fn load(&self) -> Loaded<'a> {
        let mut options = self.options.clone();
        (options.stepping, options.warn) = (Stepping::Single, Warn::All);
        // The run's clock would go on while the user thinks.
        options.timeout = None;
        (self.load)(&options)
    }
}
