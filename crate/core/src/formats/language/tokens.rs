//! All the tokens of a text, for the jobs that look at its shape. The text need not read.

use alloc::vec::Vec;
use core::ops::{Deref, Range};

use super::{
    binders::after_names,
    lexer::{Lexer, Token},
    parser::is_equals,
    spellings::Kind,
};

/// Words have the kind that they have where they stand, an atom is one token, and a line end is
/// there only if it ends a constraint.
pub(super) struct Tokens<'a> {
    text: &'a str,
    list: Vec<Token>,
}

/// Operands and the operators between them, within one pair of brackets.
pub(super) struct Run {
    pub tokens: Range<usize>,
    /// Where the operators are among the tokens.
    pub joints: Vec<usize>,
}

impl Deref for Tokens<'_> {
    type Target = [Token];

    fn deref(&self) -> &[Token] {
        &self.list
    }
}

impl<'a> Tokens<'a> {
    pub fn of(text: &'a str) -> Self {
        let (mut lexer, mut list) = (Lexer::new(text), Vec::<Token>::new());
        // Where the names end that the last quantifier binds.
        let mut binds_until = 0;
        while lexer.current.kind != Kind::End {
            let (token, follows_operand) =
                (lexer.current, list.last().is_some_and(|last| last.ends_operand()));
            let kind = match token.kind {
                Kind::LineEnd => {
                    lexer.skip_line_ends();
                    let ends = lexer.depth == 0 && follows_operand && !lexer.continues_line();
                    list.extend(ends.then_some(token));
                    continue;
                }
                Kind::Quantifier(_) if follows_operand && lexer.is_at("?") => Kind::Keyword,
                Kind::Quantifier(_) => {
                    let after = after_names(lexer.ahead()).current;
                    binds_until =
                        if after.kind == Kind::Dot { after.start } else { lexer.following().end };
                    token.kind
                }
                Kind::Name if token.end <= binds_until => Kind::Binder,
                Kind::Name if lexer.depth == 0 && lexer.starts_conclusion() => Kind::Turnstile,
                Kind::Name if follows_operand => match lexer.take_infix() {
                    Some(connective) => {
                        list.push(Token {
                            kind: Kind::Binary(connective),
                            end: lexer.previous.end,
                            ..token
                        });
                        continue;
                    }
                    None if lexer.is_at_word("then") || lexer.is_at_word("else") => Kind::Keyword,
                    None => token.kind,
                },
                Kind::Name | Kind::Binary(_) if !follows_operand && is_at_keyword(lexer) => {
                    Kind::Keyword
                }
                _ if is_equals(token)
                    && list.len() > 1
                    && text[list[list.len() - 2].span()].eq_ignore_ascii_case("let")
                    && list[list.len() - 2].kind == Kind::Keyword =>
                {
                    Kind::Define
                }
                kind => kind,
            };
            if kind == Kind::Name {
                lexer.extend_by_arguments();
            }
            list.push(Token { kind, ..lexer.take() });
        }
        Self { text, list }
    }

    pub fn spelling(&self, index: usize) -> &'a str {
        &self.text[self.list[index].span()]
    }

    /// `End` outside the list, also for the index that stands before 0.
    pub fn at(&self, index: usize) -> Token {
        self.list.get(index).copied().unwrap_or(Token {
            kind: Kind::End,
            start: usize::MAX,
            end: usize::MAX,
        })
    }

    pub fn before(&self, index: usize) -> Token {
        self.at(index.wrapping_sub(1))
    }

    /// The index and the spelling of each name.
    pub fn names(&self) -> impl Iterator<Item = (usize, &'a str)> + Clone {
        let is_name = |&index: &usize| matches!(self.list[index].kind, Kind::Name | Kind::Binder);
        (0..self.list.len()).filter(is_name).map(|index| (index, self.spelling(index)))
    }

    /// The stretch of text of some tokens, at least one.
    pub fn span(&self, tokens: Range<usize>) -> Range<usize> {
        self.list[tokens.start].start..self.list[tokens.end - 1].end
    }

    pub fn starts_constraint(&self, index: usize) -> bool {
        matches!(self.before(index).kind, Kind::End | Kind::LineEnd | Kind::Semicolon)
    }

    /// For each opening bracket, the index of the one that closes it.
    pub fn partners(&self) -> Vec<Option<usize>> {
        let (mut partners, mut open) = (alloc::vec![None; self.list.len()], Vec::new());
        for (index, token) in self.list.iter().enumerate() {
            match token.kind {
                Kind::Open(_) => open.push(index),
                Kind::Close(_) => _ = open.pop().map(|opener| partners[opener] = Some(index)),
                _ => {}
            }
        }
        partners
    }

    /// The runs with two operators or more, inner ones first.
    pub fn runs(&self) -> Vec<Run> {
        let starting = |start| Run { tokens: start..start, joints: Vec::new() };
        let (mut runs, mut outer, mut run) = (Vec::new(), Vec::new(), starting(0));
        for index in 0..=self.list.len() {
            let next = match self.at(index).kind {
                Kind::Binary(_) => {
                    run.joints.push(index);
                    continue;
                }
                Kind::Open(_) => {
                    outer.push(core::mem::replace(&mut run, starting(index + 1)));
                    continue;
                }
                Kind::Keyword
                    if matches!(self.at(index + 1).kind, Kind::Open(_))
                        && !self.before(index).ends_operand() =>
                {
                    continue;
                }
                Kind::Name | Kind::Number | Kind::Const(_) | Kind::Not | Kind::Prime => continue,
                Kind::Close(_) => outer.pop(),
                _ => None,
            };
            let mut ended = core::mem::replace(&mut run, next.unwrap_or(starting(index + 1)));
            ended.tokens.end = index;
            if ended.joints.len() > 1
                && ended
                    .pieces(&ended.joints)
                    .all(|piece| !piece.is_empty() && self.list[piece.end - 1].ends_operand())
            {
                runs.push(ended);
            }
        }
        runs
    }
}

impl Run {
    /// What stands before, between and after `cuts`, which are some of its joints.
    pub fn pieces(&self, cuts: &[usize]) -> impl Iterator<Item = Range<usize>> {
        let starts = [self.tokens.start].into_iter().chain(cuts.iter().map(|cut| cut + 1));
        starts.zip(cuts.iter().copied().chain([self.tokens.end])).map(|(start, end)| start..end)
    }

    /// The joints within `piece`.
    pub fn joints_in(&self, piece: &Range<usize>) -> &[usize] {
        let [from, to] =
            [piece.start, piece.end].map(|end| self.joints.partition_point(|&joint| joint < end));
        &self.joints[from..to]
    }
}

fn is_at_keyword(lexer: Lexer<'_>) -> bool {
    lexer.may_be_keyword()
        && (lexer.function().is_some()
            || lexer.prefix_connective().is_some()
            || ["if", "negb", "let", "soft"].iter().any(|word| lexer.is_at_prefix(word))
            || lexer.is_at_word("soft") && lexer.ahead().is_at(":"))
}
