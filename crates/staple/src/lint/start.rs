//! Follows a program from its last token, as far as it is certain what runs next.

use esorun_core::analysis::Findings;
use esorun_core::diagnostic::Diagnostic;
use esorun_core::hint;
use esorun_core::lint::Lint;

use super::patterns::endless_literal;
use crate::instruction::{Access, Instruction};
use crate::state::{Token, Value};

pub(super) const MISSING_OPERAND: Lint = Lint::new(
    "missing-operand",
    "A command runs before its operands are there.",
    "The last token runs first, so operands stand to the right of their command, or on a later \
     line. The register is empty until `pop` or a tagged literal fills it. The program will fault \
     here.",
)
.example("put; 2; +; 1;\n", "put; +; 2; 1;\n");

pub(super) fn check(program: &[Token], findings: &mut Findings) {
    first_mistake(program).into_iter().for_each(|warning| findings.report(warning));
}

fn first_mistake(program: &[Token]) -> Option<Diagnostic> {
    // The depth is not known once a stack has been unwrapped or a line of tokens read.
    let (mut depth, mut is_register_full, mut may_hold_stack) = (Some(0_usize), false, false);
    for (index, token) in program.iter().enumerate().rev() {
        may_hold_stack |=
            matches!(token.value.literal(), Value::Stack(_) | Value::Command(Instruction::Get));
        let Some(instruction) = token.value.instruction() else {
            is_register_full |= token.value.is_command();
            depth = depth.map(|depth| depth + usize::from(!token.value.is_command()));
            continue;
        };
        let Effect { reads_register, pops, pushes, fills_register } =
            Effect::of(instruction, token.access());
        let name = token.value.brief();
        let warning = |message| {
            Diagnostic::lint(&MISSING_OPERAND, message).at(token.span, "the program faults here")
        };
        if reads_register && !is_register_full {
            let help = "fill it first, with `pop;` or a tagged literal such as `R0;` to the right";
            return Some(
                warning(format!("`{name}` reads the register, which is empty")).help(help),
            );
        }
        if let Some(held) = depth.filter(|&held| held < pops) {
            let message = format!(
                "`{name}` needs {}, and the current stack has {held}",
                hint::count(pops, "item")
            );
            return Some(
                warning(message)
                    .help("the last token runs first, so write operands after their command"),
            );
        }
        is_register_full = fills_register.unwrap_or(is_register_full);
        let literal =
            |index: Option<usize>| program.get(index?).filter(|token| !token.value.is_command());
        depth = match instruction {
            Instruction::Flip => return literal(index.checked_sub(1)).map(endless_literal),
            Instruction::Warp => return literal(Some(index + 1)).map(endless_literal),
            Instruction::Rot | Instruction::Eval | Instruction::If | Instruction::Ife => {
                return None;
            }
            _ if instruction.is_boolean() && may_hold_stack => return None,
            Instruction::Get | Instruction::Unwrap => None,
            Instruction::Drain if token.access() == Access::Stack => Some(0),
            _ => depth.map(|depth| depth - pops + pushes),
        };
    }
    None
}

/// What a command needs and leaves.
struct Effect {
    reads_register: bool,
    pops: usize,
    pushes: usize,
    /// Whether the register is full afterwards, if the command changes it.
    fills_register: Option<bool>,
}

impl Effect {
    fn of(instruction: Instruction, access: Access) -> Self {
        use Instruction::{
            Drain, Drop, Dup, Eval, Flip, Get, Getc, If, Ife, Not, Pop, PopFrom, Push, Put, Putc,
            Rot, Swap, Unwrap, Warp,
        };
        let (pops, pushes): (usize, usize) = match instruction {
            Flip | Warp | Drain | Get => (0, 0),
            Push | Getc => (0, 1),
            Pop | Drop | Eval | Unwrap | Put | Putc => (1, 0),
            Rot | Not => (1, 1),
            Dup | PopFrom => (1, 2),
            If => (2, 0),
            Swap => (2, 2),
            Ife => (3, 0),
            _ => (2, 1),
        };
        let (reads_register, pops, pushes, fills_register) = match (access, instruction) {
            (Access::Stack, _) => {
                (instruction == Push, pops, pushes, (instruction == Pop).then_some(true))
            }
            (Access::Register, Drop | Drain) => (false, 0, 0, Some(false)),
            (Access::Register, Getc | PopFrom) => (false, pops, pushes - 1, Some(true)),
            (Access::Register, Instruction::PushOnto) => (true, 1, 1, None),
            (Access::Register, _) => (true, pops - 1, pushes.saturating_sub(1), None),
        };
        Self { reads_register, pops, pushes, fills_register }
    }
}
