//! The styles. Each differs from its surroundings by more than its colour.

use esorun_core::view::Tone;
use ratatui::style::Style;

pub(super) const PLAIN: Style = Style::new();
pub(super) const DIM: Style = Style::new().dim();
pub(super) const STRONG: Style = Style::new().bold();
pub(super) const KEY: Style = Style::new().cyan().bold();
pub(super) const CODE: Style = Style::new().yellow().bold();
pub(super) const GOOD: Style = Style::new().green().bold();
pub(super) const WARNING: Style = Style::new().yellow().bold();
pub(super) const ERROR: Style = Style::new().red().bold();
pub(super) const BREAKPOINT: Style = Style::new().red().bold().underlined();
pub(super) const CURSOR: Style = Style::new().cyan().reversed();

pub(super) fn of_tone(tone: Tone) -> Style {
    match tone {
        Tone::Label => STRONG,
        Tone::Dim => DIM,
        Tone::Code => CODE,
        Tone::Data => Style::new().cyan().bold(),
        Tone::Accent => Style::new().magenta().bold(),
        _ => PLAIN,
    }
}
