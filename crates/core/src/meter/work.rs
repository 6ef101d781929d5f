//! Bulk work is charged by size, so that no batch of steps and no single step outlasts a time
//! limit or an interrupt. A unit of work is about one byte touched.

pub use super::arithmetic::arithmetic;
pub(crate) use super::batch::end_batch;
pub use super::batch::{check, is_due, note};
