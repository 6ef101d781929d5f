//! The functions that machine code calls. Each takes the context and one value, and gives 1 if it did
//! its instruction, and 0 if it changed nothing.

use std::slice;

use tapium_ir::runtime;

use crate::context::Context;

pub(crate) type Callback = extern "C" fn(&mut Context<'_, '_>, i64) -> i64;

/// Writes `value`, for which the code has checked that there is room.
pub(crate) extern "C" fn write_integer(context: &mut Context<'_, '_>, value: i64) -> i64 {
    write(context, |_, room| Some(runtime::write_integer(value, room.first_chunk_mut()?)))
}

pub(crate) extern "C" fn write_string(context: &mut Context<'_, '_>, value: i64) -> i64 {
    write(context, |context, room| runtime::write_string(value, context.memory, room))
}

#[allow(unsafe_code)]
fn write(
    context: &mut Context<'_, '_>,
    fill: impl FnOnce(&Context<'_, '_>, &mut [u8]) -> Option<usize>,
) -> i64 {
    // SAFETY: The cursor lies within the output's slice, which nothing else uses during this call.
    let room = unsafe { slice::from_raw_parts_mut(context.output.at, context.output.rest()) };
    let Some(len) = fill(context, room) else { return 0 };
    context.output.at = room[len..].as_mut_ptr();
    1
}

pub(crate) extern "C" fn read_integer(context: &mut Context<'_, '_>, _: i64) -> i64 {
    read(context, |_, input| runtime::read_integer(input))
}

pub(crate) extern "C" fn read_word(context: &mut Context<'_, '_>, _: i64) -> i64 {
    read(context, |context, input| runtime::read_word(input, context.memory.words))
}

/// Reads to the pointer's cell.
#[allow(unsafe_code)]
fn read(
    context: &mut Context<'_, '_>,
    parse: impl FnOnce(&mut Context<'_, '_>, &[u8]) -> Option<(i64, usize)>,
) -> i64 {
    // SAFETY: The cursor lies within the input's slice, which nothing changes.
    let input = unsafe { slice::from_raw_parts(context.input.at, context.input.rest()) };
    let Some((value, len)) = parse(context, input) else { return 0 };
    context.input.at = input[len..].as_ptr().cast_mut();
    // SAFETY: The code has just stored its pointer here, and keeps that on a stored cell.
    unsafe { context.cells.at.write(value) };
    1
}

pub(crate) extern "C" fn open_region(context: &mut Context<'_, '_>, count: i64) -> i64 {
    context.change_region(|memory| memory.open_region(count.try_into().ok()?)).into()
}

pub(crate) extern "C" fn close_region(context: &mut Context<'_, '_>, count: i64) -> i64 {
    context.change_region(|memory| memory.close_region(count.try_into().ok()?)).into()
}
