//! Changes to a text, and the way back from the changed text to the one that was pasted.

use alloc::{borrow::Cow, string::String, vec::Vec};
use core::ops::Range;

use super::Location;

/// Replacements in one text, given in any order. One that overlaps an earlier one is dropped.
#[derive(Clone, Default)]
pub(crate) struct Edits {
    list: Vec<Edit>,
    /// Those of all the edits, one after another.
    texts: String,
}

#[derive(Clone)]
struct Edit {
    span: Range<usize>,
    text: Range<usize>,
    /// An insertion that belongs to what stands before it, not to what follows.
    is_suffix: bool,
}

/// Where one edit stood, and where its text stands now.
struct Shift {
    old: Range<usize>,
    new: Range<usize>,
}

impl Edits {
    pub fn replace(&mut self, span: Range<usize>, text: impl AsRef<str>) {
        self.push(span, &[text.as_ref()], false);
    }

    /// The same, with a text in pieces.
    pub fn replace_by_all(&mut self, span: Range<usize>, pieces: &[&str]) {
        self.push(span, pieces, false);
    }

    fn push(&mut self, span: Range<usize>, pieces: &[&str], is_suffix: bool) {
        let start = self.texts.len();
        pieces.iter().for_each(|piece| self.texts.push_str(piece));
        self.list.push(Edit { span, text: start..self.texts.len(), is_suffix });
    }

    /// Inserts `text` before what starts at `start`.
    pub fn prefix(&mut self, start: usize, text: impl AsRef<str>) {
        self.replace(start..start, text);
    }

    /// Inserts `text` after what ends at `end`.
    pub fn suffix(&mut self, end: usize, text: impl AsRef<str>) {
        self.push(end..end, &[text.as_ref()], true);
    }

    pub fn bracket(&mut self, span: Range<usize>) {
        self.prefix(span.start, "(");
        self.suffix(span.end, ")");
    }

    pub fn is_empty(&self) -> bool {
        self.list.is_empty()
    }

    pub fn applied_to(self, text: &str) -> String {
        self.apply(text).0
    }

    fn apply(mut self, text: &str) -> (String, Vec<Shift>) {
        let order =
            |edit: &Edit| (edit.span.start, !edit.is_suffix, edit.span.end, edit.text.start);
        self.list.sort_unstable_by_key(order);
        let (mut changed, mut copied) = (String::with_capacity(text.len()), 0);
        let mut shifts = Vec::with_capacity(self.list.len());
        for edit in self.list {
            let Some(kept) = text.get(copied..edit.span.start) else { continue };
            changed.push_str(kept);
            let start = changed.len();
            changed.push_str(&self.texts[edit.text]);
            copied = edit.span.end;
            shifts.push(Shift { old: edit.span, new: start..changed.len() });
        }
        (changed + &text[copied..], shifts)
    }
}

/// A text on its way from how it was pasted to how it is read.
pub(crate) struct Tidied<'a> {
    pub pasted: &'a str,
    pub text: Cow<'a, str>,
    steps: Vec<Vec<Shift>>,
}

impl<'a> Tidied<'a> {
    pub fn new(pasted: &'a str) -> Self {
        Self { pasted, text: pasted.into(), steps: Vec::new() }
    }

    /// A step that changes nothing copies nothing.
    pub fn apply(&mut self, edits: Edits) {
        if !edits.is_empty() {
            let (text, shifts) = edits.apply(&self.text);
            self.text = text.into();
            self.steps.push(shifts);
        }
    }

    pub fn is_changed(&self) -> bool {
        !self.steps.is_empty()
    }

    /// The stretch of the pasted text that `span` came from.
    pub fn origin(&self, span: Range<usize>) -> Range<usize> {
        let end = self.origin_of_end(span.end);
        if span.is_empty() { end..end } else { self.origin_of_start(span.start).min(end)..end }
    }

    pub fn locate(&self, span: Range<usize>) -> Location {
        Location::new(self.pasted, self.origin(span))
    }

    /// The same edits, for the pasted text.
    pub fn carry_back(&self, mut edits: Edits) -> Edits {
        for Edit { span, is_suffix, .. } in &mut edits.list {
            *span = if Range::is_empty(span) && !*is_suffix {
                let start = self.origin_of_start(span.start);
                start..start
            } else {
                self.origin(span.clone())
            };
        }
        edits
    }

    fn origin_of_start(&self, start: usize) -> usize {
        self.steps.iter().rev().fold(start, |start, shifts| {
            match shifts[..shifts.partition_point(|shift| shift.new.start <= start)].last() {
                None => start,
                Some(Shift { old, new }) if start < new.end => old.start,
                Some(Shift { old, new }) => old.end + (start - new.end),
            }
        })
    }

    fn origin_of_end(&self, end: usize) -> usize {
        self.steps.iter().rev().fold(end, |end, shifts| {
            match shifts[..shifts.partition_point(|shift| shift.new.start < end)].last() {
                None => end,
                Some(Shift { old, new }) => old.end + end.saturating_sub(new.end),
            }
        })
    }
}
