//! Random regexes with groups, for the code that the macro prints.

use crate::Random;
use crate::patterns::{Pattern, ambiguous, anchored, near_miss, with_groups};

pub fn invocations() -> String {
    let mut random: Random = Random::new(53);
    let mut item = |number: usize| {
        let bytes: bool = number.is_multiple_of(4);
        let pattern: String = match number % 3 {
            0 => with_groups(&Pattern::random(&mut random, 2, bytes), &mut random),
            _ => ambiguous(&mut random, 3),
        };
        let (kind, module): (&str, &str) = if bytes { ("Bytes", "bytes::") } else { ("Text", "") };
        let effort: &str = random.pick(&["", "#[fast]"]);
        format!("Item::{kind}(regauto::{module}regex!({effort} {pattern:?})),\n")
    };
    let all: String = (0..150).map(&mut item).collect();
    format!("const RANDOM: &[Item] = &[\n{all}];\n{}", anchored_ones(&mut random))
}

/// Each comes with its inputs.
fn anchored_ones(random: &mut Random) -> String {
    let item = |number: usize| {
        let bytes: bool = number.is_multiple_of(3);
        let (pattern, (kind, module)): (Pattern, (&str, &str)) =
            (Pattern::fields(random, bytes), if bytes { ("Bytes", "bytes::") } else { ("Text", "") });
        let inputs: String =
            (0..30).map(|_| format!("b\"{}\",", near_miss(&pattern, random, bytes).escape_ascii())).collect();
        format!("(Item::{kind}(regauto::{module}regex!({:?})), &[{inputs}]),\n", anchored(&pattern, random))
    };
    format!("const ANCHORED: &[(Item, &[&[u8]])] = &[\n{}];\n", (0..60).map(item).collect::<String>())
}
