//! What a pattern means as it does for `regex`, and almost surely not as its author meant it.

use std::ops::Range;

use regex_syntax::ast::{self, Ast, ClassSet, ClassSetItem, RepetitionKind, RepetitionRange};

use super::errors::range;
use crate::error::Error;
use crate::util::{Gather, PushAll};

/// A warning for the first possessive-looking repeat in `tree`, and for the first class that loses a member to `(?x)`.
pub(super) fn doubts(pattern: &str, tree: &Ast) -> Vec<Error> {
    let (mut repeat, mut class, mut pending): (Option<Error>, Option<Error>, Vec<&Ast>) = (None, None, vec![tree]);
    while let Some(tree) = pending.pop() {
        match tree {
            Ast::Repetition(outer) => {
                repeat = repeat.or_else(|| Some(nested_repeat(pattern, outer, possessive_looking(outer)?)));
                pending.push(&outer.ast);
            }
            Ast::ClassBracketed(own) => class = class.or_else(|| lost_member(pattern, own)),
            Ast::Group(group) => pending.push(&group.ast),
            Ast::Concat(concat) => pending.push_all(concat.asts.iter().rev()),
            Ast::Alternation(choice) => pending.push_all(choice.asts.iter().rev()),
            _ => {}
        }
    }
    repeat.into_iter().chain(class).gather()
}

/// The repeat under `outer`, if the two are written as other engines write one that is possessive.
pub(super) fn possessive_looking(outer: &ast::Repetition) -> Option<&ast::Repetition> {
    match &*outer.ast {
        Ast::Repetition(inner) if inner.greedy && outer.op.kind == RepetitionKind::OneOrMore => Some(inner),
        _ => None,
    }
}

/// The operators of both repeats.
pub(super) fn operators(outer: &ast::Repetition, inner: &ast::Repetition) -> Range<usize> {
    inner.op.span.start.offset..outer.op.span.end.offset
}

/// What to write for `repeat` made possessive.
pub(super) fn possessive_advice(pattern: &str, repeat: &ast::Repetition) -> String {
    let (whole, body): (&str, &str) = (&pattern[range(&repeat.span)], &pattern[range(repeat.ast.span())]);
    let is_one_symbol: bool = matches!(
        *repeat.ast,
        Ast::Literal(_) | Ast::Dot(_) | Ast::ClassPerl(_) | Ast::ClassUnicode(_) | Ast::ClassBracketed(_)
    );
    let spelling: String = match repeat.op.kind {
        RepetitionKind::Range(RepetitionRange::Exactly(_)) if is_one_symbol => whole.to_owned(),
        RepetitionKind::Range(RepetitionRange::Bounded(least, most)) if is_one_symbol && least == most => {
            whole.to_owned()
        }
        RepetitionKind::Range(RepetitionRange::Bounded(least, most)) if is_one_symbol => {
            format!("(?:{body}{{{most}}}|{body}{{{least},{}}}(?!{body}))", most - 1)
        }
        RepetitionKind::ZeroOrOne if is_one_symbol => format!("(?:{body}|(?!{body}))"),
        _ if is_one_symbol => format!("{whole}(?!{body})"),
        _ => return "to keep a repeat from giving anything back, say what cannot follow it: `a+(?!a)`".to_owned(),
    };
    format!("for a repeat that gives nothing back, write `{spelling}`")
}

fn nested_repeat(pattern: &str, outer: &ast::Repetition, inner: &ast::Repetition) -> Error {
    let repeated: &str = &pattern[range(&inner.span)];
    let last: &str = &pattern[range(&outer.op.span)];
    Error::invalid(format!("this is not a possessive repeat: as in `regex`, the last `+` repeats `{repeated}` again"))
        .in_text(pattern, operators(outer, inner))
        .help(possessive_advice(pattern, inner))
        .help(format!("if the repeat was possessive only for speed, write `{repeated}`: matching takes linear time"))
        .help(format!("if a repeat of a repeat is meant, write `(?:{repeated}){last}`"))
}

/// Under `(?x)`, a space in `class` is dropped and a `#` starts a comment. Without that flag each is a member.
fn lost_member(pattern: &str, class: &ast::ClassBracketed) -> Option<Error> {
    let (start, written): (usize, &str) = (class.span.start.offset, &pattern[range(&class.span)]);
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
            .in_text(pattern, start + at..start + at + 1)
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
