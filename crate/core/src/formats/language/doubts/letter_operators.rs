//! Letters that look like ∨ and ∧, typed with no space round them: `AvB`, `rˆs`, `(A Λ B)`.

use alloc::{format, vec::Vec};

use super::{
    super::{characters::operator_like, name::is_letter},
    Scene,
};
use crate::formats::{quoted, rewrite::Edits, suggestion::Offer};

/// A longer name is not a formula of single letters.
const LONGEST: usize = 120;

/// How sure it is that a name is a formula.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Evidence {
    /// `svg` is a word, unless other names of the text are like `pvq`.
    Possible,
    Likely,
}

/// A name, cut at the letters that look like operators.
struct Cut<'a> {
    /// The first and the last may be empty.
    operands: Vec<&'a str>,
    operators: Vec<(usize, char)>,
}

impl<'a> Cut<'a> {
    fn of(name: &'a str) -> Option<Self> {
        let has_ascii_letter = || {
            name.len() <= 3
                || name.bytes().any(|byte| byte.is_ascii_alphabetic())
                || name.as_bytes().contains(&"ˆ".as_bytes()[0])
        };
        if name.len() > LONGEST
            || !name.bytes().any(|byte| matches!(byte, b'v' | b'V' | 0x80..))
            || !has_ascii_letter()
        {
            return None;
        }
        let mut operators: Vec<_> =
            name.char_indices().filter(|&(_, letter)| operator_like(letter).is_some()).collect();
        // In `haveΛlove` only the odd one out is an operator.
        if operators.iter().any(|(_, letter)| !letter.is_ascii()) {
            operators.retain(|(_, letter)| !letter.is_ascii());
        }
        let starts =
            [0].into_iter().chain(operators.iter().map(|(at, letter)| at + letter.len_utf8()));
        let ends = operators.iter().map(|&(at, _)| at).chain([name.len()]);
        let operands = starts.zip(ends).map(|(start, end)| &name[start..end]).collect();
        (!operators.is_empty()).then_some(Self { operands, operators })
    }

    /// `is_open` says whether an operand stands just before the name, and just after it.
    fn evidence(&self, scene: &Scene<'_>, is_open: [bool; 2]) -> Option<Evidence> {
        let (first, last) = (self.operands[0], self.operands[self.operands.len() - 1]);
        let ends = [first.is_empty(), last.is_empty()];
        if ends[0] && !is_open[0] || ends[1] && !is_open[1] {
            return None;
        }
        let operands =
            &self.operands[usize::from(ends[0])..self.operands.len() - usize::from(ends[1])];
        let all = |test: &dyn Fn(&str) -> bool| operands.iter().all(|operand| test(operand));
        let is_foreign = self.operators.iter().all(|&(_, letter)| letter > 'ÿ');
        let is_small = self.operators.iter().all(|&(_, letter)| letter == 'v');
        let is_word = |operand: &str| {
            operand.starts_with(char::is_alphabetic)
                && (operand.is_ascii() || is_letter(operand) || self.operators[0].1 == 'ˆ')
        };
        let is_capitals = |operand: &str| {
            operand.starts_with(char::is_uppercase) && !operand.contains(char::is_lowercase)
        };
        if is_foreign && all(&is_word)
            || is_small && all(&is_capitals)
            || all(&|operand| scene.knows(operand))
        {
            return Some(Evidence::Likely);
        }
        if !all(&is_letter) {
            return None;
        }
        let initial = |operand: &str| operand.chars().next().map_or(0, u32::from);
        let are_neighbours = operands.windows(2).all(|pair| {
            let (left, right) = (initial(pair[0]), initial(pair[1]));
            let is_indexed = pair[0].len() > 1;
            // `uvw` is only the alphabet.
            left.abs_diff(right) <= 3
                && (left != right || is_indexed)
                && (left | 0x20, right | 0x20) != (0x75, 0x77)
        });
        let has_own = operands.iter().any(|operand| scene.knows(operand));
        let is_odd = self.operators.iter().any(|(_, letter)| !letter.is_ascii())
            && all(&|operand| !operand.starts_with(char::is_uppercase));
        let are_neighbours = are_neighbours && !scene.has_words();
        Some(if ends.contains(&true) || are_neighbours || has_own || is_odd {
            Evidence::Likely
        } else {
            Evidence::Possible
        })
    }
}

pub(super) fn within_names(scene: &Scene<'_>) -> Option<Offer> {
    let is_likely = |name| {
        cut(name).is_some_and(|(cut, takes_bracket)| {
            cut.evidence(scene, [false, takes_bracket]) == Some(Evidence::Likely)
        })
    };
    if scene.is_read() && !scene.names().spellings().any(is_likely) {
        return None;
    }
    let tokens = scene.tokens();
    let (mut edits, mut message, mut operator_end) = (Edits::default(), None, None);
    for (index, name) in tokens.names() {
        let Some((cut, takes_bracket)) = cut(name) else { continue };
        let (before, start) = (tokens.before(index), tokens[index].start);
        let is_open = [
            before.ends_operand() && operator_end != Some(before.end),
            takes_bracket || tokens.at(index + 1).starts_operand(),
        ];
        let Some(evidence) = cut.evidence(scene, is_open) else { continue };
        for &(at, letter) in &cut.operators {
            let operator = operator_like(letter)?;
            edits.replace(start + at..start + at + letter.len_utf8(), operator);
            operator_end = Some(start + at + letter.len_utf8());
            if evidence == Evidence::Likely {
                message.get_or_insert_with(|| match name.len() == letter.len_utf8() {
                    true => format!("\"{letter}\" is a letter. Read it as \"{operator}\"."),
                    false => format!(
                        "{} is read as one name. Read its \"{letter}\" as \"{operator}\".",
                        quoted(name)
                    ),
                });
            }
        }
    }
    Some(Offer::new(message?, edits))
}

/// Whether some name is a word, beside which `jvm` and `mvp` are words too.
pub(super) fn has_words(scene: &Scene<'_>) -> bool {
    let is_word = |name: &str| {
        name.bytes().take(3).filter(u8::is_ascii_alphabetic).count() == 3
            && Cut::of(name).is_none_or(|cut| {
                cut.operands.iter().any(|operand| !operand.is_empty() && !is_letter(operand))
            })
    };
    scene.names().spellings().any(is_word)
}

/// With whether the name is an atom such as `Av(B)`, whose bracket may be an operand.
fn cut(name: &str) -> Option<(Cut<'_>, bool)> {
    let Some((head, inner)) = name.strip_suffix(')').and_then(|name| name.split_once('(')) else {
        return Some((Cut::of(name)?, false));
    };
    let is_same_case =
        head.starts_with(char::is_uppercase) == inner.starts_with(char::is_uppercase);
    Some((Cut::of(head).filter(|_| is_same_case && head.len() > 1 && !inner.contains(','))?, true))
}
