//! A terminal debugger that steps backwards, behind `esorun debug`.
