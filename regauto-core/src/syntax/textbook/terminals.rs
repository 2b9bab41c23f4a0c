//! Reads a declared alphabet, such as `Σ = {a, b}` or `{id, num}`, and a declared alphabet of outputs.

use super::cursor::{Cursor, MAX_NAME};
use super::source::Source;
use super::vocabulary::{Names, Terminal, Terminals};
use crate::alphabet::{Symbol, SymbolSet};
use crate::error::{Error, Result};
use crate::limits::MAX_TERMINALS;
use crate::model::expr::Expr;
use crate::util::Gather;

impl Source {
    /// Declares the alphabets, unless they are declared already.
    pub fn declare(&self, inputs: Cursor<'_>, outputs: Option<Cursor<'_>>) -> Result<()> {
        _ = self.terminals.set(Terminals::new(inputs, outputs)?);
        Ok(())
    }
}

impl Terminals {
    /// Reads what stands between the braces of each alphabet.
    pub fn new(inputs: Cursor<'_>, outputs: Option<Cursor<'_>>) -> Result<Terminals> {
        let mut terminals: Terminals = Terminals::default();
        terminals.add_list(inputs, false)?;
        outputs.into_iter().try_for_each(|list| terminals.add_list(list, true))?;
        let are_single: bool = terminals.inputs().all(|word| word.len() == 1);
        terminals.any = Some(match are_single {
            true => Expr::symbols(terminals.symbols()),
            false => Expr::union(terminals.inputs().map(|word| Expr::word(word.to_vec()))),
        });
        Ok(terminals)
    }

    fn add_list(&mut self, list: Cursor<'_>, is_output: bool) -> Result<()> {
        let mut after_ellipsis: bool = false;
        // A semicolon separates the members only where no comma does.
        let separator: char = if list.rest().contains(',') || list.rest().len() == 1 { ',' } else { ';' };
        for mut member in list.split(&[separator], false).into_iter().filter(|member| !member.is_empty()) {
            if member.eat_ellipsis() {
                after_ellipsis = true;
                continue;
            }
            // What is no string of symbols, as in `{a | a is a letter}`, declares nothing.
            let sets: Vec<SymbolSet> = member.symbol_sets().unwrap_or_default();
            let word: Vec<Symbol> = sets.iter().map(SymbolSet::as_single).gather::<Option<_>>().unwrap_or_default();
            if let (true, Some(&[first]), &[last]) =
                (std::mem::take(&mut after_ellipsis), self.all.last().map(|known| &known.word[..]), &word[..])
            {
                for c in (first + 1..last).filter_map(char::from_u32) {
                    self.add(member, &c.to_string(), Terminal { word: vec![c.into()], is_output })?;
                }
            }
            if !word.is_empty() {
                self.add(member, member.compact().trim_matches(['"', '\'']), Terminal { word, is_output })?;
            }
        }
        Ok(())
    }

    fn add(&mut self, place: Cursor<'_>, spelling: &str, terminal: Terminal) -> Result<()> {
        if self.all.len() == MAX_TERMINALS {
            let error: Error = Error::limit(format!("this alphabet is over the limit of {MAX_TERMINALS} symbols"));
            return Err(place.locate(error).help("write a class such as `⟦a-z⟧` where it is used"));
        }
        match self.spellings.get(spelling) {
            Some(known) if self.all[self.places[known]].is_output != terminal.is_output => {
                return Err(place
                    .error(format!("`{spelling}` is declared both as an input and as an output"))
                    .help("give the output another symbol, or write outputs in braces, as in `S -> a{a}S`"));
            }
            None if (1..=MAX_NAME).contains(&spelling.len()) && !spelling.contains(['|', ',', '{', '}', '\\', '␣']) =>
            {
                self.spellings.define(spelling);
                self.places.push(self.all.len());
            }
            _ => {}
        }
        self.all.push(terminal);
        Ok(())
    }

    /// Takes the longest terminal that is next, unless one of `names` is as long.
    pub fn take(&self, cursor: &mut Cursor<'_>, names: Option<&Names>) -> Option<&Terminal> {
        let (number, after) = self.spellings.longest(*cursor)?;
        if names.and_then(|names| names.longest(*cursor)).is_some_and(|(_, other)| other.at >= after.at) {
            return None;
        }
        *cursor = after;
        Some(&self.all[self.places[number]])
    }
}

/// The lines without the first `Σ = {…}` in them, and what stands between its braces.
pub(super) fn without_alphabet(mut lines: Vec<Cursor<'_>>) -> (Vec<Cursor<'_>>, Option<Cursor<'_>>) {
    let Some((at, [before, list, after])) = lines.iter().enumerate().find_map(|(at, &line)| Some((at, cut(line)?)))
    else {
        return (lines, None);
    };
    lines.splice(at..=at, [before, after].into_iter().filter(|part| !part.is_empty()));
    (lines, Some(list))
}

/// What stands before the declaration, between its braces, and after it.
fn cut(line: Cursor<'_>) -> Option<[Cursor<'_>; 3]> {
    if !line.rest().contains('{') {
        return None;
    }
    let mut places = ["Σ", "∑", "Sigma", "alphabet", "Alphabet"].into_iter().flat_map(|name| {
        line.rest().match_indices(name).take(4).map(move |(at, _)| (line.part(0, at), line.from(at + name.len())))
    });
    places.find_map(|(mut before, mut after)| {
        let spaced: bool = after.peek() == Some(' ');
        let signed: bool = after.eat_any(&["=", ":"]).is_some();
        // In a rule or a tuple these signs are terminals or parts.
        let is_inside: bool =
            before.rest().contains(['→', '>']) || before.rest().ends_with('\\') || before.rest().contains("= (");
        if is_inside || !signed && (!spaced || before.is_empty() || after.source.text[..after.at].ends_with('Σ')) {
            return None;
        }
        let list: Cursor<'_> = after.eat('{').then(|| after.take_group('}')).flatten()?;
        while after.eat_any(&[",", ";", ".", ":", "and "]).is_some() {}
        let links: [&str; 11] = [",", ";", "-", "•", "Let", "Given", "Input", " over", " the", " where", " with"];
        while let Some(link) = links.iter().find(|link| before.trimmed().rest().ends_with(**link)) {
            before.end = before.trimmed().end - link.len();
        }
        Some([before.trimmed(), list, after.trimmed()])
    })
}
