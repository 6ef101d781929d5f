//! A language that has each thing the debugger must cope with, and a picture that never changes.
//!
//! `+` counts, `.` prints the count, `"…"` prints, `,` echoes a line, `@` starts again, `!` is a
//! fault, `*` makes a `+`, `#` changes a large shared block, `~` is slow, `%path` includes, `^`
//! is warned of and `$` is rejected. `(` and `)` enter and leave a call, and `-` counts down or
//! else warns. All else is comment.

use std::cell::RefCell;
use std::rc::Rc;
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};

use esorun_core::Language;
use esorun_core::diagnostic::{Diagnostic, Level};
use esorun_core::io::Io;
use esorun_core::lint::Lint;
use esorun_core::load::{LoadError, Loader};
use esorun_core::machine::{Budget, Field, Frame, Machine, Stop};
use esorun_core::meter::work;
use esorun_core::source::{Code, Span};
use esorun_core::store::{MeteredVec, Shared};
use esorun_core::view::{View, Window};

pub(crate) const BLOCK: usize = 10_000;

const NO_EFFECT: Lint = Lint::new("no-effect", "`-` met zero.", "The count stays.").at_run_time();

thread_local! {
    /// Raised in the middle of the next `~`, as a key would raise it.
    pub(crate) static INTERRUPT: RefCell<Option<Arc<AtomicBool>>> = const { RefCell::new(None) };
}

pub(crate) struct Toy;

impl Language for Toy {
    fn name(&self) -> &'static str {
        "toy"
    }

    fn title(&self) -> &'static str {
        "Toy"
    }

    fn extensions(&self) -> &'static [&'static str] {
        &["toy"]
    }

    fn card(&self) -> &'static str {
        "Toy\n  +  count\n"
    }

    fn load(&self, loader: &mut Loader<'_>) -> Result<Box<dyn Machine>, LoadError> {
        let program = parse(&loader.code(), loader)?.into();
        let block = Shared::new(MeteredVec::new())?;
        Ok(Box::new(Counter {
            program,
            next: 0,
            is_made: false,
            count: 0,
            calls: Vec::new(),
            block,
        }))
    }
}

fn parse(code: &Code, loader: &mut Loader<'_>) -> Result<Vec<(String, Span)>, LoadError> {
    let (text, mut end, mut program) = (code.text(), 0, Vec::new());
    while let Some(start) = text[end..].find(|c| "+.\",@!*#~%^$()-".contains(c)).map(|at| end + at)
    {
        end = match &text[start..=start] {
            "\"" => start + 2 + text[start + 1..].find('"').unwrap(),
            "%" => start + text[start..].find('\n').unwrap(),
            _ => start + 1,
        };
        let (word, span) = (&text[start..end], code.span(start..end));
        match word.split_at(1) {
            ("%", path) => program.extend(parse(&loader.include(path, span)?, loader)?),
            ("^", _) => loader.remark(Diagnostic::new(Level::Warning, "`^` is idle").at(span, "")),
            ("$", _) => {
                return Err(LoadError::rejected(Diagnostic::error("no money").at(span, "this")));
            }
            _ => program.push((word.to_owned(), span)),
        }
    }
    Ok(program)
}

#[derive(Clone)]
struct Counter {
    program: Rc<[(String, Span)]>,
    next: usize,
    is_made: bool,
    count: u64,
    calls: Vec<Option<Span>>,
    block: Shared<MeteredVec<u8>>,
}

impl Counter {
    fn word(&self) -> &str {
        if self.is_made { "+" } else { self.program.get(self.next).map_or("", |(word, _)| word) }
    }

    fn step(&mut self, io: &mut Io) -> Result<(), Stop> {
        let (mut next, mut is_made) = (self.next + usize::from(!self.is_made), false);
        match self.word() {
            "" => return Err(Stop::Finished),
            "+" => self.count += 1,
            "." => io.output.bytes(format!("{}\n", self.count).as_bytes())?,
            "," => io.output.text(io.input.line()?.or_default().unwrap_or_default().as_text())?,
            "-" if self.count == 0 => {
                io.warnings
                    .add(&NO_EFFECT, self.position(), || Diagnostic::error("`-` did nothing"));
            }
            "-" => self.count -= 1,
            "(" => self.calls.push(self.position()),
            ")" => _ = self.calls.pop(),
            "@" => next = 0,
            "*" => is_made = true,
            "#" => self.block.make_mut()?.resize(BLOCK, 0)?,
            "~" => {
                INTERRUPT.take().inspect(|flag| flag.store(true, Ordering::SeqCst));
                work::check(usize::MAX)?;
            }
            "!" => {
                let fault = Diagnostic::error("the toy broke").at(self.position(), "too loud");
                return Err(Stop::fault(
                    fault.help("play gently, and put it back on the shelf afterwards"),
                ));
            }
            quoted => io.output.bytes(quoted.trim_matches('"').as_bytes())?,
        }
        (self.next, self.is_made) = (next, is_made);
        Ok(())
    }
}

impl Machine for Counter {
    fn run(&mut self, budget: &mut Budget, io: &mut Io) -> Result<(), Stop> {
        budget.each_step(|| self.step(io))
    }

    fn is_over(&self) -> bool {
        self.word().is_empty()
    }

    fn position(&self) -> Option<Span> {
        self.program.get(self.next).filter(|_| !self.is_made).map(|&(_, span)| span)
    }

    fn instruction(&self) -> String {
        self.word().to_owned()
    }

    fn state(&self) -> Vec<Field> {
        vec![Field::number("count", self.count)]
    }

    fn depth(&self) -> usize {
        self.calls.len()
    }

    fn frames(&self, most: usize) -> Vec<Frame> {
        self.calls.iter().rev().take(most).map(|&site| Frame::new("call", site)).collect()
    }

    fn view(&self, window: Window) -> View {
        let mut view = View::new(window);
        view.fact("count", self.count);
        view
    }
}
