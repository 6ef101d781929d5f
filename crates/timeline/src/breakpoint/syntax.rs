use std::fmt;
use std::path::PathBuf;
use std::str::FromStr;

use esorun_core::escape;

use super::condition::Condition;
use super::error::InvalidBreakpoint;

/// When to stop, as the user writes it. Lines and columns count from 1.
///
/// | Text | Stops |
/// |---|---|
/// | `[FILE:]LINE` | when the run comes to that line |
/// | `[FILE:]LINE:COL` | before the instruction there |
/// | `NAME` | before the first instruction of a definition, such as a macro |
/// | `watch FIELD` | after a step that changes one of the [`fields`](crate::fields) |
/// | `… if CONDITION` | likewise, if a condition such as `cell == 3 and pointer > 0` holds |
/// | `if CONDITION` | after any step that makes it true |
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Breakpoint {
    pub(super) trigger: Trigger,
    pub(super) condition: Option<Condition>,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub(super) enum Trigger {
    Position {
        /// The end of an included file's path. Without one, the main file is meant.
        file: Option<PathBuf>,
        line: usize,
        /// Without one, the whole line is meant.
        column: Option<usize>,
    },
    Definition(String),
    Watch(String),
    /// Only the condition.
    Anywhere,
}

impl Breakpoint {
    /// On `line` of `file`. Without a `column` the whole line is meant.
    pub fn at(file: impl Into<PathBuf>, line: usize, column: Option<usize>) -> Self {
        Trigger::Position { file: Some(file.into()), line, column }.into()
    }

    /// On each change of `field`.
    pub fn watch(field: impl Into<String>) -> Self {
        Trigger::Watch(field.into()).into()
    }
}

impl From<Trigger> for Breakpoint {
    fn from(trigger: Trigger) -> Self {
        Self { trigger, condition: None }
    }
}

impl FromStr for Breakpoint {
    type Err = InvalidBreakpoint;

    fn from_str(text: &str) -> Result<Self, InvalidBreakpoint> {
        // A path may hold the word `if` or `watch`.
        parse(text.trim()).or_else(|error| position(text).map(Self::from).ok_or(error))
    }
}

fn parse(text: &str) -> Result<Breakpoint, InvalidBreakpoint> {
    let (trigger, condition) = match (text.strip_prefix("if "), text.split_once(" if ")) {
        (Some(condition), _) => (Some(Trigger::Anywhere), Some(condition)),
        (_, Some((before, condition))) => (trigger(before.trim_end()), Some(condition)),
        _ => (trigger(text), None),
    };
    let expected = "a place such as 12, 12:5 or lib.tap:12:5, counted from 1; a macro's name; \
        `watch FIELD`; or `12 if cell == 3`";
    Ok(Breakpoint {
        trigger: trigger.ok_or(InvalidBreakpoint { expected })?,
        condition: condition.map(Condition::parse).transpose()?,
    })
}

fn trigger(text: &str) -> Option<Trigger> {
    let is_name = |text: &str| {
        text.starts_with(|c: char| !c.is_ascii_digit() && c != '-')
            && !text.contains([' ', ':', '.'])
    };
    match text.strip_prefix("watch ").map(str::trim_start) {
        Some(field) if is_name(field) => Some(Trigger::Watch(field.to_owned())),
        _ if is_name(text) => Some(Trigger::Definition(text.to_owned())),
        _ => position(text),
    }
}

fn position(text: &str) -> Option<Trigger> {
    // From the right, because a path may hold colons of its own.
    let (rest, last) = split_number(text)?;
    let (file, line, column) = match rest.and_then(split_number) {
        Some((file, line)) => (file, line, Some(last)),
        None => (rest, last, None),
    };
    let is_valid = line != 0 && column != Some(0) && file != Some("");
    is_valid.then(|| Trigger::Position { file: file.map(PathBuf::from), line, column })
}

/// What stands before the last colon, if there is one, and the number after it.
fn split_number(text: &str) -> Option<(Option<&str>, usize)> {
    let (rest, number) = text.rsplit_once(':').map_or((None, text), |(a, b)| (Some(a), b));
    Some((rest, number.parse().ok()?))
}

/// As it is written, with control characters escaped.
impl fmt::Display for Breakpoint {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut text = match &self.trigger {
            Trigger::Position { file, line, column } => {
                let file = file.as_ref().map(|file| format!("{}:", file.display()));
                let column = column.map(|column| format!(":{column}"));
                format!("{}{line}{}", file.unwrap_or_default(), column.unwrap_or_default())
            }
            Trigger::Definition(name) => name.clone(),
            Trigger::Watch(field) => format!("watch {field}"),
            Trigger::Anywhere => String::new(),
        };
        if let Some(condition) = &self.condition {
            text += if text.is_empty() { "if " } else { " if " };
            text += condition.text();
        }
        f.write_str(&escape::text(&text))
    }
}
