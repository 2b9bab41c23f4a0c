//! From definitions to rules, in the order of their priorities.

use std::cmp::Reverse;

use regex_syntax::hir::{self, Hir, HirKind};

use super::derive::{Callback, Definition, Derive, Target};
use crate::alphabet::Alphabet;
use crate::construct::Compiler;
use crate::error::{Error, ErrorKind, Result};
use crate::lexer::{LexerPlan, Rule, RuleNumber, Ties};
use crate::limits::{MAX_SUBPATTERN_BYTES, check_held, check_slow_text};
use crate::model::Options;
use crate::model::expr::Expr;
use crate::model::pattern::{Pattern, symbols_of};
use crate::syntax::items::Literal;
use crate::syntax::nearest;
use crate::syntax::pattern::{self, Mode};
use crate::util::{Gather, Ordered, PushAll};

/// The name of each subpattern, and the group that stands for it.
type Subpatterns<'d> = Vec<(&'d str, String)>;

/// The plan of the lexer, or of a stand-in if there are `errors`. Each definition gets its priority and moves to
/// the place of its rule.
pub fn compile(derive: &mut Derive, errors: &mut Vec<Error>) -> Option<LexerPlan> {
    let alphabet: Alphabet = if derive.is_bytes { Alphabet::Bytes } else { Alphabet::Unicode };
    let (mut reader, mut subpatterns): (Reader, Subpatterns<'_>) = (Reader { alphabet, bytes: 0, held: 0 }, Vec::new());
    // Reaching a limit is slow, and the next pattern may well reach it again.
    let is_stopped = |errors: &[Error]| errors.last().is_some_and(|error| error.kind() == ErrorKind::Limit);
    for (name, literal) in &derive.subpatterns {
        if is_stopped(errors) {
            break;
        }
        let group: Result<String> = written_out(literal, &subpatterns).and_then(|text| {
            let group: String = format!("(?{}u:{text})", if is_bytes(literal) { "-" } else { "" });
            reader.parsed(&group).map(|_| group)
        });
        let group: String =
            group.map_err(|error| errors.push(error.at(name.place))).unwrap_or_else(|()| "(?:a^)".to_owned());
        subpatterns.push((&name.text, group));
    }
    let mut all: Vec<(Definition, Expr)> = Vec::new();
    for definition in std::mem::take(&mut derive.definitions) {
        let meant: Result<(Expr, u64)> = match is_stopped(errors) {
            true => Ok((Expr::nothing(), 0)),
            false => meaning(&definition, &subpatterns, &mut reader, &mut derive.warnings),
        };
        let (target, priority) =
            meant.map_err(|error| errors.push(error.at(definition.place))).unwrap_or((Expr::nothing(), 0));
        all.push((Definition { priority: definition.priority.or(Some(priority)), ..definition }, target));
    }
    all.order_by_key(|(definition, _)| Reverse(definition.priority));
    let rule = |(number, (definition, target)): (usize, &(Definition, Expr))| Rule {
        number: RuleNumber::new(number),
        title: format!("`{}`", definition.title()),
        place: definition.place,
        mode: 0,
        target: target.clone(),
        contexts: Vec::new(),
        is_conditional: false,
        as_literal: None,
    };
    let rules: Vec<Rule> = all.iter().enumerate().gather_map(rule);
    derive.definitions = all.into_iter().gather_map(|(definition, _)| definition);

    if is_stopped(errors) {
        return LexerPlan::stand_in(alphabet);
    }
    let is_dropped =
        |own: &Definition| matches!((&own.target, own.callback), (Target::Skip, None) | (_, Some(Callback::Skip(_))));
    let dropped: Vec<bool> = derive.definitions.iter().gather_map(is_dropped);
    let priorities: Vec<u64> = derive.definitions.iter().gather_flat_map(|definition| definition.priority);
    let size: u64 = rules.iter().map(|rule| rule.target.size()).sum();
    let mut compiler: Compiler = Compiler::with_options(&Options { alphabet, ..Options::default() }, size);
    let plan = LexerPlan::new(&rules, 1, Ties::GoByPriority(&priorities), &dropped, false, &mut compiler, errors);
    plan.map_err(|error| errors.push(error.at(derive.name))).ok().or_else(|| LexerPlan::stand_in(alphabet))
}

impl Definition {
    /// The name of its variant, or `skip`.
    pub fn title(&self) -> &str {
        match &self.target {
            Target::Skip => "skip",
            Target::Unit(name) | Target::Value(name) => &name.text,
        }
    }
}

/// What `definition` matches, and the priority that it has unless it names one.
fn meaning(
    definition: &Definition,
    subpatterns: &Subpatterns<'_>,
    reader: &mut Reader,
    warnings: &mut Vec<Error>,
) -> Result<(Expr, u64)> {
    let alphabet: Alphabet = reader.alphabet;
    let Definition { literal, is_pattern, ignores_case, .. } = definition;
    let bytes: &[u8] = literal.bytes().unwrap_or_default();
    let of_token: u64 = 2 * bytes.len() as u64;
    if !is_pattern && !ignores_case && !bytes.is_empty() {
        reader.count(bytes.len())?;
        return Ok((Expr::word(symbols_of(bytes, alphabet).map_err(|_| not_text())?), of_token));
    }
    let text: String = match (is_pattern, std::str::from_utf8(bytes)) {
        (true, _) => written_out(literal, subpatterns)?,
        (_, Ok(text)) if !is_bytes(literal) => regex_syntax::escape(text),
        _ => bytes.iter().map(|byte| format!("\\x{byte:02X}")).collect(),
    };
    let flags: &str = match (ignores_case, is_bytes(literal)) {
        (true, true) => "(?i-u)",
        (true, false) => "(?i)",
        (false, true) => "(?-u)",
        (false, false) => "",
    };
    let pattern: Pattern = reader.parsed(&format!("{flags}{text}"))?;
    warnings.push_all(pattern.doubts.iter().map(|doubt| doubt.clone().at(definition.place)));
    if pattern.hir.properties().minimum_len() == Some(0) {
        return Err(Error::invalid(format!(
            "`{}` matches the empty string, so the lexer could stand still",
            definition.title()
        ))
        .help("a token needs at least one symbol: write `+` for `*`"));
    }
    Ok((by_length(&pattern.language(alphabet)?)?, if *is_pattern { priority(&pattern.hir) } else { of_token }))
}

/// `expr` without its lazy repeats: in `logos` every pattern takes its longest match.
fn by_length(expr: &Expr) -> Result<Expr> {
    if expr.has_lazy() { Ok(Expr::new(expr.map_children(&mut by_length)?.kind().clone())) } else { Ok(expr.clone()) }
}

/// Two for each symbol of the shortest match.
fn priority(hir: &Hir) -> u64 {
    match hir.kind() {
        HirKind::Empty | HirKind::Look(_) => 0,
        HirKind::Literal(hir::Literal(bytes)) => {
            2 * std::str::from_utf8(bytes).map_or(bytes.len(), |text| text.chars().count()) as u64
        }
        HirKind::Class(_) => 2,
        HirKind::Repetition(repeat) => priority(&repeat.sub).saturating_mul(repeat.min.into()),
        HirKind::Capture(group) => priority(&group.sub),
        HirKind::Concat(parts) => parts.iter().map(priority).fold(0, u64::saturating_add),
        HirKind::Alternation(choices) => choices.iter().map(priority).min().unwrap_or(0),
    }
}

fn is_bytes(literal: &Literal) -> bool {
    matches!(literal, Literal::Bytes(_) | Literal::RawBytes(_))
}

fn not_text() -> Error {
    Error::invalid("this can match bytes that are not UTF-8").help("to lex `[u8]`, write `#[logos(utf8 = false)]`")
}

/// Parses the patterns of one enum, and keeps them within the limits together.
struct Reader {
    alphabet: Alphabet,
    bytes: usize,
    held: usize,
}

impl Reader {
    fn count(&mut self, bytes: usize) -> Result<()> {
        self.bytes += bytes;
        check_slow_text("with subpatterns written out, the text of this enum's patterns", self.bytes)
    }

    fn parsed(&mut self, text: &str) -> Result<Pattern> {
        self.count(text.len())?;
        let pattern: Pattern = pattern::parse_plain(text, Mode::BytesRegex)?.ok_or_else(|| {
            Error::invalid("the patterns of `Logos` have no look-around and no atomic groups")
                .help("those of a `lexer` in `regauto!` do")
        })?;
        self.held += pattern.size();
        check_held("the patterns of this enum", self.held)?;
        if self.alphabet == Alphabet::Unicode && !pattern.hir.properties().is_utf8() {
            Err(not_text())
        } else {
            Ok(pattern)
        }
    }
}

/// The pattern in `literal` with the text of each subpattern for its `(?&name)`, so that flags reach into it.
fn written_out(literal: &Literal, subpatterns: &Subpatterns<'_>) -> Result<String> {
    let bytes: &[u8] = literal.bytes().unwrap_or_default();
    let text: String = match is_bytes(literal) {
        true => bytes
            .iter()
            .map(|&byte| if byte.is_ascii() { char::from(byte).into() } else { format!("\\x{byte:02X}") })
            .collect(),
        false => String::from_utf8_lossy(bytes).into_owned(),
    };
    let mut pieces = text.split("(?&");
    let mut whole: String = pieces.next().unwrap_or_default().to_owned();
    for piece in pieces {
        let is_name =
            |name: &str| !name.is_empty() && name.bytes().all(|byte| byte.is_ascii_alphanumeric() || byte == b'_');
        let Some((name, rest)) = piece.split_once(')').filter(|(name, _)| is_name(name)) else {
            whole.extend(["(?&", piece]);
            continue;
        };
        let Some((_, group)) = subpatterns.iter().find(|(known, _)| *known == name) else {
            let advice: String = match nearest(name, subpatterns.iter().map(|(known, _)| *known)) {
                Some(near) => format!("did you mean `{near}`?"),
                None => format!("define it before its first use: `#[logos(subpattern {name} = r\"…\")]`"),
            };
            return Err(Error::invalid(format!("there is no subpattern `{name}`")).help(advice));
        };
        whole.extend([group, rest]);
        if whole.len() > MAX_SUBPATTERN_BYTES {
            return Err(Error::limit(format!(
                "with its subpatterns written out, this pattern is over the limit of {MAX_SUBPATTERN_BYTES} bytes"
            )));
        }
    }
    Ok(whole)
}
