use std::rc::Rc;

use crate::diagnostic::Diagnostic;
use crate::io::Io;
use crate::load::{LoadError, Loaded, Loader, explain_limit, explain_rejection};
use crate::machine::{Budget, Machine, Stop};
use crate::meter::Meter;
use crate::report::Report;
use crate::source::Sources;
use crate::view::View;
use crate::{Failure, FailureKind, Language, Limit, Options, Source};

/// One run of one program: a machine with its input, output and limits.
///
/// A run does no I/O. It is advanced, fed and drained from outside, and a clone goes on exactly
/// as the original would.
#[derive(Clone)]
pub struct Run {
    program: Rc<LoadedProgram>,
    machine: Box<dyn Machine>,
    io: Io,
    meter: Meter,
    steps: u64,
    result: Option<Result<(), Failure>>,
}

/// The part of a run that never changes.
struct LoadedProgram {
    sources: Sources,
    options: Options,
    edition: Option<&'static str>,
    warnings: Vec<Report>,
}

/// Where a run stands after [`Run::advance`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Status {
    /// It can go on.
    Running,
    /// Its next step waits for [`Run::feed`] or [`Run::close_input`].
    NeedsInput,
    /// It is over. [`Run::failure`] tells whether it ended well.
    Ended,
}

impl Run {
    /// Parses `source`. The time limit starts now.
    pub fn load<L>(language: &L, source: Source, options: &Options) -> Result<Self, Failure>
    where
        L: Language + ?Sized,
    {
        let mut loader = Loader::new(source, options);
        let mut meter = Meter::new(options);
        let result =
            loader.configure(language).map(|()| meter.scope(|| language.load(&mut loader)));
        let Loaded { options, sources, edition, remarks } = loader.finish();
        let (kind, diagnostic) = match result {
            Ok(Ok(machine)) => {
                let io = Io::new(&options, language.default_eof());
                // Stored snapshots hold these warnings without a lint's name.
                let warnings = (remarks.into_iter().filter(|remark| !options.allows(remark.code)))
                    .map(|remark| Report::new(Diagnostic { code: None, ..remark }, &sources))
                    .collect();
                let program = Rc::new(LoadedProgram { sources, options, edition, warnings });
                return Ok(Self { program, machine, io, meter, steps: 0, result: None });
            }
            Ok(Err(LoadError::Rejected(diagnostic))) => {
                (FailureKind::Rejected, explain_rejection(*diagnostic, &sources))
            }
            Ok(Err(LoadError::Limit(limit))) => {
                (FailureKind::Limit(limit), explain_limit(limit, &options))
            }
            Err(error) => (error.kind, *error.diagnostic),
        };
        Err(Failure::new(kind, Report::new(diagnostic, &sources)))
    }

    /// Takes up to `steps` steps. It takes fewer if they are slow, so that the caller stays
    /// responsive, and may take more unless the run has
    /// [`Stepping::Single`](crate::Stepping::Single).
    pub fn advance(&mut self, steps: u64) -> Status {
        if self.result.is_some() {
            return Status::Ended;
        }
        let max_steps = self.program.options.max_steps;
        let mut budget = Budget::new(max_steps.map_or(steps, |max| steps.min(max - self.steps)));
        let stopped = self
            .meter
            .alarm()
            .check()
            .map_err(Stop::from)
            .and_then(|()| self.meter.scope(|| self.machine.run(&mut budget, &mut self.io)));
        self.io.input.shrink();
        self.steps = self.steps.saturating_add(budget.used());
        self.result = Some(match stopped {
            Ok(()) if self.machine.is_over() => Ok(()),
            Ok(()) if max_steps.is_some_and(|max| self.steps >= max) => {
                Err(self.limit_failure(Limit::Steps))
            }
            Ok(()) => return Status::Running,
            Err(Stop::NeedsInput) => return Status::NeedsInput,
            Err(Stop::Finished | Stop::Halted) => Ok(()),
            Err(Stop::Fault(diagnostic)) => Err(self.located(FailureKind::Fault, *diagnostic)),
            Err(Stop::Limit(limit)) => Err(self.limit_failure(limit)),
        });
        Status::Ended
    }

    fn limit_failure(&self, limit: Limit) -> Failure {
        let mut diagnostic = limit.explain(&self.program.options);
        if let Some(span) = self.machine.position() {
            let label = match limit {
                Limit::Memory | Limit::SystemMemory => "this needs more memory",
                _ => "the program had come this far",
            };
            diagnostic = diagnostic.at(span, label);
        }
        self.located(FailureKind::Limit(limit), diagnostic)
    }

    fn located(&self, kind: FailureKind, diagnostic: Diagnostic) -> Failure {
        Failure::new(kind, Report::new(diagnostic, self.sources()))
    }

    /// Adds to the program's input.
    pub fn feed(&mut self, bytes: &[u8]) {
        self.io.input.feed(bytes);
    }

    /// Says that no more input will come.
    pub fn close_input(&mut self) {
        self.io.input.close();
    }

    /// Whether [`Run::close_input`] was called, as [`Run::drive`] does once a read finds no more.
    pub fn is_input_closed(&self) -> bool {
        self.io.input.is_closed()
    }

    /// How many of the bytes fed the program has not read.
    pub fn unread_input(&self) -> usize {
        self.io.input.unread()
    }

    /// Hands the output since the last call to `sink`, if there is any.
    pub fn drain_output<E>(&mut self, sink: impl FnOnce(&[u8]) -> Result<(), E>) -> Result<(), E> {
        self.io.output.drain(sink)
    }

    /// The pictures that the program has drawn of itself since the last call.
    pub fn take_views(&mut self) -> Vec<View> {
        self.io.output.take_views()
    }

    /// The warnings about steps since the last call, if [`Options::warn`] asks for them.
    pub fn take_warnings(&mut self) -> Vec<Report> {
        let warnings = self.io.warnings.take().into_iter();
        warnings.map(|warning| Report::new(warning, self.sources())).collect()
    }

    /// The options, with those of the program's `#!` line.
    pub fn options(&self) -> &Options {
        &self.program.options
    }

    /// The machine, for its position and state.
    pub fn machine(&self) -> &dyn Machine {
        &*self.machine
    }

    /// The program's text and that of its includes.
    pub fn sources(&self) -> &Sources {
        &self.program.sources
    }

    /// The edition that was asked for or chosen, if the language has several.
    pub fn edition(&self) -> Option<&'static str> {
        self.program.edition
    }

    /// The warnings and notes from loading.
    pub fn warnings(&self) -> &[Report] {
        &self.program.warnings
    }

    /// The steps taken so far.
    pub fn steps(&self) -> u64 {
        self.steps
    }

    /// The most bytes that the program has held at once.
    pub fn peak_memory(&self) -> usize {
        self.meter.peak()
    }

    /// Why the run ended, if it ended badly.
    pub fn failure(&self) -> Option<&Failure> {
        self.result.as_ref()?.as_ref().err()
    }
}
