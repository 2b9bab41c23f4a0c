//! The statements in a lexer's braces: rules, modes and types.

use super::{LexerSyntax, MAIN, ModeChange, Payload, RuleSyntax, Variant, fragments, logos};
use crate::error::{Error, Place, Result};
use crate::syntax::items::{Attributes, Cursor, Delimiter, GroupsRead, Name, Token, TokenKind};
use crate::syntax::suggest::nearest;
use crate::util::{FastMap, PushAll};

/// The words that end a rule's expression.
const STOPS: [&str; 3] = ["push", "pop", "switch"];

pub(super) fn read_body(lexer: &mut LexerSyntax, body: Cursor<'_>, errors: &mut Vec<Error>) {
    Reader { lexer, errors, variant_named: FastMap::default(), is_conditional: false }.block(body, 0, true);
}

struct Reader<'r> {
    lexer: &'r mut LexerSyntax,
    errors: &'r mut Vec<Error>,
    variant_named: FastMap<String, usize>,
    /// Whether the statement being read, or its mode, has a `#[cfg]`.
    is_conditional: bool,
}

impl Reader<'_> {
    fn block(&mut self, mut cursor: Cursor<'_>, mode: usize, outermost: bool) {
        let is_conditional: bool = self.is_conditional;
        while !cursor.is_empty() {
            if cursor.eat(";") {
                continue;
            }
            self.is_conditional = is_conditional;
            let before: usize = cursor.rest().len();
            if let Err(error) = self.statement(&mut cursor, mode, outermost) {
                self.errors.push(error);
                self.lexer.incomplete = true;
                if cursor.rest().len() == before {
                    cursor.advance();
                }
                fragments::pass_statement(&mut cursor);
            }
        }
    }

    fn statement(&mut self, cursor: &mut Cursor<'_>, mode: usize, outermost: bool) -> Result<()> {
        let written: Cursor<'_> = *cursor;
        let mut attributes: Attributes = cursor.attributes(self.errors);
        if let Some(&(name, place)) = attributes.given.first() {
            self.errors.push(Error::invalid(format!("`#[{name}]` goes on the whole lexer, not on a rule")).at(place));
        }
        if !self.holds(written, &attributes.conditions) {
            self.lexer.is_reduced = true;
            let is_mode: bool = cursor.word(0) == Some("mode");
            cursor.advance();
            (0..if is_mode { 2 } else { fragments::rule_length(*cursor) }).for_each(|_| _ = cursor.advance());
            return Ok(());
        }
        let from_logos: Vec<Error> = logos::rule_attributes(written, cursor.word(0), &mut attributes);
        let is_from_logos: bool = !from_logos.is_empty();
        self.lexer.incomplete |= is_from_logos;
        self.errors.push_all(from_logos);

        let opens_block: bool = matches!(cursor.peek(2), Some(TokenKind::Group(Delimiter::Braces, _)));
        let name: Name = cursor
            .name("a rule such as `Name = r\"[a-z]+\";`")
            .map_err(|error| error.help("a rule starts with the name of its token, or with `skip`"))?;
        match name.text.as_str() {
            "skip" => {
                if cursor.at("=") {
                    self.errors.push(cursor.expected("an expression").help("write `skip r\"\\s+\";`, without `=`"));
                    cursor.advance();
                }
                self.rule(cursor, name, None, mode)
            }
            "mode" => self.mode(cursor, outermost),
            "type" => self.setting(cursor),
            "let" | "pub" if cursor.word(0).is_some() => {
                let advice: &str = if name.text == "let" {
                    "move it out of the lexer's braces"
                } else {
                    "tokens are as public as their lexer"
                };
                Err(Error::syntax(format!("`{}` cannot stand inside a lexer", name.text)).help(advice).at(name.place))
            }
            word if opens_block && cursor.word(0).is_some() => {
                let error: Error = Error::syntax(format!("expected `mode`, found `{word}`"));
                self.errors.push(error.help("a group of rules is `mode name { … }`").at(name.place));
                self.mode(cursor, outermost)
            }
            _ => self.token(cursor, name, attributes, mode, is_from_logos),
        }
    }

    /// Whether the statement at `written` is kept, whose `#[cfg]`s are at `conditions`.
    fn holds(&mut self, written: Cursor<'_>, conditions: &[Place]) -> bool {
        let attributes =
            written.rest().as_chunks::<2>().0.iter().take_while(|[mark, _]| matches!(mark.kind, TokenKind::Punct('#')));
        let mut holds: bool = true;
        for [mark, brackets] in
            attributes.filter(|[mark, brackets]| conditions.contains(&mark.place.to(brackets.place)))
        {
            self.is_conditional = true;
            match fragments::spelling(std::slice::from_ref(brackets)).as_str() {
                "[cfg(true)]" => {}
                "[cfg(false)]" => holds = false,
                _ => self.lexer.open_conditions.push(mark.place.to(brackets.place)),
            }
        }
        holds
    }

    fn mode(&mut self, cursor: &mut Cursor<'_>, outermost: bool) -> Result<()> {
        let name: Name = cursor.name("the name of the mode")?;
        let body: Cursor<'_> =
            cursor.eat_group(Delimiter::Braces).ok_or_else(|| cursor.expected("the mode's rules in braces"))?;
        if !outermost {
            let error: Error = Error::syntax("a mode cannot be declared inside another");
            self.errors.push(error.help("declare them side by side: any mode can push any other").at(name.place));
        }
        let known: Option<usize> = self.lexer.modes.iter().position(|mode| mode.text == name.text);
        if known.is_some() && name.text != MAIN && !self.is_conditional {
            self.errors.push(Error::invalid(format!("the mode `{}` is declared twice", name.text)).at(name.place));
        }
        let number: usize = known.unwrap_or(self.lexer.modes.len());
        self.lexer.modes.push_all(known.is_none().then_some(name));
        self.block(body, number, false);
        cursor.eat(",");
        Ok(())
    }

    fn setting(&mut self, cursor: &mut Cursor<'_>) -> Result<()> {
        let name: Name = cursor.name("`Error` or `Extras`")?;
        let meant: Option<&str> = nearest(&name.text, ["Error", "Extras"]);
        if meant != Some(&name.text) {
            let error: Error = Error::syntax(format!("expected `Error` or `Extras`, found `{}`", name.text));
            self.errors
                .push(error.help("those are a lexer's two types; for `[u8]` input write `#[bytes]`").at(name.place));
        }
        cursor.expect("=")?;
        let written: &[Token] = cursor.rest();
        let place: Place = fragments::rust(cursor, "a type")?;
        let spelling: String = fragments::spelling(&written[..written.len() - cursor.rest().len()]);
        self.lexer.error_borrows |= meant == Some("Error") && fragments::may_borrow(&spelling);
        let setting: Option<&mut Option<Place>> =
            meant.map(|meant| if meant == "Error" { &mut self.lexer.error } else { &mut self.lexer.extras });
        if setting.is_some_and(|setting| setting.replace(place).is_some()) && !self.is_conditional {
            self.errors.push(Error::invalid(format!("`type {}` is given twice", name.text)).at(name.place));
        }
        self.end(cursor)
    }

    fn token(
        &mut self,
        cursor: &mut Cursor<'_>,
        name: Name,
        attributes: Attributes,
        mode: usize,
        from_logos: bool,
    ) -> Result<()> {
        let starts_expression: bool = matches!(cursor.peek(0), Some(TokenKind::Literal(_) | TokenKind::Word(_)));
        if starts_expression && !cursor.at_next_statement() && name.text.starts_with(char::is_lowercase) {
            let error: Error =
                Error::syntax(format!("expected `skip` or a token's name and `=`, found `{}`", name.text));
            return Err(error.help("text to drop is `skip r\"\\s+\";`").at(name.place));
        }
        if let Some(error) = logos::setting(&name, *cursor) {
            return Err(error);
        }
        let payload: Option<Payload> = fragments::payload(cursor, &mut self.lexer.generics, self.errors);
        self.lexer.incomplete |= payload.as_ref().is_some_and(|payload| payload.faulty);
        let mut after: Cursor<'_> = *cursor;
        let discriminant: Option<Place> = after.eat("=").then(|| fragments::discriminant(&mut after)).flatten();
        *cursor = if discriminant.is_some() { after } else { *cursor };
        let (attributes, is_conditional): (Vec<(String, Place)>, bool) = (attributes.passed_on, self.is_conditional);
        let variant: usize =
            self.variant(Variant { name: name.clone(), attributes, payload, discriminant, is_conditional });
        if discriminant.is_some() {
            return self.end(cursor);
        }
        // A token without a rule is one that only callbacks or the parser make.
        if cursor.is_empty() || cursor.at(";") || cursor.at(",") {
            return if from_logos && cursor.eat(",") { Ok(()) } else { self.end(cursor) };
        }
        if cursor.at("=>") || !cursor.eat("=") {
            return Err(cursor.expected("`=`").help(format!("a rule is `{} = \"text\";`", name.text)));
        }
        self.rule(cursor, name, Some(variant), mode)
    }

    /// The number of `variant`. Several rules may name one, if they agree on what it carries.
    fn variant(&mut self, variant: Variant) -> usize {
        let Some(&number) = self.variant_named.get(&variant.name.text) else {
            self.variant_named.insert(variant.name.text.clone(), self.lexer.variants.len());
            self.lexer.variants.push(variant);
            return self.lexer.variants.len() - 1;
        };
        let first: &mut Variant = &mut self.lexer.variants[number];
        let spelling = |variant: &Variant| variant.payload.as_ref().map(|payload| payload.spelling.clone());
        // Two open conditions may never hold together.
        let must_agree: bool =
            self.lexer.open_conditions.is_empty() || !(first.is_conditional && variant.is_conditional);
        if let Some(place) = variant.discriminant
            && first.discriminant.replace(place).is_some()
            && must_agree
        {
            self.errors.push(Error::invalid(format!("`{}` has a discriminant already", first.name.text)).at(place));
        }
        let is_only_numbered = |variant: &Variant| variant.discriminant.is_some() && variant.payload.is_none();
        if must_agree && spelling(first) != spelling(&variant) && !is_only_numbered(&variant) {
            let carried: String = spelling(first).map_or("nothing".to_owned(), |spelling| format!("`{spelling}`"));
            let error: Error = Error::invalid(format!("`{}` carries {carried} in an earlier rule", first.name.text));
            self.errors
                .push(error.help("write the same in each of its rules, or choose another name").at(variant.name.place));
        }
        first.attributes.push_all(variant.attributes);
        number
    }

    fn rule(&mut self, cursor: &mut Cursor<'_>, name: Name, variant: Option<usize>, mode: usize) -> Result<()> {
        let length: usize = fragments::rule_length(*cursor);
        let mut own: Cursor<'_> = cursor.over(&cursor.rest()[..length], name.place);
        if let Some(error) = logos::closure_without_arrow(own) {
            return Err(error);
        }
        let (target, contexts) = own.expression_in_context(&STOPS)?;
        let mut change: Option<ModeChange<Name>> = mode_change(&mut own)?;
        let (mut callback, mut groups_read): (Option<Place>, Option<GroupsRead>) = (None, None);
        if own.eat("=>") {
            groups_read = own.groups_read();
            callback = Some(fragments::rust(&mut own, "a callback such as `|lex| lex.slice().parse().ok()`")?);
            change = if change.is_none() { mode_change(&mut own)? } else { change };
        }
        for _ in own.rest().len()..length {
            cursor.advance();
        }
        self.lexer.rules.push(RuleSyntax {
            name,
            variant,
            mode,
            target,
            contexts,
            change,
            callback,
            groups_read,
            is_conditional: self.is_conditional,
        });
        match cursor.word(0) {
            Some("push" | "pop" | "switch") => {
                Err(Error::syntax("a rule can change the mode only once").at(cursor.place()))
            }
            Some("before" | "after" | "not") => {
                Err(Error::syntax("a context goes right after the rule's expression").at(cursor.place()))
            }
            _ => logos::option(*cursor).map_or_else(|| self.end(cursor), Err),
        }
    }

    /// Takes the `;` after a statement. If only that is wrong, reading goes on.
    fn end(&mut self, cursor: &mut Cursor<'_>) -> Result<()> {
        if cursor.at(",") {
            self.errors.push(cursor.expected("`;`").help("each rule of a lexer ends with `;`"));
            cursor.advance();
            Ok(())
        } else if fragments::at_rule(*cursor) {
            self.errors.push(cursor.expected("`;`").help("the rule before this one lacks its `;`"));
            Ok(())
        } else {
            cursor.end_statement()
        }
    }
}

fn mode_change(cursor: &mut Cursor<'_>) -> Result<Option<ModeChange<Name>>> {
    let change: fn(Name) -> ModeChange<Name> = match cursor.word(0) {
        Some("push") => ModeChange::Push,
        Some("switch") => ModeChange::Switch,
        _ => return Ok(cursor.eat_word("pop").then_some(ModeChange::Pop)),
    };
    cursor.advance();
    cursor.name("the name of a mode").map(|name| Some(change(name)))
}
