//! Tally, a toy language with one number: `+` adds one, `*` squares it and `.` prints it.

use std::rc::Rc;

use esorun_core::Language;
use esorun_core::diagnostic::Diagnostic;
use esorun_core::int::Int;
use esorun_core::io::Io;
use esorun_core::load::{LoadError, Loader};
use esorun_core::machine::{Budget, Field, Machine, Stop};
use esorun_core::source::Span;
use esorun_core::store::MeteredVec;
use esorun_core::view::{View, Window};

pub(crate) struct Tally;

impl Language for Tally {
    fn name(&self) -> &'static str {
        "tally"
    }

    fn title(&self) -> &'static str {
        "Tally"
    }

    fn extensions(&self) -> &'static [&'static str] {
        &["tally"]
    }

    fn card(&self) -> &'static str {
        "+ add one   * square   . print\n"
    }

    fn load(&self, loader: &mut Loader<'_>) -> Result<Box<dyn Machine>, LoadError> {
        let code = loader.code();
        let mut program = MeteredVec::new();
        for (offset, c) in code.text().char_indices().filter(|(_, c)| !c.is_whitespace()) {
            let span = code.position(offset).span(c.len_utf8());
            if !"+*.".contains(c) {
                let error = Diagnostic::error(format!("`{c}` is no instruction"));
                return Err(LoadError::rejected(error.at(span, "expected `+`, `*` or `.`")));
            }
            program.push((c, span))?;
        }
        Ok(Box::new(Counter { program: Rc::new(program), next: 0, tally: Int::ZERO }))
    }
}

#[derive(Clone)]
struct Counter {
    program: Rc<MeteredVec<(char, Span)>>,
    next: usize,
    tally: Int,
}

impl Machine for Counter {
    fn run(&mut self, budget: &mut Budget, io: &mut Io) -> Result<(), Stop> {
        budget.each_step(|| {
            match self.program.get(self.next).ok_or(Stop::Finished)? {
                ('+', _) => self.tally = self.tally.plus(&1.into())?,
                ('*', _) => self.tally = self.tally.times(&self.tally)?,
                _ => io.output.int(&self.tally)?,
            }
            self.next += 1;
            Ok(())
        })
    }

    fn is_over(&self) -> bool {
        self.next == self.program.len()
    }

    fn position(&self) -> Option<Span> {
        self.program.get(self.next).map(|&(_, span)| span)
    }

    fn instruction(&self) -> String {
        self.program.get(self.next).map(|&(c, _)| c).into_iter().collect()
    }

    fn state(&self) -> Vec<Field> {
        vec![Field::text("tally", self.tally.preview())]
    }

    fn view(&self, window: Window) -> View {
        let mut view = View::new(window);
        view.fact("tally", self.tally.preview());
        view
    }
}
