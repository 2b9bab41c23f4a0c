//! Inputs that are made to be hard for one pattern.

use regex_syntax::hir::{Class, Hir, HirKind};

use crate::generated::Dice;

/// Appends a string that matches `hir`, but for its assertions.
fn sample(hir: &Hir, dice: &mut Dice, text: &mut String) {
    match hir.kind() {
        HirKind::Literal(literal) => *text += &String::from_utf8_lossy(&literal.0),
        HirKind::Class(Class::Unicode(class)) => {
            let holds = |character: &char| class.iter().any(|range| (range.start()..=range.end()).contains(character));
            let usual: Vec<char> = (' '..='~').chain('а'..='я').filter(holds).collect();
            let ascii: usize = usual.iter().take_while(|character| character.is_ascii()).count();
            text.extend(
                usual
                    .get(dice.below(if ascii > 0 { ascii } else { usual.len().max(1) }))
                    .copied()
                    .or(class.iter().next().map(|range| range.start())),
            );
        }
        HirKind::Repetition(repeat) => {
            let spare: u32 = repeat.max.map_or(12, |max| max - repeat.min).min(40);
            (0..repeat.min as usize + dice.below(spare as usize + 1)).for_each(|_| sample(&repeat.sub, dice, text));
        }
        HirKind::Capture(group) => sample(&group.sub, dice, text),
        HirKind::Concat(parts) => parts.iter().for_each(|part| sample(part, dice, text)),
        HirKind::Alternation(choices) => sample(&choices[dice.below(choices.len())], dice, text),
        HirKind::Empty | HirKind::Look(_) | HirKind::Class(_) => {}
    }
}

fn fresh(hir: &Hir, dice: &mut Dice) -> Vec<char> {
    let mut text: String = String::new();
    sample(hir, dice, &mut text);
    text.chars().collect()
}

/// About `size` bytes of would-be matches, each cut short or with a character changed.
pub fn near_misses(hir: &Hir, dice: &mut Dice, size: usize) -> String {
    let spoil = |dice: &mut Dice| {
        let mut characters: Vec<char> = fresh(hir, dice);
        let place: usize = dice.below(characters.len() + 1);
        if dice.below(2) == 0 {
            characters.truncate(place)
        } else {
            characters.insert(place, '\u{1}')
        }
        characters.into_iter().chain([[' ', '\n'][dice.below(2)]]).collect::<String>()
    };
    let misses: Vec<String> = (0..200).map(|_| spoil(dice)).collect();
    let mut text: String = String::new();
    while text.len() < size {
        text += &misses[dice.below(misses.len())];
    }
    text
}

/// About `size` bytes of one character that a match holds, and then a match.
pub fn long_run(hir: &Hir, dice: &mut Dice, size: usize) -> (char, String) {
    let last: Vec<char> = fresh(hir, dice);
    let character: char = last.get(dice.below(last.len().max(1))).copied().unwrap_or('a');
    (character, std::iter::repeat_n(character, size / character.len_utf8()).chain(last).collect())
}
