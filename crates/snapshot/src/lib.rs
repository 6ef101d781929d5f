//! Snapshot testing for folders of programs, behind `esorun test`.
