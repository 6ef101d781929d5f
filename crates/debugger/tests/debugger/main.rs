//! The debugger as a user meets it: keys go in, and screens come out.

mod breakpoints;
mod history;
mod input;
mod mouse;
mod moves;
mod properties;
mod screens;
mod toy;
mod user;
