//! Strings that seem to stand in the wrong quotes, and how to spell them in the right ones.

use crate::util::Gather;
use regex_syntax::ast::{self, Ast, ClassSetItem, RepetitionKind, RepetitionRange};

/// Whether `text` is clearly meant as a pattern: it has a range in brackets, a Unicode property,
/// or a class with a repeat.
pub fn looks_like_pattern(text: &str) -> bool {
    fn telling(tree: &Ast, repeated: bool) -> bool {
        match tree {
            Ast::ClassPerl(_) => repeated,
            Ast::ClassUnicode(class) => repeated || !matches!(class.kind, ast::ClassUnicodeKind::OneLetter(_)),
            Ast::ClassBracketed(class) => repeated || only_ranges(&class.kind),
            Ast::Repetition(repeat) => telling(&repeat.ast, repeat.op.kind != RepetitionKind::ZeroOrOne),
            Ast::Group(group) => telling(&group.ast, false),
            Ast::Concat(concat) => concat.asts.iter().any(|part| telling(part, false)),
            Ast::Alternation(choice) => choice.asts.iter().any(|part| telling(part, false)),
            _ => false,
        }
    }
    // `[a-z_]` is a class, while `[read-only]` and `[2024-25]` are text that happens to parse as one.
    fn only_ranges(set: &ast::ClassSet) -> bool {
        let items: &[ClassSetItem] = items_of(set);
        items.iter().any(|item| matches!(item, ClassSetItem::Range(_)))
            && !items.iter().any(|item| matches!(item, ClassSetItem::Literal(literal) if literal.c.is_alphanumeric()))
    }
    text.contains(['[', '\\']) && ast::parse::Parser::new().parse(text).is_ok_and(|tree| telling(&tree, false))
}

fn items_of(set: &ast::ClassSet) -> &[ClassSetItem] {
    match set {
        ast::ClassSet::Item(ClassSetItem::Union(union)) => &union.items,
        ast::ClassSet::Item(item) => std::slice::from_ref(item),
        ast::ClassSet::BinaryOp(_) => &[],
    }
}

/// Whether `text` is probably meant as a pattern. Operators such as `++`, `[]` and `.*`, words such as `null?`,
/// `[INFO]` and `\section`, and escapes such as `\n` are not.
pub fn may_be_pattern(text: &str) -> bool {
    text.contains(['[', '\\', '|', '*', '+', '?', '{'])
        && ast::parse::Parser::new().parse(text).is_ok_and(|tree| match &tree {
            // Alone, a repeated dot is an operator.
            Ast::Repetition(repeat) if matches!(*repeat.ast, Ast::Dot(_)) => false,
            _ => hints(&tree, text),
        })
}

fn hints(tree: &Ast, text: &str) -> bool {
    let (before, after): (&str, &str) = (&text[..tree.span().start.offset], &text[tree.span().end.offset..]);
    match tree {
        Ast::Flags(_) => true,
        Ast::ClassPerl(_) => !after.starts_with(char::is_alphabetic) && !before.ends_with(':'),
        Ast::ClassBracketed(class) => is_class(class, before.ends_with(|c: char| c.is_ascii_digit() || c == ']')),
        Ast::Group(group) => !matches!(group.kind, ast::GroupKind::CaptureIndex(_)) || hints(&group.ast, text),
        Ast::Concat(concat) => concat.asts.iter().any(|part| hints(part, text)),
        Ast::Alternation(choice) => {
            let written = |part: &Ast| &text[part.span().start.offset..part.span().end.offset];
            let is_plausible = |own: &str| {
                own.contains(char::is_alphanumeric) && own.trim_matches(' ') == own || own.contains(char::is_control)
            };
            choice.asts.iter().all(|part| is_plausible(written(part)))
                || choice.asts.iter().any(|part| hints(part, text))
        }
        Ast::Repetition(repeat) => match (&*repeat.ast, &repeat.op.kind) {
            (Ast::Literal(_), RepetitionKind::Range(RepetitionRange::Exactly(count))) => *count > 1,
            (Ast::Literal(_), RepetitionKind::Range(_)) => true,
            (Ast::Literal(literal), kind) => {
                literal.c.is_control() || text == " +" && *kind == RepetitionKind::OneOrMore
            }
            (Ast::Dot(_), kind) => {
                *kind != RepetitionKind::ZeroOrOne && !before.ends_with('.') && !before.ends_with(char::is_alphanumeric)
            }
            (Ast::Group(group), _) => !group.ast.is_empty(),
            (Ast::ClassBracketed(_) | Ast::ClassPerl(_), _) => true,
            (body, _) => hints(body, text),
        },
        _ => false,
    }
}

/// Whether what is in the brackets reads as a choice of characters, and not as a word or an operator.
fn is_class(class: &ast::ClassBracketed, follows_a_pattern: bool) -> bool {
    let items: &[ClassSetItem] = items_of(&class.kind);
    let single = |item: &ClassSetItem| if let ClassSetItem::Literal(literal) = item { Some(literal.c) } else { None };
    let Some(listed): Option<Vec<char>> = items.iter().gather_map(single) else {
        return items.iter().any(|item| match item {
            ClassSetItem::Range(range) => {
                matches!((range.start.c, range.end.c), ('a', 'f' | 'z') | ('A', 'F' | 'Z') | ('0' | '1', '7' | '9'))
            }
            other => matches!(other, ClassSetItem::Ascii(_) | ClassSetItem::Perl(_)),
        });
    };
    let is_set: bool = listed.len() <= 64 && (1..listed.len()).all(|at| !listed[..at].contains(&listed[at]));
    let cases: bool = listed.chunks(2).all(|pair| matches!(pair, [one, other] if one.eq_ignore_ascii_case(other)));
    let ascends: bool = listed.windows(2).all(|pair| u32::from(pair[0]) + 1 == u32::from(pair[1]));
    let signs: bool = !listed.iter().any(|c| c.is_alphanumeric()) && listed.iter().any(|c| "+-\t\n\r\"'".contains(*c));
    is_set
        && (class.negated && !listed.iter().all(char::is_ascii_digit)
            || listed.len() > 1 && (follows_a_pattern || cases || ascends || signs))
}

/// Whether the pattern `text` is only a few marks of punctuation, and so may be meant as an operator.
pub fn is_operator(text: &str) -> bool {
    (1..=4).contains(&text.len()) && text.bytes().all(|byte| byte.is_ascii_punctuation())
}

/// The advice for a raw string that may be meant as literal text.
pub fn literal_advice(text: &str) -> String {
    format!("a raw string is a pattern; to match these very characters, drop the `r`: `{text:?}`")
}

/// `pattern` as a raw string on one line.
pub fn raw_string(pattern: &str) -> String {
    let (mut spelt, mut is_escaped): (String, bool) = (String::new(), false);
    for symbol in pattern.chars() {
        match symbol {
            '\t' | '\n' | '\r' => spelt.extend(symbol.escape_default().skip(is_escaped.into())),
            _ if symbol.is_control() => spelt += &format!("\\x{{{:X}}}", u32::from(symbol))[is_escaped.into()..],
            _ => spelt.push(symbol),
        }
        is_escaped = symbol == '\\' && !is_escaped;
    }
    let hashes = spelt.split('"').skip(1).map(|rest| 1 + rest.len() - rest.trim_start_matches('#').len());
    let hashes: String = "#".repeat(hashes.max().unwrap_or(0));
    format!("r{hashes}\"{spelt}\"{hashes}")
}
