//! Reads and writes short numbers in decimal, with a digit in each byte of one register. The runtime
//! does all others.

use cranelift_codegen::ir::condcodes::IntCC;
use cranelift_codegen::ir::types::I64;
use cranelift_codegen::ir::{InstBuilder, Value};

use super::{Bailout, Emitter, Facts, TRUSTED, UNALIGNED};
use crate::callbacks;
use crate::context::{AT, END, INPUT, OUTPUT};

const WORD_BYTES: i64 = size_of::<i64>() as i64;

/// A number that has `byte` in each of its bytes.
const fn each_byte(byte: u8) -> i64 {
    i64::from_le_bytes([byte; _])
}

/// A step between one number and its eight digits. At each, a number has a high and a low part, which
/// lie in neighbouring lanes.
struct Split {
    /// What one of the high part is worth.
    base: i64,
    lane_bits: i64,
    /// The bits of the high parts.
    mask: i64,
    /// Multiplying by the first and shifting by the second divides by `base`.
    reciprocal: (i64, i64),
}

const SPLITS: [Split; 3] = [
    Split { base: 10_000, lane_bits: 32, mask: 0xFFFF, reciprocal: (109_951_163, 40) },
    Split { base: 100, lane_bits: 16, mask: 0x007F_0000_007F, reciprocal: (10_486, 20) },
    Split { base: 10, lane_bits: 8, mask: 0x000F_000F_000F_000F, reciprocal: (103, 10) },
];

impl Emitter<'_> {
    /// Writes `value`, for which there must be room. That is room for eight bytes too.
    pub(super) fn write_integer(&mut self, value: Value, facts: &mut Facts) {
        let (long, done, at) =
            (self.builder.create_block(), self.label(1), self.place(OUTPUT, facts));
        let is_long = self.builder.ins().icmp_imm_s(IntCC::UnsignedGreaterThan, value, 99_999_999);
        self.go_on_unless(is_long, long);
        let digits = SPLITS.iter().fold(value, |parts, split| {
            let product = self.builder.ins().imul_imm_s(parts, split.reciprocal.0);
            let quotients = self.builder.ins().ushr_imm_u(product, split.reciprocal.1);
            let high = self.builder.ins().band_imm_s(quotients, split.mask);
            // The high parts go to the first lanes, and what is left to the second.
            let moved = self.builder.ins().ishl_imm_u(parts, split.lane_bits);
            let change = self.builder.ins().imul_imm_s(high, 1 - (split.base << split.lane_bits));
            self.builder.ins().iadd(moved, change)
        });
        // The last digit is written even if it is 0.
        let marked = self.builder.ins().bor_imm_s(digits, 1 << 56);
        let zero_bits = self.builder.ins().ctz(marked);
        let zero_bits = self.builder.ins().band_imm_s(zero_bits, -8);
        let text = self.builder.ins().bor_imm_s(digits, each_byte(b'0'));
        let text = self.builder.ins().ushr(text, zero_bits);
        self.builder.ins().store(UNALIGNED, text, at, 0);
        let (zeros, end) = (self.builder.ins().ushr_imm_u(zero_bits, 3), self.add(at, WORD_BYTES));
        let end = self.builder.ins().isub(end, zeros);
        self.jump(done, &[end]);

        self.enter_cold(long);
        self.call(callbacks::write_integer, value);
        let end = self.field(OUTPUT + AT);
        self.jump(done, &[end]);

        let end = self.enter(done)[0];
        self.set_place(OUTPUT, end, facts);
    }

    /// Reads a number to the pointer's cell.
    pub(super) fn read_integer(&mut self, facts: &mut Facts, bailout: &mut Bailout) {
        let (other, done) = (self.builder.create_block(), self.label(2));
        let (at, end) = (self.place(INPUT, facts), self.known_field(INPUT + END, facts));
        let last = self.add(at, WORD_BYTES);
        let is_short = self.builder.ins().icmp(IntCC::SignedGreaterThanOrEqual, last, end);
        self.go_on_unless(is_short, other);
        let first = self.builder.ins().uload8(I64, TRUSTED, at, 0);
        let [is_space, is_newline] = [b' ', b'\n']
            .map(|byte| self.builder.ins().icmp_imm_s(IntCC::Equal, first, i64::from(byte)));
        let skipped = self.builder.ins().bor(is_space, is_newline);
        let skipped = self.builder.ins().uextend(I64, skipped);
        let start = self.builder.ins().iadd(at, skipped);
        let text = self.builder.ins().load(I64, UNALIGNED, start, 0);
        let digits = self.builder.ins().bxor_imm_s(text, each_byte(b'0'));

        // The first byte that is over 9 is the first whose top bit is set here.
        let raised = self.add(digits, each_byte(0x7F - 9));
        let flags = self.builder.ins().bor(raised, digits);
        let flags = self.builder.ins().band_imm_s(flags, each_byte(0x80));
        let flag = self.builder.ins().ctz(flags);
        let len = self.builder.ins().ushr_imm_u(flag, 3);
        let beyond_one = self.add(len, -1);
        let is_other =
            self.builder.ins().icmp_imm_s(IntCC::UnsignedGreaterThan, beyond_one, WORD_BYTES - 2);
        self.go_on_unless(is_other, other);
        // Shifting counts modulo 64, so this moves the last digit to the last byte.
        let spare_bits = self.builder.ins().imul_imm_s(len, -8);
        let digits = self.builder.ins().ishl(digits, spare_bits);
        let value = SPLITS.iter().rev().fold(digits, |parts, split| {
            let sums = self.builder.ins().imul_imm_s(parts, 1 + (split.base << split.lane_bits));
            let sums = self.builder.ins().ushr_imm_u(sums, split.lane_bits);
            let every_other_lane = u64::MAX / ((1 << split.lane_bits) + 1);
            self.builder.ins().band_imm_s(sums, every_other_lane.cast_signed())
        });
        let end = self.builder.ins().iadd(start, len);
        self.jump(done, &[value, end]);

        self.enter_cold(other);
        self.call_or_bail(callbacks::read_integer, facts.pointer, facts, bailout);
        let after =
            [self.builder.ins().load(I64, TRUSTED, facts.pointer, 0), self.field(INPUT + AT)];
        self.jump(done, &after);

        let &[value, end] = self.enter(done) else { unreachable!("it has two") };
        self.set_cell(0, value, facts);
        self.set_place(INPUT, end, facts);
    }
}
