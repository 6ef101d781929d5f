//! What each command does, by the tables of the specification.

mod boolean;
mod flow;
mod io;
mod math;
mod register;
mod stacks;
