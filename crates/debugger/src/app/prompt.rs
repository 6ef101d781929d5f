//! The line at which the user types a step number, a breakpoint or the program's input.

use std::time::Instant;

use esorun_core::escape;
use esorun_timeline::Seek;
use ratatui::crossterm::event::{KeyCode, KeyEvent};

use super::App;
use super::keys::{is_chord, is_control};
use super::playback::Playback;

pub(crate) struct Prompt {
    pub(crate) question: Question,
    pub(crate) text: String,
}

pub(crate) enum Question {
    Step,
    Breakpoint,
    /// The field to watch.
    Watch,
    /// The program reads, and this goes on once it has something to read.
    Input(Playback),
}

impl Prompt {
    pub(super) fn new(question: Question) -> Self {
        Self { question, text: String::new() }
    }

    pub(super) fn paste(&mut self, text: &str) {
        // Terminals send the line breaks of a paste as `\r`.
        self.text += &text.replace("\r\n", "\n").replace('\r', "\n");
    }

    fn edit(&mut self, key: KeyEvent) {
        match key.code {
            _ if is_control(key, 'u') => self.text.clear(),
            _ if key.code == KeyCode::Backspace || is_control(key, 'h') => _ = self.text.pop(),
            KeyCode::Char(c) if !is_chord(key) => self.text.push(c),
            KeyCode::Tab => self.text.push('\t'),
            _ => {}
        }
    }
}

impl App<'_> {
    /// Asks for input, after which `playback` goes on.
    pub(super) fn ask_for_input(&mut self, playback: Playback) {
        self.page = None;
        self.prompt = Some(Prompt::new(Question::Input(playback)));
    }

    /// Handles a key at `prompt`, and puts that back unless the key closes it.
    pub(super) fn type_at(&mut self, mut prompt: Prompt, key: KeyEvent, now: Instant) {
        let is_enter = key.code == KeyCode::Enter || is_control(key, 'j');
        match prompt.question {
            _ if key.code == KeyCode::Esc => {}
            Question::Step if is_enter => self.go_to(prompt.text.trim(), now),
            Question::Breakpoint | Question::Watch if is_enter && prompt.text.trim().is_empty() => {
            }
            Question::Breakpoint if is_enter => self.toggle_typed(&prompt.text),
            Question::Watch if is_enter => self.toggle_typed(&format!("watch {}", prompt.text)),
            Question::Input(playback) if is_enter || is_control(key, 'd') => {
                self.timeline.input_mut().push(&prompt.text);
                if is_enter {
                    self.timeline.input_mut().push("\n");
                } else {
                    self.timeline.input_mut().close();
                }
                self.resume(playback, now);
            }
            Question::Input(_) if key.code == KeyCode::Left && prompt.text.is_empty() => {
                self.step_by(-1, now);
            }
            _ => {
                prompt.edit(key);
                self.prompt = Some(prompt);
            }
        }
    }

    fn go_to(&mut self, text: &str, now: Instant) {
        match parse_step(text, self.intended_step()) {
            Some(step) => self.start_seek(Seek::to(step), now),
            None if text.is_empty() => {}
            None => {
                let text = escape::preview(text.chars(), 20);
                self.notify(format!("`{text}` is not a step: type one such as 500, +20 or -20"));
            }
        }
    }
}

/// A step number, or with a sign a distance from `here`. Digits may be grouped.
fn parse_step(text: &str, here: u64) -> Option<u64> {
    let number: i128 = text.replace([',', '_'], "").parse().ok()?;
    let base = if text.starts_with(['+', '-']) { here } else { 0 };
    Some(number.saturating_add(base.into()).max(0).try_into().unwrap_or(u64::MAX))
}
