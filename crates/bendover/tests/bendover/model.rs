//! The language in the plainest way, to compare with: it finds overlaps by walking the band cell
//! by cell, builds every copy of a subroutine, and recurses.

use std::collections::HashMap;

use dashu_ratio::RBig;

/// Beyond these sizes the model gives up.
const MAX_STEPS: u64 = 20_000;
const MAX_DEPTH: usize = 150;
const MAX_COPIES: usize = 50;
const MAX_STRING: usize = 2_000;

#[derive(Clone, Default)]
enum Value {
    #[default]
    Empty,
    Number(RBig),
    Text(String),
}

fn number(number: RBig) -> Value {
    if number.is_zero() { Value::Empty } else { Value::Number(number) }
}

fn text(text: String) -> Value {
    if text.is_empty() { Value::Empty } else { Value::Text(text) }
}

/// How a routine ended early.
enum Exit {
    Break(usize),
    Halt,
    Fault,
    GiveUp,
}

#[derive(Debug, PartialEq)]
pub(crate) struct Ending {
    pub(crate) output: String,
    pub(crate) steps: u64,
    pub(crate) is_fault: bool,
}

#[derive(Default)]
struct Model {
    /// Each cell's value, and its quarter turns to the right.
    band: Vec<(Value, usize)>,
    pointer: usize,
    input: Vec<String>,
    output: String,
    steps: u64,
    depth: usize,
}

/// Runs `code` with an empty alphabet on `lines`. `None` means that it went on too long.
pub(crate) fn run(code: &str, lines: &[String]) -> Option<Ending> {
    let band = [Value::Empty, number(RBig::ONE), text("\n".into())].map(|value| (value, 0));
    let input = lines.iter().rev().cloned().collect();
    let mut model = Model { band: band.into(), input, ..Model::default() };
    match model.run(code, 1) {
        Err(Exit::GiveUp) => None,
        ending => {
            let is_fault = matches!(ending, Err(Exit::Fault));
            Some(Ending { output: model.output, steps: model.steps, is_fault })
        }
    }
}

impl Model {
    fn cell(&mut self, index: usize) -> &mut (Value, usize) {
        if self.band.len() <= index {
            self.band.resize(index + 1, Default::default());
        }
        &mut self.band[index]
    }

    fn run(&mut self, code: &str, copies: usize) -> Result<(), Exit> {
        let mut is_in_comment = false;
        for _ in 0..copies {
            let before = self.steps;
            for c in code.chars() {
                is_in_comment = c == '#' || (is_in_comment && c != '\n');
                if !is_in_comment && "><@$/c+xLRiode".contains(c) {
                    self.step(c)?;
                }
            }
            self.steps += u64::from(self.steps == before && self.depth > 0);
        }
        Ok(())
    }

    fn step(&mut self, instruction: char) -> Result<(), Exit> {
        self.steps += 1;
        if self.steps > MAX_STEPS {
            return Err(Exit::GiveUp);
        }
        let at = self.pointer;
        let (value, bend) = self.cell(at).clone();
        let mut divide = |inner, outer| _ = self.band.splice(at..=at, [(inner, 0), (outer, bend)]);
        match (instruction, value) {
            ('>', _) => self.pointer += 1,
            ('<', _) => self.pointer = at.saturating_sub(1),
            ('$', Value::Number(n)) => divide(number(-&n), number(RBig::ONE / n)),
            ('$', Value::Text(s)) => {
                divide(text(s.chars().take(1).collect()), text(s.chars().skip(1).collect()));
            }
            ('@' | '$', value) => divide(value.clone(), value),
            ('/', _) => {
                self.band.remove(at);
                self.cell(at.saturating_sub(1)).1 += bend;
            }
            ('c', Value::Empty) => self.cell(at).0 = text("0".into()),
            ('c', Value::Number(n)) => self.cell(at).0 = text(n.to_string()),
            ('c', Value::Text(s)) => self.cell(at).0 = number(read(&s)),
            ('L', _) => self.cell(at).1 += 3,
            ('R', _) => self.cell(at).1 += 1,
            ('i', _) => self.cell(at).0 = text(self.input.pop().unwrap_or_default()),
            ('o', Value::Number(n)) => self.output += &n.to_string(),
            ('o', Value::Text(s)) => self.output += &s,
            ('+' | 'x', _) => self.flatten(instruction)?,
            ('e', _) => return Err(Exit::Halt),
            _ => {}
        }
        self.cell(0).1 = 0;
        Ok(())
    }

    /// Each top cell with its bottom cell.
    fn overlaps(&self) -> Vec<(usize, usize)> {
        let mut bottoms = HashMap::new();
        let mut overlaps = Vec::new();
        let ((mut x, mut y), mut heading) = ((0, 0), 0);
        for index in 0..=2 * self.band.len() {
            let bottom = *bottoms.entry((x, y)).or_insert(index);
            overlaps.extend((bottom != index).then_some((index, bottom)));
            heading += self.band.get(index).map_or(0, |cell| cell.1);
            let (dx, dy) = [(1, 0), (0, 1), (-1, 0), (0, -1)][heading % 4];
            (x, y) = (x + dx, y + dy);
        }
        overlaps
    }

    fn flatten(&mut self, flattener: char) -> Result<(), Exit> {
        let mut overlaps = self.overlaps().into_iter();
        while let Some((top, bottom)) = overlaps.next() {
            let upper = self.band.get_mut(top).map(|cell| std::mem::take(&mut cell.0));
            let operands = (self.cell(bottom).0.clone(), upper.unwrap_or_default());
            let (result, count) =
                if flattener == '+' { (sum(operands)?, 0) } else { product(operands) };
            self.cell(bottom).0 = result.clone();
            if count < 0 {
                return Err(Exit::Break(count.unsigned_abs()));
            } else if let (Value::Text(code), 1..) = (result, count) {
                self.call(&code, count.unsigned_abs())?;
                let mut rest = self.overlaps();
                rest.retain(|overlap| overlap.0 > top);
                overlaps = rest.into_iter();
            }
        }
        Ok(())
    }

    fn call(&mut self, code: &str, copies: usize) -> Result<(), Exit> {
        if self.depth > MAX_DEPTH || copies > MAX_COPIES {
            return Err(Exit::GiveUp);
        }
        self.depth += 1;
        let ending = self.run(code, copies);
        self.depth -= 1;
        match ending {
            Err(Exit::Break(1)) => Ok(()),
            Err(Exit::Break(count)) => Err(Exit::Break(count - 1)),
            ending => ending,
        }
    }
}

fn floor(number: &RBig) -> isize {
    let saturated = if *number < RBig::ZERO { -1 << 40 } else { 1 << 40 };
    i32::try_from(number.floor()).map_or(saturated, |floor| floor as isize)
}

fn sum(operands: (Value, Value)) -> Result<Value, Exit> {
    Ok(match operands {
        (Value::Empty, other) | (other, Value::Empty) => other,
        (Value::Number(a), Value::Number(b)) => number(a + b),
        (Value::Text(a), Value::Text(_)) if a.len() > MAX_STRING => return Err(Exit::GiveUp),
        (Value::Text(a), Value::Text(b)) => text(a + &b),
        (Value::Text(s), Value::Number(n)) | (Value::Number(n), Value::Text(s)) => {
            let shift = |c| char::from_u32((c as isize + floor(&n)).try_into().ok()?);
            text(s.chars().map(shift).collect::<Option<_>>().ok_or(Exit::Fault)?)
        }
    })
}

/// The product, and how often to run it.
fn product(operands: (Value, Value)) -> (Value, isize) {
    match operands {
        (Value::Number(a), Value::Number(b)) => (number(a * b), 0),
        (Value::Text(a), Value::Text(b)) => (number(u8::from(a > b).into()), 0),
        (Value::Text(s), Value::Number(n)) | (Value::Number(n), Value::Text(s)) => {
            (text(s), floor(&n))
        }
        (Value::Text(s), Value::Empty) | (Value::Empty, Value::Text(s)) => (text(s), 0),
        _ => (Value::Empty, 0),
    }
}

fn read(text: &str) -> RBig {
    let digits = |text: &str| text.chars().take_while(char::is_ascii_digit).collect::<String>();
    let whole = digits(text);
    let rest = &text[whole.len()..];
    let part = digits(rest.get(1..).unwrap_or_default());
    let numeral = match rest.chars().next() {
        _ if whole.is_empty() => "0".to_owned(),
        Some('.') => format!("{whole}{part}/1{}", "0".repeat(part.len())),
        Some('/') if part.contains(|digit| digit != '0') => format!("{whole}/{part}"),
        _ => whole,
    };
    numeral.parse().expect("a numeral")
}
