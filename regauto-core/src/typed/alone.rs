//! The pattern that finds the groups of a rule in the text of its match alone.
//!
//! A stream no longer has the text around a match, so an assertion that could see some of that is dropped. The rule has
//! matched, so this changes no group if every path passes the assertion at the start or at the end. Otherwise the pattern
//! that is left must be unambiguous: the rule's own path is one of its paths.

use regex_syntax::hir::{Capture, Hir, HirKind, Look, Repetition};

use crate::alphabet::{Alphabet, Guard, Symbol};
use crate::construct::Compiler;
use crate::error::{Error, Place, Result};
use crate::model::Options;
use crate::model::expr::{Direction, Expr, Kind, Output, Piece};
use crate::model::pattern::{Part, Pattern};
use crate::transducer;
use crate::util::Gather;

/// That pattern for the `needed` groups of `pattern`, which may already be wider than its rule.
pub(super) fn alone(pattern: &Pattern, needed: &[u32], is_widened: bool, options: &Options) -> Result<Pattern> {
    let mut witness: Option<Vec<Symbol>> = None;
    // Without look-around a DFA finds the groups, so that which stays inside the match is kept only if it decides them.
    for keeps_around in [false, true].into_iter().take(1 + usize::from(pattern.looks_around())) {
        let mut copy: Copier<'_> =
            Copier { pattern, needed, alphabet: options.alphabet, keeps_around, parts: Vec::new(), is_widened };
        let hir: Hir = copy.tree(&pattern.hir, [Reach { least: 0, is_at_edge: true }; 2])?;
        let own: Pattern = Pattern { hir, parts: copy.parts, ..pattern.clone() };
        if !copy.is_widened {
            return Ok(own);
        }
        match two_ways(&own, needed, options) {
            Ok(None) => return Ok(own),
            found => witness = witness.or(found.ok().flatten()),
        }
    }
    Err(undecided(witness.map(|text| options.alphabet.quote(&text))))
}

fn undecided(witness: Option<String>) -> Error {
    let example: String = witness.map_or(String::new(), |text| format!(", as in {text},"));
    Error::invalid(format!("where the groups of this rule lie{example} depends on more than the text of its match"))
        .help(
            "groups are found in that text alone, without an assertion that could look past it, or an inner `&` or `-`",
        )
        .help("give each alternative a rule of its own, move the assertion to an end of the rule, or make it a context")
}

/// A text in which the `needed` groups of `pattern` can lie in two ways.
fn two_ways(pattern: &Pattern, needed: &[u32], options: &Options) -> Result<Option<Vec<Symbol>>> {
    // The marks of a closure are like no text, so a made-up one stands for each end of a group.
    let mark = |group: u32, end: u32| {
        let piece: Option<Piece> = Some(Piece::Call(Place { source: 0, start: group, end }));
        Expr::new(Kind::Emit(Expr::epsilon(), Output { piece, ..Output::default() }))
    };
    let marked: Expr = pattern.language_with(options.alphabet, &|group, body| match needed.contains(&group) {
        true => Expr::concat([mark(group, 0), body, mark(group, 1)]),
        false => body,
    })?;
    transducer::input_with_two_outputs(&marked, &mut Compiler::with_options(options, marked.size()))
}

/// What lies between a part and one end of the match.
#[derive(Clone, Copy)]
struct Reach {
    /// The fewest bytes.
    least: usize,
    /// Whether that is nothing, and every path passes the part.
    is_at_edge: bool,
}

impl Reach {
    fn past(self, part: &Hir) -> Reach {
        let least: usize = self.least.saturating_add(part.properties().minimum_len().unwrap_or(0));
        Reach { least, is_at_edge: self.is_at_edge && part.properties().maximum_len() == Some(0) }
    }
}

struct Copier<'a> {
    pattern: &'a Pattern,
    needed: &'a [u32],
    alphabet: Alphabet,
    keeps_around: bool,
    parts: Vec<Part>,
    is_widened: bool,
}

impl Copier<'_> {
    fn tree(&mut self, hir: &Hir, [before, after]: [Reach; 2]) -> Result<Hir> {
        let on_some_paths: [Reach; 2] = [before, after].map(|reach| Reach { is_at_edge: false, ..reach });
        let is_inside: bool = before.least > 0 && after.least > 0;
        match (self.pattern.part(hir), hir.kind()) {
            (Some(Part::Expression(expr)), _) if expr.looks_around() || !is_inside && has_assertions(expr) => {
                return Err(undecided(None));
            }
            (Some(part @ Part::Expression(_)), kind) => {
                return Ok(part.clone().add_to(&mut self.parts, kind.subs()[0].clone()));
            }
            (Some(part @ Part::Around { direction, body, .. }), _) => {
                if self.pattern.groups_in(body).iter().any(|(number, _)| self.needed.contains(number)) {
                    return Err(Error::invalid("a group of this rule stands in a look-around").help(
                        "only groups inside the match can be read: write this one as `(?:…)`, or match its text too",
                    ));
                }
                let (room, own) =
                    (if *direction == Direction::Ahead { after } else { before }.least, body.properties());
                let is_plain: bool = own.look_set().is_empty() && own.explicit_captures_len() == 0;
                let is_character: bool = self.alphabet == Alphabet::Unicode && matches!(body.kind(), HirKind::Class(_));
                let longest: Option<usize> = if is_character { Some(1) } else { own.maximum_len() };
                if self.keeps_around && is_plain && longest.is_some_and(|longest| longest <= room) {
                    return Ok(part.clone().add_to(&mut self.parts, Hir::empty()));
                }
            }
            (_, HirKind::Look(Look::Start | Look::StartLF)) if before.least > 0 => return Ok(hir.clone()),
            (_, HirKind::Look(Look::End | Look::EndLF)) if after.least > 0 => return Ok(hir.clone()),
            (_, HirKind::Look(_)) if !is_inside => {}
            (_, HirKind::Capture(group)) => {
                let sub: Box<Hir> = Box::new(self.tree(&group.sub, [before, after])?);
                return Ok(Hir::capture(Capture { index: group.index, name: group.name.clone(), sub }));
            }
            (_, HirKind::Repetition(repeat)) => {
                return Ok(Hir::repetition(Repetition {
                    sub: Box::new(self.tree(&repeat.sub, on_some_paths)?),
                    ..*repeat
                }));
            }
            (_, HirKind::Alternation(choices)) => {
                return choices
                    .iter()
                    .map(|choice| self.tree(choice, on_some_paths))
                    .gather::<Result<_>>()
                    .map(Pattern::alternation);
            }
            (_, HirKind::Concat(parts)) => {
                let (mut before, mut afters): (Reach, Vec<Reach>) = (before, vec![after]);
                for part in parts[1..].iter().rev() {
                    afters.push(afters[afters.len() - 1].past(part));
                }
                let copy = |(part, &after): (&Hir, &Reach)| {
                    let next: Reach = before.past(part);
                    self.tree(part, [std::mem::replace(&mut before, next), after])
                };
                return parts.iter().zip(afters.iter().rev()).map(copy).gather::<Result<_>>().map(Hir::concat);
            }
            _ => return Ok(hir.clone()),
        }
        self.is_widened |= !before.is_at_edge && !after.is_at_edge;
        Ok(Hir::empty())
    }
}

fn has_assertions(expr: &Expr) -> bool {
    match expr.kind() {
        Kind::Empty(guard) => *guard != Guard::ALWAYS,
        Kind::Automaton(dfa) => dfa.has_assertions(),
        kind => kind.children().into_iter().any(has_assertions),
    }
}
