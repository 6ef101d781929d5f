//! The interface between a language's interpreter and everything that drives one.

use crate::Limit;
use crate::diagnostic::Diagnostic;
use crate::io::Io;
use crate::meter::work;
use crate::source::Span;
use crate::view::{View, Window};

/// A program in the middle of running.
///
/// Between steps a machine is *settled*: work that costs no step is done, and it stands on its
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

/// Why a machine stopped before its budget ran out.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub enum Stop {
    /// Nothing was left to run. This is not a step.
    Finished,
    /// The next instruction waits for input. This is not a step.
    NeedsInput,
    /// This step ended the program.
    Halted,
    /// This step did something that the language forbids.
    Fault(Box<Diagnostic>),
    /// This step was refused or cut short.
    Limit(Limit),
}

impl Stop {
    /// A fault, from the language's own error type.
    #[cold]
    pub fn fault(cause: impl Into<Diagnostic>) -> Self {
        Self::Fault(Box::new(cause.into()))
    }
}

impl From<Limit> for Stop {
    fn from(limit: Limit) -> Self {
        Self::Limit(limit)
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
                let counts = !matches!(stop, Stop::Finished | Stop::NeedsInput);
                self.charge(granted - left + u64::from(counts));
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
