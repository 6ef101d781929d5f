//! The machine as a picture, and as the fields of a trace.

use esorun_core::hint;
use esorun_core::machine::Field;
use esorun_core::view::{Cell, Line, Strip, Tone, View, Window};

use crate::state::{AwaitedOperand, StackName, State, Token, WaitingCommand};

/// The columns of the operand that a waiting command holds.
const HELD_COLUMNS: usize = 12;

impl State {
    pub(crate) fn fields(&self) -> Vec<Field> {
        let shown = |token: Option<&Token>| {
            token.map_or_else(|| "empty".to_owned(), |top| top.value.brief())
        };
        vec![
            Field::number("code", self.code_name() as u8),
            Field::number("current", self.current_name() as u8),
            Field::number("depth1", self.depth(StackName::One)),
            Field::number("depth2", self.depth(StackName::Two)),
            Field::text("register", shown(self.data.register.as_ref())),
            Field::text("top", shown(self.data.current.last())),
        ]
    }

    pub(crate) fn picture(&self, window: Window) -> View {
        let mut view = View::new(window);
        self.draw_stack(&mut view, StackName::One);
        self.draw_stack(&mut view, StackName::Two);
        let register = match &self.data.register {
            Some(token) => Line::new().with(token.value.preview(view.columns()), Tone::Plain),
            None => Line::new().with("empty", Tone::Dim),
        };
        view.row("register", register);
        self.draw_waiting(&mut view);
        view
    }

    /// A heading with the stack's roles, and below it the items, with the top on the right as in
    /// the source.
    fn draw_stack(&self, view: &mut View, name: StackName) {
        let is_code = name == self.code_name();
        let is_current = name == self.current_name();
        let depth = self.depth(name);
        let mut heading = Line::new();
        for (has_role, role, tone) in
            [(is_code, "code", Tone::Code), (is_current, "current", Tone::Data)]
        {
            if has_role {
                heading.push(role, tone);
                heading.push(", ", Tone::Dim);
            }
        }
        heading.push(hint::count(depth, "item"), Tone::Dim);
        view.row(&format!("stack {}", name as u8), heading);

        // The token that stopped the run is drawn where it was taken from.
        let stopped_on = self.stopped_on.as_ref().filter(|_| is_code);
        let Some(top) = stopped_on.or_else(|| Some(self.item(name, depth.checked_sub(1)?))) else {
            return;
        };
        let (mark, tone) = match (stopped_on, is_code, is_current) {
            (Some(_), ..) => ("^ stopped", Tone::Accent),
            (None, true, _) => ("^ next", Tone::Code),
            (None, false, true) => ("^ top", Tone::Data),
            (None, false, false) => ("", Tone::Plain),
        };
        let (last, columns) = (depth - usize::from(stopped_on.is_none()), view.columns());
        view.strip("", Strip::new(last + 1, &[last]).spaced(), |index| match index == last {
            true => Cell::new(top.value.preview(columns / 2), tone).mark(mark, tone),
            false => Cell::new(self.item(name, index).value.preview(columns / 3), Tone::Plain),
        });
    }

    /// The innermost waiting commands that fit, and at least one.
    fn draw_waiting(&self, view: &mut View) {
        let shown = view.rows_left().max(1).min(self.waiting.len());
        let hidden = self.waiting.len() - shown;
        for (row, waiting) in self.waiting.iter().rev().take(shown).enumerate() {
            let mut line = describe(waiting);
            if row + 1 == shown && hidden > 0 {
                line.push(format!(" (+{hidden} more)"), Tone::Dim);
            }
            view.row(if row == 0 { "waiting" } else { "" }, line);
        }
    }
}

fn describe(WaitingCommand { command, awaited, stack, depth }: &WaitingCommand) -> Line {
    let (running, held) = match awaited {
        AwaitedOperand::Only => ("a", None),
        AwaitedOperand::A { b, .. } => ("a", Some(("b", b))),
        AwaitedOperand::B { a, .. } => ("b", Some(("a", a))),
    };
    let mut line = Line::new().with(command.value.brief(), Tone::Accent);
    line.push(
        format!(" runs {running} until stack {} is down to {depth}", *stack as u8),
        Tone::Dim,
    );
    if let Some((name, token)) = held {
        line.push(format!("; {name} is "), Tone::Dim);
        line.push(token.value.preview(HELD_COLUMNS), Tone::Plain);
    }
    line
}
