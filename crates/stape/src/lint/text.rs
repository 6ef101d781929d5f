//! Lints on characters that are not what they look like.

use esorun_core::diagnostic::Diagnostic;
use esorun_core::source::Span;
use esorun_core::{escape, hint};

use super::list::{
    LINE_BREAK_IN_TEXT, LOOKALIKE_CHARACTER, NO_ESCAPES, PROSE_AS_CODE, TRAILING_SPACE,
};
use super::outline::{Outline, Role, stretches};
use crate::edition::Edition;
use crate::instruction::Row;
use crate::parse::range;
use crate::state::{Cell, Tape};

pub(super) fn lint(outline: &Outline<'_>, report: &mut impl FnMut(Diagnostic)) {
    let mut comments = outline.loops_with(Role::Comment).filter_map(Tape::span).peekable();
    for &span in outline.dropped.iter() {
        while comments.next_if(|comment| comment.end <= span.start).is_some() {}
        if comments.peek().is_none_or(|comment| span.start < comment.start) {
            dropped_escape(outline, span).into_iter().for_each(&mut *report);
        }
    }
    for tape in outline.loops_with(Role::Code) {
        trailing_spaces(outline, tape).for_each(&mut *report);
        prose(outline, tape).for_each(&mut *report);
        tape.cells().filter_map(|cell| lookalike(outline, cell)).for_each(&mut *report);
    }
    for tape in outline.loops_with(Role::Text) {
        false_minus(outline, tape).into_iter().for_each(&mut *report);
        if outline.run.facts_at(tape.span()).is_used {
            lost_line_break(outline, tape).into_iter().for_each(&mut *report);
            tape.cells().filter_map(|cell| kept_backslash(outline, cell)).for_each(&mut *report);
        }
    }
}

fn ends_line(rest: &str) -> bool {
    rest.is_empty() || rest.starts_with('\n')
}

/// A backslash that `pointer` drops with the character after it.
fn dropped_escape(outline: &Outline<'_>, span: Span) -> Option<Diagnostic> {
    let (text, dropped) = (outline.code.text(), range(&outline.code, span));
    let (escape, before, after) =
        (&text[dropped.clone()], &text[..dropped.start], &text[dropped.end..]);
    let rest = after.trim_start_matches([' ', '\t']);
    let is_blank = escape.ends_with([' ', '\t']);
    if is_blank && ends_line(rest) {
        let blanks = outline.code.span(dropped.start + 1..text.len() - rest.len());
        let message = "white space follows this `\\`, so it is no newline";
        let warning = Diagnostic::lint(&TRAILING_SPACE, message).at(span, "both are dropped");
        return Some(warning.help("end the line at the `\\`").fix(
            "remove the white space",
            blanks,
            "",
        ));
    }
    // A dropped tab or space is a way to lay out code, unless it stands between words.
    if is_blank && !(before.ends_with(char::is_lowercase) && after.starts_with(char::is_alphabetic))
    {
        return None;
    }
    let message = format!("`{escape}` is no escape: both characters are dropped");
    let warning = Diagnostic::lint(&NO_ESCAPES, message).at(span, "");
    Some(match escape {
        "\\n" => {
            let newline = if rest.len() < after.len() { "\\\n\\" } else { "\\\n" };
            warning.help("for a newline, end a line with `\\`").fix("break the line", span, newline)
        }
        "\\t" => warning.help("for a tab, type the tab itself"),
        _ => warning.help("leave the backslash out, or write `\\\\` for a backslash"),
    })
}

/// A backslash in a text of `mirror` that looks like an escape.
fn kept_backslash(outline: &Outline<'_>, cell: &Cell) -> Option<Diagnostic> {
    let is_backslash = outline.edition == Edition::Mirror && cell.scalar() == Some('\\');
    (is_backslash && outline.text_after(cell).starts_with(['n', 't', '\n'])).then(|| {
        Diagnostic::lint(
            &NO_ESCAPES,
            "this runs as `mirror`, where `\\` is a character like any other",
        )
        .at(cell.span(), "")
        .help("with `--edition pointer`, a `\\` at the end of a line is a newline")
    })
}

fn trailing_spaces(outline: &Outline<'_>, tape: &Tape) -> impl Iterator<Item = Diagnostic> {
    stretches(tape, |c| c == ' ' || c == '\t').filter_map(move |(first, last)| {
        let last = (first..=last).find(|&at| ends_line(outline.text_after(tape.cell(at))))?;
        let is_escaped = outline.edition == Edition::Pointer
            && outline.text_before(tape.cell(first)).ends_with('\\');
        let (span, count) =
            (outline.span_of(tape, first, last).filter(|_| !is_escaped)?, last + 1 - first);
        let message =
            format!("white space at the end of this line is {}", hint::count(count, "cell"));
        let warning = Diagnostic::lint(&TRAILING_SPACE, message)
            .at(span, "this shifts the operands")
            .help("remove it, or write `:` where padding is meant");
        let is_odd = (tape.len() - count) % 2 == 1;
        let is_valid = is_odd || outline.edition == Edition::Pointer;
        Some(if is_valid { warning.fix("remove the white space", span, "") } else { warning })
    })
}

/// Words among the instructions, unless the program works on all their letters.
fn prose(outline: &Outline<'_>, tape: &Tape) -> impl Iterator<Item = Diagnostic> {
    let is_prose = |c: char| c.is_alphabetic() || " ,.'!?#/;".contains(c);
    stretches(tape, is_prose).filter_map(move |(first, last)| {
        let cells = || (first..=last).map(|index| tape.cell(index));
        let stretch = range(&outline.code, outline.span_of(tape, first, last)?);
        let text = &outline.code.text()[stretch.clone()];
        let words =
            text.split_inclusive(|c: char| !c.is_alphabetic()).scan(stretch.start, |at, piece| {
                *at += piece.len();
                Some((*at - piece.len(), piece.trim_end_matches(|c: char| !c.is_alphabetic())))
            });
        let is_word = |word: &str| word.len() > 1 && word.chars().skip(1).all(char::is_lowercase);
        let words: Vec<_> = words.filter(|(_, word)| is_word(word)).collect();
        let (&(start, word), &(last_start, last_word)) = words.first().zip(words.last())?;
        let before = outline.code.text()[..start].trim_end_matches(' ');
        let has_mark = before.len() < start && before.ends_with(['#', '/', ';']);
        let is_quoted = before.ends_with('"');
        let is_name = word.len() > 3 && word.starts_with(char::is_uppercase);
        let instruction = |word: &str| Row::of(word.chars().next()?.into(), outline.edition);
        let is_sentence =
            words.len() > 1 && words.iter().any(|(_, word)| word.len() > 2) && text.contains(' ');
        let is_data = cells()
            .filter(|cell| cell.scalar().is_some_and(char::is_lowercase))
            .all(|cell| outline.run.facts(cell).is_used);
        if is_data || !(has_mark || is_quoted || is_name || is_sentence) {
            return None;
        }
        let effect = match words.iter().find_map(|(_, word)| instruction(word)) {
            Some(row) => format!("`{}` is an instruction", row.info.spelling),
            None => "they shift the operands".to_owned(),
        };
        let warning =
            Diagnostic::lint(&PROSE_AS_CODE, format!("these words are cells, and {effect}"));
        let span = outline.code.span(start..last_start + last_word.len());
        Some(warning.at(span, "").help("put a comment or a text in `[…]`, which is one cell"))
    })
}

fn lookalike(outline: &Outline<'_>, cell: &Cell) -> Option<Diagnostic> {
    let (c, span) = (cell.scalar().filter(|c| !c.is_ascii())?, outline.span(cell)?);
    let is_invisible = c.is_whitespace() || escape::is_unprintable(c);
    if let Some((name, _)) = hint::lookalike(c).filter(|_| is_invisible) {
        let message = format!("this is {name}, which is a cell even in indentation");
        return Some(
            Diagnostic::lint(&LOOKALIKE_CHARACTER, message).at(span, "").help("remove it"),
        );
    }
    let meant = match c {
        '\u{421}' => 'C',
        '\u{41E}' | '\u{39F}' => 'O',
        '\u{425}' | '\u{3A7}' => 'X',
        '\u{41D}' | '\u{397}' => 'H',
        '\u{406}' | '\u{399}' => 'I',
        '\u{41C}' | '\u{39C}' => 'M',
        '×' => '*',
        '–' | '—' | '−' => '-',
        _ => hint::from_full_width(c)?,
    };
    let has_meaning = Row::of(meant.into(), outline.edition).is_some() || "[]-".contains(meant);
    (has_meaning && !outline.run.facts(cell).is_used)
        .then(|| replace(c, span, meant, "does nothing"))
}

/// A number that begins with a dash.
fn false_minus(outline: &Outline<'_>, tape: &Tape) -> Option<Diagnostic> {
    let dash = tape.cells().next()?;
    let c = dash.scalar().filter(|c| "–—−".contains(*c) && tape.len() > 2)?;
    let is_number =
        tape.cells().skip(1).all(|cell| cell.scalar().is_some_and(|c| c.is_ascii_digit()));
    is_number.then_some(replace(c, outline.span(dash)?, '-', "leaves the number positive"))
}

fn replace(c: char, span: Span, meant: char, effect: &str) -> Diagnostic {
    let message = format!("`{c}` is U+{:04X}, not `{meant}`, and {effect}", u32::from(c));
    let advice = format!("replace it with `{meant}`");
    Diagnostic::lint(&LOOKALIKE_CHARACTER, message)
        .at(span, "")
        .help(&advice)
        .fix(advice, span, meant)
}

/// The first line of a text that ends with no space or newline cell.
fn lost_line_break(outline: &Outline<'_>, tape: &Tape) -> Option<Diagnostic> {
    let is_visible = |cell: &Cell| cell.scalar().is_some_and(|c| !c.is_whitespace() && c != '\\');
    let is_letter = |cell: &Cell| cell.scalar().is_some_and(char::is_lowercase);
    // Brackets on lines of their own are layout.
    let is_block = outline
        .text_before(tape.cells().next()?)
        .trim_end_matches([' ', '\t', '\\'])
        .ends_with('\n');
    let index = (1..tape.len()).find(|&index| {
        let is_joined =
            if index + 1 < tape.len() { is_visible(tape.cell(index + 1)) } else { !is_block };
        is_joined
            && is_visible(tape.cell(index))
            && outline.text_after(tape.cell(index)).starts_with('\n')
    })?;
    let help = match outline.edition {
        Edition::Mirror => "only `--edition pointer` has a newline: a `\\` at the end of a line",
        Edition::Pointer => "end the line with `\\` for a newline, or with a space",
    };
    tape.cells().any(is_letter).then(|| {
        Diagnostic::lint(&LINE_BREAK_IN_TEXT, "the line break here is not part of the text")
            .at(outline.span(tape.cell(index)), "")
            .help(help)
    })
}
