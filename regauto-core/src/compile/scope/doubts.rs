//! The rules of translators that do not do what they say, and what to write instead.

use crate::alphabet::{Alphabet, Guard, Side, Sides};
use crate::error::{Error, Place};
use crate::model::expr::{Direction, Expr, Graph, Kind, Output, Piece, RewriteRule};
use crate::model::pattern::Pattern;
use crate::syntax::items::{Form, Literal, OutputPart, RewriteSyntax, Syntax};
use crate::syntax::pattern::raw_string;
use crate::util::{Gather, PushAll};

/// The groups of the patterns in an expression, each with its name if it has one.
pub(super) type Groups = Vec<Option<String>>;

/// The most groups of a definition that are remembered. Names can double them at each level.
pub(super) const MOST_GROUPS: usize = 100;

/// Those of `pattern`.
pub(super) fn groups_of(pattern: &Pattern) -> impl Iterator<Item = Option<String>> {
    pattern.groups().into_iter().skip(1).map(|group| group.name)
}

/// The warning for a `rule` that would write something for an empty match, as it was `written`.
pub(super) fn empty_match(rule: &RewriteRule<Expr>, written: &RewriteSyntax, alphabet: Alphabet) -> Option<Error> {
    let Output { before, piece, after } = &rule.output;
    let (text, calls) = ([&before[..], after].concat(), matches!(piece, Some(Piece::Call(_))));
    let empty: Holds = holds_empty(&rule.target);
    if rule.inserts || text.is_empty() && !calls || empty == Holds::Nowhere {
        return None;
    }
    let (target, reads): (String, bool) = (spelt(&written.target), reads_symbols(&rule.target));
    let mut insertion: String = format!("insert {}", if calls { "\"…\"".to_owned() } else { alphabet.quote(&text) });
    match (empty, reads) {
        (Holds::Everywhere, _) => {}
        (_, false) => insertion += &format!(" after {target}"),
        (_, true) => insertion += &format!(" after ({target} & \"\")"),
    }
    for context in &written.contexts {
        let not: &str = if context.negated { "not " } else { "" };
        let side: &str = if context.direction == Direction::Behind { "after" } else { "before" };
        insertion += &format!(" {not}{side} {}", spelt(&context.language));
    }
    let warning: Error = match reads {
        false => {
            Error::invalid("this rule never applies: it matches only the empty string, and empty matches are dropped")
                .help(format!("to write where nothing is read, write `{insertion};`"))
        }
        true => {
            Error::invalid("this rule can match the empty string, and writes nothing there: empty matches are dropped")
                .help(format!("to say so, match `{target} - \"\"`, or write `+` for `*`"))
                .help(format!("to write there too, also add `{insertion} not before ({target} - \"\");`"))
        }
    };
    Some(warning.at(rule.place))
}

/// The warning for a string in `output` that seems to refer to one of the `groups` of `expr`.
pub(super) fn group_reference(output: &[(OutputPart, Place)], expr: &Expr, groups: &[Option<String>]) -> Option<Error> {
    let (text, place, references) = output.iter().find_map(|(part, place)| {
        let OutputPart::Fixed(bytes) = part else { return None };
        let text: &str = str::from_utf8(bytes).ok()?;
        let refers = |&(at, _): &(usize, &str)| match reference(&text[at..]) {
            Some("0") => !groups.is_empty() || repeats(expr),
            Some(name) => match name.parse::<usize>() {
                Ok(number) => (1..=groups.len()).contains(&number),
                Err(_) => groups.iter().flatten().any(|own| own == name),
            },
            None => false,
        };
        let references: Vec<usize> = text.match_indices(['$', '\\']).filter(refers).gather_map(|(at, _)| at);
        (!references.is_empty()).then_some((text, *place, references))
    })?;
    let (mut meant, mut from): (Vec<String>, usize) = (Vec::new(), 0);
    for &at in &references {
        let name: &str = reference(&text[at..]).unwrap_or_default();
        meant.push_all((from < at).then(|| format!("{:?}", &text[from..at])));
        meant.push(if name == "0" { "text".to_owned() } else { format!("group({name})") });
        from = at + name.len() + if text[at..].starts_with("${") { "${}".len() } else { 1 };
    }
    meant.push_all((from < text.len()).then(|| format!("{:?}", &text[from..])));
    let advice: String = format!("to fill in what was read, write `{}`", meant.join(" "));
    let cuts: Vec<usize> = [0].into_iter().chain(references.iter().map(|at| at + 1)).chain([text.len()]).gather();
    let pieces: Vec<String> = cuts.windows(2).gather_map(|cut| format!("{:?}", &text[cut[0]..cut[1]]));
    let warning: Error =
        Error::invalid(format!("a string in an output is literal text, so {text:?} is written as it stands"));
    Some(
        warning
            .help(advice)
            .help(format!("if these very characters are meant, write `{}`", pieces.join(" ")))
            .at(place),
    )
}

/// The number or the name in the `$1`, `${name}`, `$name` or `\1` that `text` starts with. A price is none.
fn reference(text: &str) -> Option<&str> {
    let is_digit = |symbol: char| symbol.is_ascii_digit();
    let rest: &str = &text[1..];
    if let Some(braced) = text.strip_prefix("${") {
        return Some(braced.split_once('}')?.0);
    }
    if rest.starts_with(is_digit) {
        let after: &str = rest.trim_start_matches(is_digit);
        let is_price: bool = after.strip_prefix(['.', ',']).is_some_and(|cents| cents.starts_with(is_digit));
        return (!is_price).then(|| &rest[..rest.len() - after.len()]);
    }
    text.starts_with('$').then(|| rest.split(|symbol: char| !symbol.is_alphanumeric() && symbol != '_').next())?
}

/// `syntax` as one operand, with an ellipsis for what is rare in a rule.
fn spelt(syntax: &Syntax) -> String {
    let joined =
        |parts: &[Syntax], between: &str| format!("({})", Vec::from_iter(parts.iter().map(spelt)).join(between));
    match &syntax.form {
        Form::Literal(Literal::Raw(text) | Literal::RawBytes(text)) => raw_string(text),
        Form::Literal(Literal::Text(text)) => format!("{text:?}"),
        Form::Literal(Literal::Bytes(bytes)) => format!("b\"{}\"", bytes.escape_ascii()),
        Form::Name(name) => name.clone(),
        Form::Concat(parts) => joined(parts, " "),
        Form::Union(parts) => joined(parts, " | "),
        Form::Repeat(body, least, most) => match (least, most) {
            (0, None) => spelt(body) + "*",
            (1, None) => spelt(body) + "+",
            (0, Some(1)) => spelt(body) + "?",
            (_, None) => format!("{}{{{least},}}", spelt(body)),
            (_, Some(most)) => format!("{}{{{least},{most}}}", spelt(body)),
        },
        _ => "(…)".to_owned(),
    }
}

/// Where a language has the empty string.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Holds {
    Nowhere,
    /// That depends on the input around it.
    Somewhere,
    Everywhere,
}

impl Holds {
    fn negated(self) -> Holds {
        [Holds::Everywhere, Holds::Somewhere, Holds::Nowhere][self as usize]
    }
}

fn holds_empty(expr: &Expr) -> Holds {
    match expr.kind() {
        Kind::Empty(Guard::ALWAYS) | Kind::Repeat { min: 0, .. } => Holds::Everywhere,
        Kind::Empty(_) | Kind::Around(_) => Holds::Somewhere,
        Kind::Repeat { body, .. } => holds_empty(body),
        Kind::Concat(parts) | Kind::Intersection(parts) => {
            parts.iter().map(holds_empty).fold(Holds::Everywhere, Holds::min)
        }
        Kind::Union(parts) => parts.iter().map(holds_empty).fold(Holds::Nowhere, Holds::max),
        Kind::Difference(kept, removed) => holds_empty(kept).min(holds_empty(removed).negated()),
        Kind::Complement(part) => holds_empty(part).negated(),
        Kind::Graph(graph) => graph_holds_empty(graph),
        Kind::Automaton(dfa) => match Side::ALL.map(|side| dfa.machine().verdicts[dfa.start(side).index()]) {
            all if all == [Sides::ALL; Side::COUNT] => Holds::Everywhere,
            all if all == [Sides::NONE; Side::COUNT] => Holds::Nowhere,
            _ => Holds::Somewhere,
        },
        _ => Holds::Nowhere,
    }
}

fn graph_holds_empty(graph: &Graph) -> Holds {
    let mut leaving: Vec<Vec<&_>> = vec![Vec::new(); graph.state_count];
    for edge in &graph.edges {
        leaving[edge.from].push(edge);
    }
    let mut best: Vec<Holds> = vec![Holds::Nowhere; graph.state_count];
    let mut pending: Vec<(usize, Holds)> = graph.starts.iter().gather_map(|&start| (start, Holds::Everywhere));
    while let Some((state, holds)) = pending.pop() {
        if holds > best[state] {
            best[state] = holds;
            pending.push_all(leaving[state].iter().map(|edge| (edge.to, holds.min(holds_empty(&edge.label)))));
        }
    }
    graph.accepting.iter().map(|&state| best[state]).fold(Holds::Nowhere, Holds::max)
}

/// Whether `expr` may have a string that is not empty.
fn reads_symbols(expr: &Expr) -> bool {
    match expr.kind() {
        Kind::Around(_) | Kind::Repeat { max: Some(0), .. } => false,
        Kind::Symbols(_) | Kind::Word(_) | Kind::Complement(_) => true,
        Kind::Automaton(dfa) => dfa.machine().transitions.edge_count() > 0,
        Kind::Intersection(parts) => parts.iter().all(reads_symbols),
        kind => kind.children().into_iter().any(reads_symbols),
    }
}

/// Whether `expr` has a repeat without a bound, so that what it has read is worth writing again.
fn repeats(expr: &Expr) -> bool {
    matches!(expr.kind(), Kind::Repeat { max: None, .. }) || expr.kind().children().into_iter().any(repeats)
}
