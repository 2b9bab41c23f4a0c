//! `translator` items: the stored cases, the methods, the constructions and the kernels.

mod cases;
mod closures;
mod constants;
mod constructions;
mod contexts;
mod insertions;
mod kernels;
mod methods;
mod naive;
mod properties;
mod tables;
mod unhex;
mod writers;

use regauto::__private::engine::check;
use regauto::__private::engine::transducer::stream::Stream;
use regauto::__private::engine::transducer::{Calls, Engine, Leg, short};
use regauto_core::unstable::compile::Plan;
use regauto_core::unstable::compile::translator::TranslatorItem;
use regauto_core::unstable::tables::Summary;
use regauto_tables::language::Diagnosis;
use regauto_tables::transducer::Transducer;
use regauto_tests::{Random, at_each_level, checked, load, program};

/// What stands in for the closures of a source: closure 0 makes `{0:read}` of what was read, and so on.
const CALLS: Calls = |number, read, put| {
    put(format!("{{{number}:").as_bytes())?;
    put(read).map(|()| u64::from(b'}') | 1 << 61)
};

/// A translator compiled in-process.
struct Built {
    source: String,
    engine: Engine,
    diagnosis: &'static Diagnosis,
    total: bool,
    summary: Summary,
    steps: u64,
    /// The source of each closure.
    closures: Vec<String>,
}

impl Built {
    /// The last item of `source`, or the first error.
    fn try_item(source: &str) -> Result<Built, String> {
        let items = program(source).into_items().map_err(|error| error.to_string())?;
        let Some(Plan::Translator(TranslatorItem { plan, .. })) = items.into_iter().next_back().map(|item| item.plan)
        else {
            panic!("not a translator: {source}")
        };
        let (engine, diagnosis) =
            (Engine::new(checked(&plan.tables, Transducer::read), Some(CALLS)), load(&plan.diagnosis, Diagnosis::read));
        let closures = plan.calls.iter().map(|place| source[place.start as usize..place.end as usize].to_owned());
        Ok(Built {
            source: source.to_owned(),
            closures: closures.collect(),
            engine,
            diagnosis,
            total: plan.total,
            steps: plan.steps,
            summary: plan.summary,
        })
    }

    fn try_new(expression: &str) -> Result<Built, String> {
        Built::try_item(&format!("translator T = {expression};"))
    }

    fn new(expression: &str) -> Built {
        Built::try_new(expression).unwrap_or_else(|error| panic!("{expression}\n{error}"))
    }

    /// The output of the plain table walk.
    fn walk(&self, input: &[u8]) -> Option<Vec<u8>> {
        let mut columns: Vec<usize> = vec![0; input.len()];
        let mut output: Vec<u8> = vec![0; self.engine.tables.walk(input, &mut columns, &mut [])?];
        self.engine.tables.walk(input, &mut columns, &mut output).map(|_| output)
    }

    /// The output of the kernel.
    fn run(&self, input: &[u8]) -> Option<Vec<u8>> {
        self.run_leg(input, &Leg::WHOLE)
    }

    fn run_leg(&self, input: &[u8], leg: &Leg) -> Option<Vec<u8>> {
        let mut output: Vec<u8> = Vec::new();
        let mut sink = |piece: &[u8]| {
            output.extend_from_slice(piece);
            Some(piece.len())
        };
        self.engine.run(input, leg, &mut sink).ok().map(|_| output)
    }

    /// The output of the kernel for short input, and of the other for what that leaves.
    fn run_short(&self, input: &[u8]) -> Option<Vec<u8>> {
        struct Pieces(Vec<u8>, bool);
        impl short::Append for Pieces {
            fn append(&mut self, piece: &[u8]) -> Result<(), short::Refused> {
                assert!(piece.is_ascii() || !self.1);
                self.0.extend_from_slice(piece);
                Ok(())
            }
        }
        let mut output: Pieces = Pieces(Vec::new(), self.engine.tables.machine.classes.text);
        match short::run(&self.engine.tables, input, &mut output).expect("nothing is refused") {
            Some((from, state)) => Some([output.0, self.run_leg(input, &Leg { from, state, ..Leg::WHOLE })?].concat()),
            None => Some(output.0),
        }
    }

    fn translate(&self, input: &str) -> Option<String> {
        self.walk(input.as_bytes()).map(|output| String::from_utf8(output).expect("the output is text"))
    }

    /// Checks the plain walk, the domain, and at each level the kernels on whole and on cut input.
    fn check(&self, input: &[u8], expected: Option<&[u8]>, random: &mut Random) {
        let shown = |output: Option<&[u8]>| output.map(|bytes| format!("{:?}", String::from_utf8_lossy(bytes)));
        let agrees = |output: Option<&[u8]>, way: &str| {
            assert!(
                output == expected,
                "{}\n{way} on {:?}: {:?}, not {:?}",
                self.source,
                shown(Some(input)),
                shown(output),
                shown(expected)
            );
        };
        if !self.engine.tables.marked && (self.closures.is_empty() || expected.is_some_and(|all| !all.contains(&b'{')))
        {
            agrees(self.walk(input).as_deref(), "plain walk");
        }
        if !self.engine.tables.copies.is_empty() {
            agrees(self.run_short(input).as_deref(), "kernel for short input");
        }
        let verdict = check(self.diagnosis, input);
        assert_eq!(verdict.is_ok(), expected.is_some(), "{}\nthe domain on {:?}", self.source, shown(Some(input)));
        assert!(!self.total || expected.is_some(), "{} is not total", self.source);
        at_each_level(|level| {
            agrees(self.run(input).as_deref(), &format!("{level:?}"));

            let (mut stream, mut rest): (Stream, &[u8]) = (Stream::new(self.diagnosis), input);
            let longest: usize = random.pick(&[2, 9, 300]) + input.len() / 50;
            let mut output: Vec<u8> = Vec::new();
            let streamed = loop {
                let chunk: &[u8] = rest.split_off(..random.below(longest).min(rest.len())).expect("it is in range");
                let last: bool = rest.is_empty() && random.one_in(2);
                let outcome = stream.feed(&self.engine, chunk, last, &mut output);
                if last || outcome.is_err() {
                    break outcome;
                }
            };
            assert_eq!(streamed, verdict, "{}\nin chunks on {:?}", self.source, shown(Some(input)));
            agrees(streamed.is_ok().then_some(&output), &format!("{level:?} in chunks"));
        });
    }

    fn check_text(&self, input: &str, expected: Option<&str>, random: &mut Random) {
        self.check(input.as_bytes(), expected.map(str::as_bytes), random);
    }
}
