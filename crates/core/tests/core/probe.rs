//! A language whose loading and one step are a test's own closures.

use std::sync::Arc;

use esorun_core::io::Io;
use esorun_core::load::{LoadError, Loader};
use esorun_core::machine::{Budget, Field, Machine, Stop};
use esorun_core::source::Span;
use esorun_core::view::{View, Window};
use esorun_core::{Language, Options, Run, Source};

type Load = dyn Fn(&mut Loader<'_>) -> Result<(), LoadError> + Send + Sync;
type Step = dyn Fn(&mut Io) -> Result<(), Stop> + Send + Sync;

#[derive(Clone)]
pub(crate) struct Probe {
    load: Arc<Load>,
    step: Arc<Step>,
}

impl Probe {
    pub(crate) fn loading(
        load: impl Fn(&mut Loader<'_>) -> Result<(), LoadError> + Send + Sync + 'static,
    ) -> Self {
        Self { load: Arc::new(load), step: Arc::new(|_| Err(Stop::Finished)) }
    }

    /// Repeats `step` until it stops.
    pub(crate) fn stepping(
        step: impl Fn(&mut Io) -> Result<(), Stop> + Send + Sync + 'static,
    ) -> Self {
        Self { load: Arc::new(|_| Ok(())), step: Arc::new(step) }
    }

    pub(crate) fn start(&self, options: &Options) -> Run {
        Run::load(self, Source::new("probe", ""), options).unwrap()
    }
}

impl Language for Probe {
    fn name(&self) -> &'static str {
        "probe"
    }

    fn title(&self) -> &'static str {
        "Probe"
    }

    fn extensions(&self) -> &'static [&'static str] {
        &[]
    }

    fn card(&self) -> &'static str {
        ""
    }

    fn load(&self, loader: &mut Loader<'_>) -> Result<Box<dyn Machine>, LoadError> {
        (self.load)(loader)?;
        Ok(Box::new(self.clone()))
    }
}

impl Machine for Probe {
    fn run(&mut self, budget: &mut Budget, io: &mut Io) -> Result<(), Stop> {
        budget.each_step(|| (self.step)(io))
    }

    fn is_over(&self) -> bool {
        false
    }

    fn position(&self) -> Option<Span> {
        None
    }

    fn instruction(&self) -> String {
        String::new()
    }

    fn state(&self) -> Vec<Field> {
        Vec::new()
    }

    fn view(&self, window: Window) -> View {
        View::new(window)
    }
}
