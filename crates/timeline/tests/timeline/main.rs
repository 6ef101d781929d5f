//! The timeline through its public interface. The debugger's tests also drive it, with keys.

mod syntax;
