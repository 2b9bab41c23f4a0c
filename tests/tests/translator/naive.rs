//! Random translators, and what they mean straight from the definitions.

use std::collections::{BTreeMap, BTreeSet};
use std::fmt;

use regauto_tests::Random;
use regauto_tests::naive::{LETTERS, Operators, Tree};

#[derive(Clone, Debug)]
pub struct Output(String, &'static str, String);

/// Each of these closures writes its own source in braces, with what was read after a colon.
const CLOSURES: [&str; 6] = ["(|_| A)", "(|_| B)", "(|_| C)", "(|_| D)", "(|_| E)", "(|_| F)"];

impl Output {
    /// Perhaps takes the next of the `unused` closures for a piece.
    fn add_closure(&mut self, random: &mut Random, unused: &mut impl Iterator<Item = &'static str>) {
        self.1 = if random.one_in(2) { unused.next() } else { None }.unwrap_or(self.1);
    }

    fn random(random: &mut Random) -> Output {
        let piece: &str = random.pick(&["", "", "", "", "text", "text", "upper", "lower", "hex(\"%\")"]);
        let most: usize = if random.one_in(20) { 20 } else { 2 };
        let mut fixed =
            |always: bool| if always || random.one_in(3) { random.text(&LETTERS, most) } else { String::new() };
        Output(fixed(piece.is_empty()), piece, fixed(false))
    }

    fn of(&self, read: &[char]) -> String {
        if let Some(closure) = self.1.strip_prefix('(') {
            return format!("{}{{{}:{}}}{}", self.0, &closure[..closure.len() - 1], String::from_iter(read), self.2);
        }
        let piece = |&c: &char| match self.1 {
            "" => String::new(),
            "text" => c.into(),
            "upper" => c.to_uppercase().collect(),
            "lower" => c.to_lowercase().collect(),
            _ => c.to_string().bytes().map(|byte| format!("%{byte:02X}")).collect(),
        };
        format!("{}{}{}", self.0, read.iter().map(piece).collect::<String>(), self.2)
    }
}

impl fmt::Display for Output {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{:?} {} {:?}", self.0, self.1, self.2)
    }
}

fn language(random: &mut Random, most_depth: usize) -> Tree {
    let operators: Operators = Operators { boolean: random.one_in(6), assertions: random.one_in(2) };
    let depth: usize = random.below(most_depth + 1);
    Tree::random(random, depth, operators)
}

#[derive(Clone, Debug)]
struct Rule {
    target: Tree,
    contexts: Vec<(&'static str, Tree)>,
    output: Output,
    /// Whether it is an `insert` of the first string of its output. Its target then only gives samples.
    inserts: bool,
}

#[derive(Clone, Debug)]
pub struct Rewrite(Vec<Rule>);

impl Rewrite {
    pub fn random(random: &mut Random, most_rules: usize) -> Rewrite {
        let rules: usize = 1 + random.below(most_rules);
        let rule = |_| {
            let count: usize = random.pick(&[0, 0, 0, 1, 1, 2]);
            let context = |_| (random.pick(&["after", "before", "not after", "not before"]), language(random, 2));
            let contexts: Vec<(&str, Tree)> = (0..count).map(context).collect();
            Rule { target: language(random, 2), contexts, output: Output::random(random), inserts: false }
        };
        Rewrite((0..rules).map(rule).collect())
    }

    pub fn with_closures(mut self, random: &mut Random) -> Rewrite {
        let mut unused = CLOSURES.into_iter();
        self.0.iter_mut().for_each(|rule| rule.output.add_closure(random, &mut unused));
        self
    }

    /// The same with one or two insertions among its rules.
    pub fn with_insertions(mut self, random: &mut Random) -> Rewrite {
        for mut rule in Rewrite::random(random, 2).0 {
            rule.contexts.extend(random.one_in(2).then(|| (random.pick(&["after", "before"]), rule.target.clone())));
            (rule.inserts, rule.output.0) = (true, random.pick(&["+", "+", "«»", ""]).to_owned());
            self.0.insert(random.below(self.0.len() + 1), rule);
        }
        self
    }

    pub fn apply(&self, text: &str) -> String {
        let text: Vec<char> = text.chars().collect();
        let holds = |(kind, tree): &(&str, Tree), start: usize, end: usize| {
            let found: bool = match kind.ends_with("after") {
                true => (0..=start).any(|from| tree.ends(&text, from).contains(&start)),
                false => !tree.ends(&text, end).is_empty(),
            };
            found != kind.starts_with("not")
        };
        let (mut at, mut output): (usize, String) = (0, String::new());
        loop {
            let applies = |rule: &&Rule| rule.inserts && rule.contexts.iter().all(|context| holds(context, at, at));
            output.extend(self.0.iter().find(applies).map(|rule| rule.output.0.as_str()));
            if at == text.len() {
                return output;
            }
            let mut best: (usize, String) = (at, String::new());
            for rule in self.0.iter().filter(|rule| !rule.inserts) {
                for end in rule.target.ends(&text, at) {
                    if end > best.0 && rule.contexts.iter().all(|context| holds(context, at, end)) {
                        best = (end, rule.output.of(&text[at..end]));
                    }
                }
            }
            let (end, written): (usize, String) = if best.0 > at { best } else { (at + 1, text[at].into()) };
            (at, output) = (end, output + &written);
        }
    }

    /// Text in which the rules have a fair chance to apply.
    pub fn sample(&self, random: &mut Random, parts: usize) -> String {
        let part = |_| {
            let rule: &Rule = &self.0[random.below(self.0.len())];
            match random.below(4) {
                0 if !rule.contexts.is_empty() => rule.contexts[random.below(rule.contexts.len())].1.sample(random, 3),
                0 | 1 => rule.target.sample(random, 3),
                _ => random.text(&LETTERS, 2),
            }
        };
        (0..parts).map(part).collect()
    }
}

impl fmt::Display for Rewrite {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("rewrite { ")?;
        for Rule { target, contexts, output, inserts } in &self.0 {
            let contexts: String = contexts.iter().map(|(kind, tree)| format!(" {kind} {tree}")).collect();
            match inserts {
                true => write!(f, "insert {:?}{contexts}; ", output.0)?,
                false => write!(f, "{target}{contexts} => {output}; ")?,
            }
        }
        f.write_str("}")
    }
}

/// A relation between strings.
#[derive(Clone, Debug)]
pub enum Relation {
    Copy(Tree),
    Emit(Tree, Output),
    Concat(Box<Relation>, Box<Relation>),
    Union(Box<Relation>, Box<Relation>),
    /// Starts in state 0 and accepts in the listed ones.
    Automaton(Vec<(usize, Relation, usize)>, Vec<usize>),
    Star(Box<Relation>),
    /// The second stage is a function, so that leaving out outputs of the first loses little.
    Compose(Box<Relation>, Rewrite),
}

/// For each end position, the outputs on the way there: all of them, or [`ENOUGH`].
type Ways = BTreeMap<usize, BTreeSet<String>>;
const ENOUGH: usize = 12;

fn add(ways: &mut Ways, end: usize, output: String) -> bool {
    let outputs: &mut BTreeSet<String> = ways.entry(end).or_default();
    outputs.len() < ENOUGH && outputs.insert(output)
}

impl Relation {
    pub fn random(random: &mut Random, depth: usize) -> Relation {
        if depth == 0 || random.one_in(8) {
            let tree: Tree = language(random, 1);
            return if random.one_in(3) { Relation::Copy(tree) } else { Relation::Emit(tree, Output::random(random)) };
        }
        let part = |random: &mut Random| Box::new(Relation::random(random, depth - 1));
        match random.below(10) {
            0..3 => Relation::Concat(part(random), part(random)),
            3..5 => Relation::Union(part(random), part(random)),
            5..7 => Relation::Star(part(random)),
            7 => Relation::Compose(part(random), Rewrite::random(random, 1)),
            _ => {
                let count: usize = 2 + random.below(4);
                let edge = |number: usize| (random.below(3).min(number), Relation::random(random, 0), random.below(3));
                let edges: Vec<(usize, Relation, usize)> = (0..count).map(edge).collect();
                let accepting: BTreeSet<usize> = (0..2).map(|_| edges[random.below(count)].2).collect();
                Relation::Automaton(edges, accepting.into_iter().collect())
            }
        }
    }

    /// The same with closures in some of its last stages.
    pub fn with_closures(mut self, random: &mut Random) -> Relation {
        let (mut pending, mut unused) = (vec![&mut self], CLOSURES.into_iter());
        while let Some(part) = pending.pop() {
            match part {
                Relation::Copy(_) => {}
                Relation::Emit(_, output) => output.add_closure(random, &mut unused),
                Relation::Concat(one, other) | Relation::Union(one, other) => {
                    pending.extend([&mut **one, &mut **other])
                }
                Relation::Automaton(edges, _) => pending.extend(edges.iter_mut().map(|edge| &mut edge.1)),
                Relation::Star(body) => pending.push(body),
                Relation::Compose(_, last) => last.0[0].output.add_closure(random, &mut unused),
            }
        }
        self
    }

    /// The outputs for `text`, by a search of all paths.
    pub fn outputs(&self, text: &str) -> BTreeSet<String> {
        let text: Vec<char> = text.chars().collect();
        self.ways(&text, 0).remove(&text.len()).unwrap_or_default()
    }

    fn ways(&self, text: &[char], from: usize) -> Ways {
        let one = |end: usize, output: String| (end, BTreeSet::from([output]));
        match self {
            Relation::Copy(tree) => {
                tree.ends(text, from).into_iter().map(|end| one(end, text[from..end].iter().collect())).collect()
            }
            Relation::Emit(tree, output) => {
                tree.ends(text, from).into_iter().map(|end| one(end, output.of(&text[from..end]))).collect()
            }
            Relation::Concat(first, second) => search(&[(0, first, 1), (1, second, 2)], &[2], text, from),
            Relation::Union(left, right) => search(&[(0, left, 1), (0, right, 1)], &[1], text, from),
            Relation::Star(body) => search(&[(0, body, 0)], &[0], text, from),
            Relation::Automaton(edges, accepting) => search(
                &edges.iter().map(|(from, label, to)| (*from, label, *to)).collect::<Vec<_>>(),
                accepting,
                text,
                from,
            ),
            Relation::Compose(first, second) => {
                let rewritten = |outputs: BTreeSet<String>| outputs.iter().map(|output| second.apply(output)).collect();
                first.ways(text, from).into_iter().map(|(end, outputs)| (end, rewritten(outputs))).collect()
            }
        }
    }

    /// Text that has a fair chance of being read.
    pub fn sample(&self, random: &mut Random) -> String {
        match self {
            Relation::Copy(tree) | Relation::Emit(tree, _) => tree.sample(random, 2),
            Relation::Concat(first, second) => first.sample(random) + &second.sample(random),
            Relation::Union(left, right) => if random.one_in(2) { left } else { right }.sample(random),
            Relation::Star(body) => (0..random.below(4)).map(|_| body.sample(random)).collect(),
            Relation::Compose(first, _) => first.sample(random),
            Relation::Automaton(edges, accepting) => {
                let (mut state, mut text): (usize, String) = (0, String::new());
                for _ in 0..6 {
                    let leaving: Vec<&(usize, Relation, usize)> = edges.iter().filter(|edge| edge.0 == state).collect();
                    if leaving.is_empty() || accepting.contains(&state) && random.one_in(3) {
                        break;
                    }
                    let (_, label, to) = random.pick(&leaving);
                    (state, text) = (*to, text + &label.sample(random));
                }
                text
            }
        }
    }
}

fn search(edges: &[(usize, &Relation, usize)], accepting: &[usize], text: &[char], from: usize) -> Ways {
    let (mut reached, mut ways): ([Ways; 3], Ways) = Default::default();
    let mut known: BTreeMap<(usize, usize), Ways> = BTreeMap::new();
    let mut pending = std::collections::VecDeque::from([(0, from, String::new())]);
    while let Some((state, at, output)) = pending.pop_front() {
        if !add(&mut reached[state], at, output.clone()) {
            continue;
        }
        for (number, (_, label, to)) in edges.iter().enumerate().filter(|(_, edge)| edge.0 == state) {
            for (end, more) in known.entry((number, at)).or_insert_with(|| label.ways(text, at)) {
                pending.extend(more.iter().map(|more| (*to, *end, format!("{output}{more}"))));
            }
        }
        if accepting.contains(&state) {
            add(&mut ways, at, output);
        }
    }
    ways
}

impl fmt::Display for Relation {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Relation::Copy(tree) => write!(f, "{tree}"),
            Relation::Emit(tree, output) => write!(f, "({tree}:({output}))"),
            Relation::Concat(first, second) => write!(f, "({first} {second})"),
            Relation::Union(left, right) => write!(f, "({left} | {right})"),
            Relation::Star(body) => write!(f, "({body}*)"),
            Relation::Compose(first, second) => write!(f, "({first} >> {second})"),
            Relation::Automaton(edges, accepting) => {
                let accepting: Vec<String> = accepting.iter().map(|state| format!("S{state}")).collect();
                let edges: String =
                    edges.iter().map(|(from, label, to)| format!("S{from} -> S{to} on {label}; ")).collect();
                write!(f, "automaton {{ start S0; accept {}; {edges}}}", accepting.join(", "))
            }
        }
    }
}
