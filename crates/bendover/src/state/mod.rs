//! What a running program holds: the band, the values in its cells, and the running subroutines.

pub(crate) mod band;
pub(crate) mod calls;
pub(crate) mod value;
