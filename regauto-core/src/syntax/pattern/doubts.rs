//! What a pattern means as it does for `regex`, and almost surely not as its author meant it.

use regex_syntax::ast::{self, AssertionKind, Ast, ClassSet, ClassSetItem, RepetitionKind};

use super::errors::range;
use crate::error::Error;
use crate::util::{Gather, PushAll};

/// A warning for the first possessive-looking repeat in `tree`, for the first class that loses a member to `(?x)`, and for
/// the first escaped angle bracket that cannot be meant as the edge of a word.
pub(super) fn doubts(pattern: &str, tree: &Ast) -> Vec<Error> {
    let ([mut repeat, mut class, mut bracket], mut pending): ([Option<Error>; 3], Vec<&Ast>) =
        (Default::default(), vec![tree]);
    while let Some(tree) = pending.pop() {
        match tree {
            Ast::Repetition(outer) => {
                repeat = repeat.or_else(|| Some(nested_repeat(pattern, outer, possessive_looking(outer)?)));
                pending.push(&outer.ast);
            }
            Ast::ClassBracketed(own) => class = class.or_else(|| lost_member(pattern, 0, own)),
            Ast::Group(group) => pending.push(&group.ast),
            Ast::Concat(concat) => {
                bracket = bracket.or_else(|| escaped_bracket(pattern, &concat.asts));
                pending.push_all(concat.asts.iter().rev());
            }
            Ast::Alternation(choice) => pending.push_all(choice.asts.iter().rev()),
            _ => {}
        }
    }
    repeat.into_iter().chain(class).chain(bracket).gather()
}

/// The repeat under `outer`, if the two are written as other engines write one that is possessive.
fn possessive_looking(outer: &ast::Repetition) -> Option<&ast::Repetition> {
    match &*outer.ast {
        Ast::Repetition(inner) if inner.greedy && outer.op.kind == RepetitionKind::OneOrMore => Some(inner),
        _ => None,
    }
}

/// What to write for `repeat` made possessive.
pub(super) fn possessive_advice(repeat: &str) -> String {
    format!("for a repeat that gives nothing back, write `(?>{repeat})`")
}

fn nested_repeat(pattern: &str, outer: &ast::Repetition, inner: &ast::Repetition) -> Error {
    let repeated: &str = &pattern[range(&inner.span)];
    let last: &str = &pattern[range(&outer.op.span)];
    Error::invalid(format!("this is not a possessive repeat: as in `regex`, the last `+` repeats `{repeated}` again"))
        .in_text(pattern, inner.op.span.start.offset..outer.op.span.end.offset)
        .help(possessive_advice(repeated))
        .help(format!("if the repeat was possessive only for speed, write `{repeated}`: matching takes linear time"))
        .help(format!("if a repeat of a repeat is meant, write `(?:{repeated}){last}`"))
}

/// A `\<` or `\>` among `parts` that can never hold, as the literal on its inner side is no word character.
fn escaped_bracket(pattern: &str, parts: &[Ast]) -> Option<Error> {
    let is_sign = |part: &Ast| matches!(part, Ast::Literal(own) if !regex_syntax::is_word_character(own.c));
    let (span, edge): (&ast::Span, &str) = parts.windows(2).find_map(|pair| match pair {
        [Ast::Assertion(own), next] if own.kind == AssertionKind::WordBoundaryStartAngle && is_sign(next) => {
            Some((&own.span, "start"))
        }
        [last, Ast::Assertion(own)] if own.kind == AssertionKind::WordBoundaryEndAngle && is_sign(last) => {
            Some((&own.span, "end"))
        }
        _ => None,
    })?;
    let message: String =
        format!("as in `regex`, `{}` is the {edge} of a word, and none can be here", &pattern[range(span)]);
    Some(Error::invalid(message).in_text(pattern, range(span)).help("for the bracket itself, leave out the backslash"))
}

/// Under `(?x)`, a space in `class` is dropped and a `#` starts a comment. Without that flag each is a member. Its spans
/// count from this `offset` in `pattern`.
pub(super) fn lost_member(pattern: &str, offset: usize, class: &ast::ClassBracketed) -> Option<Error> {
    let (start, written): (usize, &str) = (class.span.start.offset, &pattern[offset..][range(&class.span)]);
    let (at, lost): (usize, char) = match written.split_once('\n') {
        None => {
            let mut spaces = written.char_indices().filter(|&(_, symbol)| symbol == ' ' || symbol == '\t');
            let firsts: [Option<(usize, char)>; 2] =
                [spaces.clone().find(|own| own.1 == ' '), spaces.find(|own| own.1 == '\t')];
            firsts.into_iter().flatten().find(|&(at, symbol)| !accounts_for(&class.kind, symbol, start + at))?
        }
        // In a class of several lines, spaces are layout. But a comment should not hold the bracket that ends it.
        Some((line, _)) => {
            let at: usize = line.find('#').filter(|&at| !accounts_for(&class.kind, '#', start + at))?;
            line[at..].chars().find(|&symbol| symbol == '[' || symbol == ']').filter(|&first| first == ']')?;
            (at, '#')
        }
    };
    let (message, spelling): (&str, &str) = match lost {
        '#' => ("under `(?x)` a `#` starts a comment even in a class, so the class does not end on this line", r"\#"),
        ' ' => ("under `(?x)` a space is dropped even in a class, so this class does not have it", r"\x20"),
        _ => ("under `(?x)` a tab is dropped even in a class, so this class does not have it", r"\t"),
    };
    Some(
        Error::invalid(message)
            .in_text(pattern, offset + start + at..offset + start + at + 1)
            .help(format!("to make it a member, write `{spelling}`; otherwise remove it")),
    )
}

/// Whether `set` lists `symbol`, or the one `at` this offset is inside the name of a property.
fn accounts_for(set: &ClassSet, symbol: char, at: usize) -> bool {
    match set {
        ClassSet::Item(item) => item_accounts_for(item, symbol, at),
        ClassSet::BinaryOp(own) => accounts_for(&own.lhs, symbol, at) || accounts_for(&own.rhs, symbol, at),
    }
}

fn item_accounts_for(item: &ClassSetItem, symbol: char, at: usize) -> bool {
    use ast::ClassAsciiKind::{Blank, Space};
    match item {
        ClassSetItem::Empty(_) => false,
        ClassSetItem::Literal(literal) => literal.c == symbol,
        ClassSetItem::Range(own) => (own.start.c..=own.end.c).contains(&symbol),
        ClassSetItem::Ascii(own) => symbol != '#' && !own.negated && matches!(own.kind, Space | Blank),
        ClassSetItem::Perl(own) => symbol != '#' && !own.negated && own.kind == ast::ClassPerlKind::Space,
        ClassSetItem::Unicode(own) => {
            !matches!(own.kind, ast::ClassUnicodeKind::OneLetter(_)) && range(&own.span).contains(&at)
        }
        ClassSetItem::Bracketed(own) => accounts_for(&own.kind, symbol, at),
        ClassSetItem::Union(own) => own.items.iter().any(|item| item_accounts_for(item, symbol, at)),
    }
}
