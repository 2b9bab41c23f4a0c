//! Random patterns of the shapes that rule files have.

use crate::generated::Dice;

const WORDS: &str = "key token secret password auth api client session Mozilla Chrome Safari Version Mobile bot spider github aws \
    the you what Holmes error warning user http www com aaaa abab 0000 Шерлок straße";
const MARKS: &str = r#"= : _ - / \. @ ; \( ["'] [:=] (?:=|:|=>) \s [\x20\t] , \n"#;
const CLASSES: &str = r#"[a-z0-9] [A-Za-z0-9+/] [0-9a-f] [A-Z] [a-z] [0-9] \w \d \s \S . . [^\n] [^"'] [^;] [\w.-] \p{L} \p{Lu} \p{Cyrillic} [^\s/] (?s:.)"#;
const COUNTS: &str = "+ + * *? +? {4} {8} {20} {32} {64} {2,} {10,} {0,2} {1,3} {0,10} {0,20} {0,50} {0,50}? {1,200} {3,30} {8,13} {32,64}";

fn words(dice: &mut Dice) -> String {
    let count: usize = [1, 1, 1, 2, 3, 8][dice.below(6)];
    let list: String = (0..count).map(|_| dice.pick(WORDS, ' ')).collect::<Vec<&str>>().join("|");
    format!("(?{}:{list})", ["", "i"][dice.below(2)])
}

fn run(dice: &mut Dice) -> String {
    [dice.pick(CLASSES, ' '), dice.pick(COUNTS, ' ')].concat()
}

fn part(dice: &mut Dice) -> String {
    match dice.below(12) {
        0..3 => words(dice),
        3..5 => dice.pick(MARKS, ' ').to_owned(),
        5 => format!("(?:{}{}){}", dice.pick(MARKS, ' '), run(dice), dice.pick("? * + {3} {1,4}", ' ')),
        6 => format!("({})", run(dice)),
        _ => run(dice),
    }
}

fn rule(dice: &mut Dice) -> String {
    let (opening, closing) = (dice.pick(r"||||||\b|\b|^|(?m:^)", '|'), dice.pick(r"||||||\b|\b|$|(?m:$)", '|'));
    let mut parts: Vec<String> = (0..1 + dice.below(4)).map(|_| part(dice)).collect();
    if dice.below(3) > 0 {
        parts.insert(dice.below(parts.len() + 1), words(dice));
    }
    [opening, &parts.concat(), closing].concat()
}

/// One rule, or now and then an alternation of several.
pub fn pattern(dice: &mut Dice) -> String {
    let count: usize = [1, 1, 1, 1, 1, 1, 1, 1, 2, 6][dice.below(10)];
    (0..count).map(|_| rule(dice)).collect::<Vec<String>>().join("|")
}
