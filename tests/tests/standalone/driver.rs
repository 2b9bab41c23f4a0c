//! Puts many items through one program of standalone code, and through the macro's runtime in this process.

use std::collections::BTreeMap;

use regauto::__private::engine::check;
use regauto::__private::engine::lexer::{END, Memory, NO_MATCH, Recall};
use regauto::__private::engine::recognizer::Progress;
use regauto::__private::engine::transducer::{Calls, Engine, Leg};
use regauto::TranslatorFeeder;
use regauto_core::unstable::compile::translator::TranslatorItem;
use regauto_core::unstable::compile::{Compiled, Plan};
use regauto_core::unstable::syntax::items::ItemKind;
use regauto_tables::language::Diagnosis;
use regauto_tables::lexer::Lexer;
use regauto_tables::transducer::Transducer;
use regauto_tests::{Finder, checked, load, program, regex_of, validator_of};

use crate::{folder, generate, run};

include!("programs/answers.rs");

/// Items that compile, each with its inputs.
#[derive(Default)]
pub struct Batch {
    pub cases: Vec<Case>,
    /// How often each reason has kept an item out.
    pub refused: BTreeMap<String, usize>,
}

pub struct Case {
    pub source: String,
    compiled: Compiled,
    pub inputs: Vec<Vec<u8>>,
}

impl Batch {
    /// Adds the item `source`, in which `NAME` stands for its name. Returns whether standalone code can hold it.
    pub fn add<I: Into<Vec<u8>>>(&mut self, source: &str, inputs: impl IntoIterator<Item = I>) -> bool {
        let mut source = source.replacen("NAME", &format!("I{}", self.cases.len()), 1);
        let compiled = match program(&source).into_items().map(|mut items| items.remove(0)) {
            Ok(Compiled { plan: Plan::Regex(plan), .. }) if plan.search.walked.is_none() => Err("no DFA for spans"),
            Ok(Compiled { plan: Plan::Regex(plan), .. }) if plan.groups.len() > 1 && plan.tagged.is_none() => {
                Err("no DFA for groups")
            }
            other => other.map_err(|_| "an error in the macro too"),
        };
        let Ok(compiled) = compiled.map_err(|reason| *self.refused.entry(reason.to_owned()).or_default() += 1) else {
            return false;
        };
        if let Plan::Translator(TranslatorItem { plan, .. }) = &compiled.plan {
            let function = if source.contains("#[bytes]") { "called" } else { "called_text" };
            for (number, place) in plan.calls.iter().enumerate().rev() {
                source.replace_range(
                    place.start as usize..place.end as usize,
                    &format!("|read| crate::{function}({number}, read)"),
                );
            }
        }
        self.cases.push(Case { source, compiled, inputs: inputs.into_iter().map(Into::into).collect() });
        true
    }

    /// The standalone code of all items.
    pub fn code(&self) -> String {
        generate(&self.cases.iter().map(|case| case.source.clone() + "\n").collect::<String>())
    }

    /// The line that a program of `code` prints for each input. It is built with these `flags`, and ends with `more`.
    pub fn lines(&self, name: &str, code: &str, flags: &str, more: &str) -> Vec<String> {
        let ask = |Case { source, compiled: Compiled { item, plan, .. }, .. }: &Case| {
            let kind = item.keyword.as_str();
            let bytes = if source.contains("#[bytes]") && kind != "language" { "bytes_" } else { "" };
            format!(
                "ask!({bytes}{kind} {} {}),\n",
                item.name.text,
                least_room(plan).map_or(String::new(), |least| least.to_string())
            )
        };
        let list: String = self.cases.iter().map(ask).collect();
        let main = format!(
            "{}\nstatic ITEMS: &[fn(&[u8]) -> String] = &[\n{list}];\n{more}",
            include_str!("programs/driver.rs")
        );
        let folder = folder(
            name,
            &[("main.rs", &main), ("answers.rs", include_str!("programs/answers.rs")), ("items.rs", code)],
        );
        let regexes = if list.contains("bytes_regex") { "--cfg regexes" } else { "" };
        run(&folder, "rustc", &format!("--edition 2021 -A unused {regexes} {flags} main.rs"), "");
        let mut questions = String::new();
        for (number, case) in self.cases.iter().enumerate() {
            for input in &case.inputs {
                questions +=
                    &format!("{number} {}\n", input.iter().map(|byte| format!("{byte:02x}")).collect::<String>());
            }
        }
        run(&folder, folder.join("main"), "", &questions).lines().map(str::to_owned).collect()
    }

    /// Checks each answer of standalone code against the macro's, and returns them.
    pub fn check(&self, name: &str) -> Vec<String> {
        let lines = self.lines(name, &self.code(), "", "");
        let mut rest = lines.iter();
        for case in &self.cases {
            let of_macro = answers(case);
            for input in &case.inputs {
                assert_eq!(rest.next(), Some(&of_macro(input)), "{}\non b\"{}\"", case.source, input.escape_ascii());
            }
        }
        lines
    }
}

/// The bytes that a feeder needs, if `plan` is that of a translator which has one.
pub fn least_room(plan: &Plan) -> Option<usize> {
    if let Plan::Translator(translator) = plan { translator.plan.least_room } else { None }
}

type Answering<'a> = dyn Fn(&[u8]) -> String + 'a;

/// Gives the line that the program must print for an input.
fn answers(case: &Case) -> Box<Answering<'_>> {
    let is_text = !case.source.contains("#[bytes]");
    match &case.compiled.plan {
        Plan::Regex(plan) if is_text => {
            let regex = regex_of::<str>(plan);
            Box::new(move |input| regex_answers!(&regex, str::from_utf8(input).unwrap()))
        }
        Plan::Regex(plan) => {
            let regex = regex_of::<[u8]>(plan);
            Box::new(move |input| regex_answers!(&regex, input))
        }
        Plan::Language(plan) => {
            let (finder, diagnosis) = (Finder::new(&plan.search.image), load(&plan.diagnosis, Diagnosis::read));
            let validator = validator_of(&plan.recognizer).unwrap();
            Box::new(move |input| {
                let prefix = finder.find_at(input, 0).filter(|span| span.0 == 0).map(|span| span.1);
                let is_dead = Progress::start(validator).feed(validator, input).is_dead(validator, diagnosis);
                let found: Vec<_> = finder.spans(input).collect();
                format!("{:?}", (check(diagnosis, input), prefix, found, is_dead, plan.whole.state_count()))
            })
        }
        Plan::Lexer(lexer) => {
            let (tables, ItemKind::Lexer(syntax)) = (load(&lexer.plan.image, Lexer::read), &case.compiled.item.kind)
            else {
                unreachable!()
            };
            Box::new(move |input| {
                let (mut memory, mut start, mut tokens) = (Memory::<128>::BLANK, 0, Vec::new());
                loop {
                    let (rule, end) = memory.longest(tables, input, start, 0, false);
                    match rule {
                        END => return format!("[{}]", tokens.join(", ")),
                        NO_MATCH => tokens.push(format!("(Err(NoMatch), {start}..{end})")),
                        _ if syntax.rules[rule].variant.is_none() => {}
                        _ => tokens.push(format!("(Ok({}), {start}..{end})", syntax.rules[rule].name.text)),
                    }
                    start = end;
                }
            })
        }
        Plan::Translator(TranslatorItem { plan, .. }) => {
            let calls: Calls = |number, read, put| put(&called(number, read)).map(|()| 0);
            let engine = &*Box::leak(Box::new(Engine::new(checked(&plan.tables, Transducer::read), Some(calls))));
            let diagnosis = load(&plan.diagnosis, Diagnosis::read);
            Box::new(move |input| {
                let translate = |()| {
                    let mut output: Vec<u8> = Vec::new();
                    let mut sink = |piece: &[u8]| {
                        output.extend_from_slice(piece);
                        Some(piece.len())
                    };
                    assert!(engine.run(input, &Leg::WHOLE, &mut sink).is_ok());
                    if is_text {
                        str::from_utf8(&output).unwrap().escape_debug().to_string()
                    } else {
                        output.escape_ascii().to_string()
                    }
                };
                macro_rules! with_room {
                    ($($room:literal)*) => {
                        match plan.least_room {
                            $(Some(least) if least <= $room => fed_answers!(TranslatorFeeder::<$room>::of(engine, diagnosis), input),)*
                            least => least.map_or(String::new(), |least| panic!("a feeder of {least} bytes")),
                        }
                    };
                }
                let fed = with_room!(1 2 3 4 8 12 16 20 24 512);
                let whole = format!("{:?}", check(diagnosis, input).map(translate));
                fed_agrees(&fed, &whole, is_text);
                whole + &fed
            })
        }
        Plan::Set(_) => unreachable!(),
    }
}

/// Checks that what was `fed`, if anything, is the answer for the `whole` input.
fn fed_agrees(fed: &str, whole: &str, is_text: bool) {
    let Some(fed) = fed.strip_prefix(" fed: ") else { return };
    if fed.starts_with("Err") {
        return assert_eq!(fed, whole);
    }
    let bytes = Vec::from_iter((0..fed.len()).step_by(2).map(|at| u8::from_str_radix(&fed[at..][..2], 16).unwrap()));
    let shown = if is_text {
        str::from_utf8(&bytes).unwrap().escape_debug().to_string()
    } else {
        bytes.escape_ascii().to_string()
    };
    assert_eq!(format!("Ok({shown:?})"), whole);
}
