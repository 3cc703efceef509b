//! Reads a DRAT proof one step at a time.

use alloc::{string::String, vec::Vec};

use super::{Flaw, Position};
use crate::{formats::quoted, formula::Lit};

pub(super) struct Step {
    pub is_deletion: bool,
    pub clause: Vec<Lit>,
    pub position: Position,
}

pub(super) struct Steps {
    bytes: Vec<u8>,
    offset: usize,
    /// Of what is read next.
    position: Position,
}

impl Steps {
    pub fn new(bytes: Vec<u8>) -> Self {
        // Each step of a binary proof ends with a zero byte, which no text has.
        let is_binary = matches!(bytes.first(), Some(b'a' | b'd')) && bytes.contains(&0);
        let position = if is_binary { Position::Step(1) } else { Position::Line(1) };
        let offset = if bytes.starts_with("\u{feff}".as_bytes()) { 3 } else { 0 };
        Self { bytes, offset, position }
    }

    pub fn share(&self) -> (u64, u64) {
        (self.offset as u64, self.bytes.len().max(1) as u64)
    }

    /// `None` at the end. A step that is cut off does not count.
    pub fn next(&mut self) -> Result<Option<Step>, Flaw> {
        match self.position {
            Position::Line(_) => self.next_in_text(),
            Position::Step(number) => {
                let step = self.next_in_binary();
                self.position = Position::Step(number + 1);
                step
            }
        }
    }

    fn next_in_text(&mut self) -> Result<Option<Step>, Flaw> {
        let mut step: Option<Step> = None;
        loop {
            let start = self.skip_layout();
            self.skip_while(|byte| !byte.is_ascii_whitespace());
            let (word, position) = (&self.bytes[start..self.offset], self.position);
            let new = |is_deletion| Step { is_deletion, clause: Vec::new(), position };
            match (word, str::from_utf8(word).ok().and_then(|word| word.parse::<i32>().ok())) {
                ([], _) => return Ok(None),
                ([b'c' | b'C', ..], _) => self.skip_while(|byte| !matches!(byte, b'\n' | b'\r')),
                (b"d" | b"D", _) if step.is_none() => step = Some(new(true)),
                (_, Some(0)) => return Ok(step.or(Some(new(false)))),
                (_, Some(number)) if number != i32::MIN => {
                    step.get_or_insert(new(false)).clause.push(Lit::from_dimacs(number));
                }
                _ => return Err(Flaw::Syntax(position, quoted(&String::from_utf8_lossy(word)))),
            }
        }
    }

    fn skip_layout(&mut self) -> usize {
        while let Some(&byte) =
            self.bytes.get(self.offset).filter(|byte| byte.is_ascii_whitespace())
        {
            self.offset += 1;
            let ends_line =
                byte == b'\n' || (byte == b'\r' && self.bytes.get(self.offset) != Some(&b'\n'));
            if let (true, Position::Line(line)) = (ends_line, &mut self.position) {
                *line += 1;
            }
        }
        self.offset
    }

    fn skip_while(&mut self, skips: impl Fn(u8) -> bool) {
        self.offset += self.bytes[self.offset..].iter().take_while(|&&byte| skips(byte)).count();
    }

    /// `a` or `d`, then twice each variable plus its sign in groups of seven bits, then 0.
    fn next_in_binary(&mut self) -> Result<Option<Step>, Flaw> {
        let damaged = Flaw::Syntax(self.position, "damaged binary data".into());
        let mut bytes = self.bytes[self.offset..].iter();
        let is_deletion = match bytes.next() {
            None => return Ok(None),
            Some(&letter @ (b'a' | b'd')) => letter == b'd',
            Some(_) => return Err(damaged),
        };
        let (mut clause, mut code, mut shift) = (Vec::new(), 0_u64, 0);
        while let Some(&byte) = bytes.next() {
            code |= u64::from(byte & 0x7f) << shift;
            match (byte >= 0x80, i32::try_from(code >> 1)) {
                (true, _) if shift < 28 => shift += 7,
                (false, _) if code == 0 => {
                    self.offset = self.bytes.len() - bytes.len();
                    return Ok(Some(Step { is_deletion, clause, position: self.position }));
                }
                (false, Ok(number @ 1..)) => {
                    clause.push(Lit::from_dimacs(if code & 1 == 1 { -number } else { number }));
                    (code, shift) = (0, 0);
                }
                _ => return Err(damaged),
            }
        }
        Ok(None)
    }
}
