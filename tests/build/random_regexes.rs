//! Random regexes with groups, for the code that the macro prints.

use crate::Random;
use crate::patterns::{Pattern, ambiguous, with_groups};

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
    format!("const RANDOM: &[Item] = &[\n{}];\n", (0..150).map(&mut item).collect::<String>())
}
