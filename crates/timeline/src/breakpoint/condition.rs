//! Conditions over the fields of a run, such as `cell == 3 and pointer > 0`.

use std::cmp::Ordering::{self, Equal, Greater, Less};

use esorun_core::machine::{Field, FieldValue};
use esorun_core::{Run, escape};

use super::error::{BreakpointError, InvalidBreakpoint};

/// Each operator, longer ones first, with the orderings that satisfy it. `None` stands for values
/// that differ and are not both integers.
const OPERATORS: [(&str, &[Option<Ordering>]); 7] = [
    ("==", &[Some(Equal)]),
    ("!=", &[Some(Less), Some(Greater), None]),
    ("<=", &[Some(Less), Some(Equal)]),
    (">=", &[Some(Greater), Some(Equal)]),
    ("=", &[Some(Equal)]),
    ("<", &[Some(Less)]),
    (">", &[Some(Greater)]),
];

/// What a condition can test and a breakpoint can watch: the fields of a trace, with the number of
/// the step and the next instruction.
pub fn fields(run: &Run) -> Vec<Field> {
    let machine = run.machine();
    let mut fields = machine.state();
    fields.extend(machine.last_step());
    fields.push(Field::number("step", run.steps()));
    fields.push(Field::text("instruction", machine.instruction()));
    fields
}

pub(super) fn find<'a>(fields: &'a [Field], name: &str) -> Option<&'a Field> {
    fields.iter().find(|field| field.name == name)
}

pub(super) fn require<'a>(fields: &'a [Field], name: &str) -> Result<&'a Field, BreakpointError> {
    find(fields, name)
        .ok_or_else(|| BreakpointError::Field(fields.iter().map(|f| f.name).collect()))
}

/// A value as a trace shows it.
pub(super) fn show(value: &FieldValue) -> String {
    match value {
        FieldValue::Number(number) => number.to_string(),
        FieldValue::Text(text) => escape::text(text).into_owned(),
    }
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub(super) struct Condition {
    text: String,
    /// It holds if all comparisons of any one list do.
    alternatives: Vec<Vec<Comparison>>,
}

#[derive(Clone, Debug, PartialEq, Eq)]
struct Comparison {
    field: String,
    accepted: &'static [Option<Ordering>],
    /// As it was written, with any quotes.
    value: String,
    number: Option<i128>,
}

impl Condition {
    pub(super) fn parse(text: &str) -> Result<Self, InvalidBreakpoint> {
        let (mut alternatives, mut all, mut rest) = (Vec::new(), Vec::new(), text);
        loop {
            let (comparison, after) = Comparison::parse(rest.trim_start())?;
            all.push(comparison);
            let after = after.trim_start();
            let (word, after) = after.split_once(' ').unwrap_or((after, ""));
            match word {
                "and" | "&&" => {}
                "or" | "||" => alternatives.push(std::mem::take(&mut all)),
                "" => break,
                _ => {
                    let expected = "`and` or `or` after a value; put one with spaces in quotes";
                    return Err(InvalidBreakpoint { expected });
                }
            }
            rest = after;
        }
        alternatives.push(all);
        Ok(Self { text: text.trim().to_owned(), alternatives })
    }

    pub(super) fn text(&self) -> &str {
        &self.text
    }

    /// Refuses a condition that does not fit a run with these `fields`.
    pub(super) fn check(&self, fields: &[Field]) -> Result<(), BreakpointError> {
        for comparison in self.alternatives.iter().flatten() {
            let field = require(fields, &comparison.field)?;
            if matches!(field.value, FieldValue::Number(_)) && comparison.number.is_none() {
                return Err(BreakpointError::NotText(field.name));
            }
        }
        Ok(())
    }

    pub(super) fn holds(&self, fields: &[Field]) -> bool {
        self.alternatives.iter().any(|all| all.iter().all(|comparison| comparison.holds(fields)))
    }
}

impl Comparison {
    /// The comparison at the start of `text`, and what follows it.
    fn parse(text: &str) -> Result<(Self, &str), InvalidBreakpoint> {
        let invalid = |expected| InvalidBreakpoint { expected };
        let malformed = invalid("a condition such as `cell == 3`, with == != < <= > or >=");
        let rest = text.trim_start_matches(|c: char| c.is_alphanumeric() || c == '_');
        let field = text[..text.len() - rest.len()].to_owned();
        let operator = OPERATORS.iter().find_map(|&(symbol, accepted)| {
            Some((accepted, rest.trim_start().strip_prefix(symbol)?.trim_start()))
        });
        let (accepted, rest) =
            operator.filter(|(_, rest)| !field.is_empty() && !rest.is_empty()).ok_or(malformed)?;
        let end = match rest.chars().next() {
            Some(quote @ ('"' | '\'')) => {
                2 + rest[1..].find(quote).ok_or(invalid("a closing quote"))?
            }
            _ => rest.find(' ').unwrap_or(rest.len()),
        };
        let (value, number) = (rest[..end].to_owned(), rest[..end].parse().ok());
        if number.is_none() && accepted.contains(&Some(Less)) != accepted.contains(&Some(Greater)) {
            return Err(invalid("an integer after < <= > or >="));
        }
        Ok((Self { field, accepted, value, number }, &rest[end..]))
    }

    fn holds(&self, fields: &[Field]) -> bool {
        let Some(field) = find(fields, &self.field) else { return false };
        let compare = |number: Option<i128>| Some(number?.cmp(&self.number?));
        let ordering = match &field.value {
            &FieldValue::Number(number) => compare(Some(number.into())),
            FieldValue::Text(text) if self.is_text(&escape::text(text)) => Some(Equal),
            FieldValue::Text(text) => compare(bare(text).parse().ok()),
        };
        self.accepted.contains(&ordering)
    }

    /// Quotes may be the user's, around spaces, or the language's own, around a string.
    fn is_text(&self, text: &str) -> bool {
        let is_quoted = self.value.starts_with(['"', '\'']);
        let is_in_quotes = is_quoted && text == &self.value[1..self.value.len() - 1];
        is_in_quotes || text == self.value || bare(text) == self.value
    }
}

/// A field's text without the quotes or brackets in which a language shows a value.
fn bare(text: &str) -> &str {
    let within = |open, close| text.strip_prefix(open)?.strip_suffix(close);
    within('"', '"').or_else(|| within('[', ']')).unwrap_or(text)
}
