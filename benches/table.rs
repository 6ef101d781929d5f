//! A table that prints each row as soon as it is measured.

use std::fmt::Display;

/// The leading columns hold names, and the rest figures.
pub(crate) struct Table {
    widths: Vec<usize>,
    names: usize,
}

impl Table {
    pub(crate) fn new(title: &str, names: &[&str], figures: &[&str]) -> Self {
        let name_widths = (0..names.len()).map(|index| if index == 0 { 14 } else { 34 });
        let figure_widths = figures.iter().map(|heading| heading.chars().count().max(9));
        let table = Self { widths: name_widths.chain(figure_widths).collect(), names: names.len() };
        println!("\n{title}\n");
        table.row([names, figures].concat());
        table
    }

    pub(crate) fn row(&self, cells: impl IntoIterator<Item = impl Display>) {
        let cells =
            cells.into_iter().zip(&self.widths).enumerate().map(|(index, (cell, width))| {
                if index < self.names {
                    format!("{cell:<width$}")
                } else {
                    format!("{cell:>width$}")
                }
            });
        println!("{}", cells.collect::<Vec<_>>().join("  "));
    }
}

pub(crate) fn ratio(ratio: f64) -> String {
    format!("{ratio:.0$}×", if ratio < 10.0 { 2 } else { 1 })
}
