//! The breakpoints that are set in a program, and the steps that reach them.

use std::mem;
use std::rc::Rc;

use esorun_core::machine::{Field, Frame};
use esorun_core::source::{Sources, Span};
use esorun_core::{Run, Source};

use super::anchor::{Anchor, find_file};
use super::condition::{self, fields};
use super::edit;
use super::error::BreakpointError;
use super::sites::BreakpointSites;
use super::syntax::{Breakpoint, Trigger};

/// The most calls and loops that one step is expected to leave.
const FRAMES_LEFT: usize = 4;

/// The breakpoints that are set.
pub struct Breakpoints {
    entries: Vec<ResolvedBreakpoint>,
    sites: BreakpointSites,
}

/// A breakpoint with its place in the source. One on a name resolves to one for each definition.
#[derive(PartialEq)]
struct ResolvedBreakpoint {
    breakpoint: Breakpoint,
    anchor: Option<Anchor>,
}

/// What became of a breakpoint that was added or toggled.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Change {
    /// It is set as it was written.
    Set,
    /// No instruction is where it was written, so it is set as this, on the next one.
    Moved(Breakpoint),
    /// It was set before, and is not any more.
    Cleared,
}

/// As much of the run at one step as the breakpoints need.
pub(crate) struct StepInfo {
    position: Option<Span>,
    depth: usize,
    frames: Vec<Frame>,
    fields: Vec<Field>,
}

impl Breakpoints {
    pub(crate) fn new(sites: BreakpointSites) -> Self {
        Self { entries: Vec::new(), sites }
    }

    /// Whether none is set.
    pub fn is_empty(&self) -> bool {
        self.entries.is_empty()
    }

    /// Each, in the order in which they were set.
    pub fn list(&self) -> Vec<&Breakpoint> {
        let mut list: Vec<_> = self.entries.iter().map(|entry| &entry.breakpoint).collect();
        list.dedup();
        list
    }

    /// Those on `line` of `source`: the byte of each in the file, or `None` for the whole line.
    pub fn on_line(&self, source: &Rc<Source>, line: usize) -> impl Iterator<Item = Option<usize>> {
        let anchors = self.entries.iter().filter_map(|entry| entry.anchor.as_ref());
        anchors.filter(move |a| a.line == line && Rc::ptr_eq(&a.source, source)).map(|a| a.offset)
    }

    /// Whether the next instruction of `run` has one, whose condition holds.
    pub fn cover(&self, run: &Run) -> bool {
        let now = self.observe(run);
        (self.entries.iter()).any(|e| e.covers(now.position, run.sources()) && e.holds(&now))
    }

    pub(crate) fn add(
        &mut self,
        wanted: &Breakpoint,
        run: &Run,
    ) -> Result<Change, BreakpointError> {
        let (entries, change) = self.resolve(wanted, run)?;
        for entry in entries {
            if !self.entries.contains(&entry) {
                self.entries.push(entry);
            }
        }
        Ok(change)
    }

    pub(crate) fn toggle(
        &mut self,
        wanted: &Breakpoint,
        run: &Run,
    ) -> Result<Change, BreakpointError> {
        let (entries, _) = self.resolve(wanted, run)?;
        let count = self.entries.len();
        self.entries.retain(|set| !entries.iter().any(|entry| entry.clears(set)));
        if self.entries.len() < count { Ok(Change::Cleared) } else { self.add(wanted, run) }
    }

    pub(crate) fn clear(&mut self) {
        self.entries.clear();
    }

    /// Carries them over to a new load of the program, and gives those that have no place in it.
    pub(crate) fn reload(&mut self, sites: BreakpointSites, run: &Run) -> Vec<Breakpoint> {
        self.sites = sites;
        let mut lost = Vec::new();
        for entry in mem::take(&mut self.entries) {
            if entry.after_edit(run.sources()).is_none_or(|moved| self.add(&moved, run).is_err()) {
                lost.push(entry.breakpoint);
            }
        }
        lost.dedup();
        lost
    }

    fn resolve(
        &self,
        wanted: &Breakpoint,
        run: &Run,
    ) -> Result<(Vec<ResolvedBreakpoint>, Change), BreakpointError> {
        let fields = fields(run);
        wanted.condition.iter().try_for_each(|condition| condition.check(&fields))?;
        let entry = |anchor| ResolvedBreakpoint { breakpoint: wanted.clone(), anchor };
        let entries = match &wanted.trigger {
            Trigger::Position { file, line, column } => {
                let code = find_file(run.sources(), file.as_deref())?;
                let written = Anchor::new(code, *line, *column)?;
                let anchor = self.sites.on_instruction(written.clone(), code)?;
                let breakpoint = wanted.with_position(&anchor);
                let change =
                    if anchor == written { Change::Set } else { Change::Moved(breakpoint.clone()) };
                return Ok((vec![ResolvedBreakpoint { breakpoint, anchor: Some(anchor) }], change));
            }
            Trigger::Definition(name) => {
                let anchors = self.sites.definitions(name, run.sources())?;
                anchors.into_iter().map(Some).map(entry).collect()
            }
            Trigger::Watch(field) => {
                condition::require(&fields, field).map(|_| vec![entry(None)])?
            }
            Trigger::Anywhere => vec![entry(None)],
        };
        Ok((entries, Change::Set))
    }

    pub(crate) fn observe(&self, run: &Run) -> StepInfo {
        let machine = run.machine();
        let position = machine.position();
        let has_line = self.entries.iter().any(ResolvedBreakpoint::is_on_whole_line);
        let needs_fields = self.entries.iter().any(|entry| {
            entry.anchor.is_none()
                || entry.breakpoint.condition.is_some() && entry.covers(position, run.sources())
        });
        StepInfo {
            position,
            depth: machine.depth(),
            frames: if has_line { machine.frames(FRAMES_LEFT) } else { Vec::new() },
            fields: if needs_fields { fields(run) } else { Vec::new() },
        }
    }

    /// The first that the step from `before` to `after` reaches.
    pub(crate) fn hit(
        &self,
        before: &StepInfo,
        after: &StepInfo,
        sources: &Sources,
    ) -> Option<&Breakpoint> {
        let hit = self.entries.iter().find(|entry| entry.is_hit(before, after, sources))?;
        Some(&hit.breakpoint)
    }
}

impl ResolvedBreakpoint {
    fn covers(&self, span: Option<Span>, sources: &Sources) -> bool {
        self.anchor.as_ref().is_some_and(|anchor| anchor.covers(span, sources))
    }

    fn is_on_whole_line(&self) -> bool {
        self.anchor.as_ref().is_some_and(|anchor| anchor.offset.is_none())
    }

    fn holds(&self, step: &StepInfo) -> bool {
        (self.breakpoint.condition.as_ref()).is_none_or(|c| c.holds(&step.fields))
    }

    fn is_hit(&self, before: &StepInfo, after: &StepInfo, sources: &Sources) -> bool {
        let is_triggered = match &self.breakpoint.trigger {
            Trigger::Watch(name) => {
                condition::find(&before.fields, name) != condition::find(&after.fields, name)
            }
            Trigger::Anywhere => !self.holds(before),
            _ if !self.covers(after.position, sources) => false,
            _ if !self.is_on_whole_line() => true,
            // A line holds many instructions, and stops the run once for each pass.
            _ if self.covers(before.position, sources) => !self.holds(before),
            _ => {
                let outermost_left = before.depth.checked_sub(after.depth + 1);
                let site = outermost_left.and_then(|index| before.frames.get(index)?.site);
                !self.covers(site, sources)
            }
        };
        is_triggered && self.holds(after)
    }

    /// Whether toggling this one clears `set`. A bare position clears whatever is set there.
    fn clears(&self, set: &Self) -> bool {
        let is_bare = self.anchor.is_some() && self.breakpoint.condition.is_none();
        self == set || is_bare && self.anchor == set.anchor
    }

    /// The breakpoint as it would be written for the new `sources`.
    fn after_edit(&self, sources: &Sources) -> Option<Breakpoint> {
        match (&self.breakpoint.trigger, &self.anchor) {
            (Trigger::Position { file, .. }, Some(anchor)) => {
                let source = find_file(sources, file.as_deref()).ok()?.source();
                Some(self.breakpoint.with_position(&edit::follow(anchor, source)?))
            }
            _ => Some(self.breakpoint.clone()),
        }
    }
}

impl Breakpoint {
    /// Why the step from `before` to `after` reached it, unless its mark in the source tells.
    pub(crate) fn reason(&self, before: &StepInfo, after: &StepInfo) -> Option<String> {
        let Trigger::Watch(name) = &self.trigger else {
            return self.condition.is_some().then(|| format!("stopped by `{self}`"));
        };
        let [old, new] = [before, after].map(|step| {
            let field = condition::find(&step.fields, name);
            field.map(|field| condition::show(&field.value)).unwrap_or_default()
        });
        Some(format!("`{name}` changed from `{old}` to `{new}`"))
    }

    fn with_position(&self, Anchor { source, line, offset }: &Anchor) -> Self {
        let column = offset.map(|offset| source.column_of(offset));
        Self { condition: self.condition.clone(), ..Self::at(source.path(), *line, column) }
    }
}
