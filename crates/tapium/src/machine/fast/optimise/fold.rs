//! Adds the instructions that need no branch to an effect.

use tapium_ir::{Format, Operator as Function, Slot, random};

use super::effect::Effect;
use super::sum::Sum;
use crate::instruction::{Embedded, Operator};

impl Effect {
    pub(super) fn read_byte(&mut self) {
        self.set(self.cell(), Slot::Input(self.read).into());
        self.read += 1;
    }

    pub(super) fn write(&mut self, format: Format) {
        self.writes.push((format, self.get(self.cell())));
    }

    pub(super) fn call_embedded(&mut self, function: Embedded, has_stack: bool) {
        let cell = self.get(self.cell());
        let result = match function {
            Embedded::Rand => {
                self.add(Slot::Seed, &random::INCREMENT.into(), 1);
                self.apply(Function::Random, self.get(Slot::Seed), 0.into())
            }
            Embedded::Push => return self.push(cell),
            Embedded::Pop => self.pop(),
            Embedded::Peek => self.peek(),
            Embedded::Operator(operator) => {
                let operand =
                    if has_stack { self.peek() } else { self.get(Slot::Cell(self.shift + 1)) };
                self.combine(operator, cell, operand)
            }
        };
        self.set(self.cell(), result);
    }

    fn combine(&mut self, operator: Operator, cell: Sum, operand: Sum) -> Sum {
        let not = |truth: Sum| Sum::from(1).minus(&truth);
        match operator {
            Operator::Add => cell.plus(&operand, 1),
            Operator::Sub => cell.minus(&operand),
            Operator::Mul => self.apply(Function::Multiply, cell, operand),
            Operator::Div => self.apply(Function::Divide, cell, operand),
            Operator::Less => self.apply(Function::Less, cell, operand),
            Operator::Greater => self.apply(Function::Less, operand, cell),
            Operator::GreaterEq => not(self.apply(Function::Less, cell, operand)),
            Operator::LessEq => not(self.apply(Function::Less, operand, cell)),
            Operator::Eq => self.apply(Function::Unless, cell.minus(&operand), 1.into()),
            Operator::Ineq => self.apply(Function::When, cell.minus(&operand), 1.into()),
        }
    }
}
