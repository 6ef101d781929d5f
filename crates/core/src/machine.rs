//! The interface between a language's interpreter and everything that drives one.

use crate::io::Io;
use crate::meter::work;
use crate::source::Span;
pub use crate::stop::Stop;
use crate::view::{View, Window};

/// A program in the middle of running.
///
/// Between steps, all work that costs no step is done, and the machine stands on its
/// next instruction. No method panics or recurses on the depth of the program's data, and all
/// but [`Machine::run`] take a time that does not grow with the state.
pub trait Machine: CloneMachine {
    /// Takes steps while `budget` lasts, usually through [`Budget::each_step`].
    ///
    /// After [`Stop::NeedsInput`] nothing has changed, and the same step is tried again. After
    /// any other [`Stop`] the machine is only looked at, and [`Machine::position`] still names
    /// the instruction that failed.
    fn run(&mut self, budget: &mut Budget, io: &mut Io) -> Result<(), Stop>;

    /// Whether nothing is left to run, so that a program of exactly the allowed steps ends well.
    fn is_over(&self) -> bool;

    /// Where the next instruction was written, unless the program made it.
    fn position(&self) -> Option<Span>;

    /// The next instruction as it is written, cut short if it is long.
    fn instruction(&self) -> String;

    /// The few facts that matter for a line of a trace: always the same names, in one order.
    fn state(&self) -> Vec<Field>;

    /// A picture of the state that fits `window`.
    fn view(&self, window: Window) -> View;

    /// That picture for a run that will go on, where it differs: it shows nothing as final.
    fn paused_view(&self, window: Window) -> View {
        self.view(window)
    }

    /// Facts about the step just taken that [`Machine::state`] no longer shows. They need only be
    /// right when steps are taken one at a time.
    fn last_step(&self) -> Vec<Field> {
        Vec::new()
    }

    /// The number of calls and loops that the next instruction is inside. Stepping over goes on
    /// until it is no greater, and stepping out until it is less.
    fn depth(&self) -> usize {
        0
    }

    /// The innermost `most` of those calls and loops, the innermost first.
    fn frames(&self, _most: usize) -> Vec<Frame> {
        Vec::new()
    }
}

/// A call or a loop that is running.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Frame {
    /// What is running, such as a macro's name, cut short and escaped.
    pub name: String,
    /// Where it was called or entered, unless the program made that instruction.
    pub site: Option<Span>,
}

impl Frame {
    /// A frame for `name`, entered at `site`.
    pub fn new(name: impl Into<String>, site: impl Into<Option<Span>>) -> Self {
        Self { name: name.into(), site: site.into() }
    }
}

/// Lets a boxed [`Machine`] be cloned. Every machine that is [`Clone`] has it.
pub trait CloneMachine {
    /// A machine that goes on exactly as this one would.
    fn clone_machine(&self) -> Box<dyn Machine>;
}

impl<M: Machine + Clone + 'static> CloneMachine for M {
    fn clone_machine(&self) -> Box<dyn Machine> {
        Box::new(self.clone())
    }
}

impl Clone for Box<dyn Machine> {
    fn clone(&self) -> Self {
        (**self).clone_machine()
    }
}

/// The steps that one call of [`Machine::run`] may take.
#[derive(Debug)]
pub struct Budget {
    granted: u64,
    used: u64,
}

impl Budget {
    pub(crate) fn new(granted: u64) -> Self {
        Self { granted, used: 0 }
    }

    pub(crate) fn used(&self) -> u64 {
        self.used
    }

    /// Calls and counts `step` until it stops, the budget is spent, or [`work::is_due`].
    #[inline(always)]
    pub fn each_step(&mut self, mut step: impl FnMut() -> Result<(), Stop>) -> Result<(), Stop> {
        let granted = self.left();
        let mut left = granted;
        while left > 0 && !work::is_due() {
            if let Err(stop) = step() {
                self.charge(granted - left + u64::from(stop.is_step()));
                return Err(stop);
            }
            left -= 1;
        }
        self.charge(granted - left);
        Ok(())
    }

    /// The steps left, for a machine with a loop of its own.
    #[inline]
    pub fn left(&self) -> u64 {
        self.granted.saturating_sub(self.used)
    }

    /// Counts steps that such a loop took.
    #[inline]
    pub fn charge(&mut self, steps: u64) {
        self.used = self.used.saturating_add(steps);
    }

    /// Counts one instruction that ended in `result`, if that makes it a step.
    #[inline]
    pub fn charge_step<T>(&mut self, result: Result<T, Stop>) -> Result<T, Stop> {
        self.charge(u64::from(result.as_ref().err().is_none_or(Stop::is_step)));
        result
    }
}

/// One named fact about a machine's state.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Field {
    /// The name, in lower case.
    pub name: &'static str,
    /// The value.
    pub value: FieldValue,
}

impl Field {
    /// A number, such as an index or a depth.
    pub fn number(name: &'static str, value: impl TryInto<i64>) -> Self {
        let value = FieldValue::Number(value.try_into().unwrap_or(i64::MAX));
        Self { name, value }
    }

    /// A short text, such as the preview of a value.
    pub fn text(name: &'static str, value: impl Into<String>) -> Self {
        let value = FieldValue::Text(value.into());
        Self { name, value }
    }
}

/// The value of a [`Field`].
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum FieldValue {
    /// A number.
    Number(i64),
    /// A text.
    Text(String),
}
