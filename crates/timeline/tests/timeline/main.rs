//! The timeline through its public interface. The debugger's tests also drive it, with keys.

mod breakpoints;
mod conditions;
mod reload;
mod session;
mod stepping;
mod syntax;
