//! A filter that turns Cyrillic into Latin letters and escapes HTML, in constant memory.
//!
//! ```text
//! echo 'Объём < 5 & "Щука"' | cargo run --release --bin transliterate
//! ```

use std::io::{self, ErrorKind};
use std::process::ExitCode;

regauto::regauto! {
    let SMALL = rewrite {
        "а" => "a"; "б" => "b"; "в" => "v"; "г" => "g"; "д" => "d"; "е" => "e"; "ё" => "yo"; "ж" => "zh";
        "з" => "z"; "и" => "i"; "й" => "y"; "к" => "k"; "л" => "l"; "м" => "m"; "н" => "n"; "о" => "o";
        "п" => "p"; "р" => "r"; "с" => "s"; "т" => "t"; "у" => "u"; "ф" => "f"; "х" => "kh"; "ц" => "ts";
        "ч" => "ch"; "ш" => "sh"; "щ" => "shch"; "ъ" => "'"; "ы" => "y"; "ь" => "'"; "э" => "e"; "ю" => "yu";
        "я" => "ya";
    };
    let TITLE_CASE = any:upper any*;
    // A capital is written as its small letter is, and then gets its case back.
    let CAPITAL = r"[А-ЯЁ]":lower >> SMALL >> TITLE_CASE;
    let LATIN = (CAPITAL | r"[^А-ЯЁ]")* >> SMALL;
    let ESCAPE = rewrite { "&" => "&amp;"; "<" => "&lt;"; ">" => "&gt;"; "\"" => "&quot;"; "'" => "&#x27;"; };

    /// All the stages are one machine, so the text is read once. Signs become `'` and then `&#x27;`.
    translator FILTER = LATIN >> ESCAPE;

    assert inputs(FILTER) == any*;
    assert outputs(FILTER) <= r#"[^<>"'А-яЁё]*"#;
}

fn filter() -> io::Result<()> {
    let mut writer = FILTER.writer(io::stdout().lock());
    io::copy(&mut io::stdin().lock(), &mut writer)?;
    writer.finish().map(drop)
}

fn main() -> ExitCode {
    match filter() {
        Err(error) if error.kind() != ErrorKind::BrokenPipe => {
            eprintln!("transliterate: {error}");
            ExitCode::FAILURE
        }
        _ => ExitCode::SUCCESS,
    }
}

#[test]
fn letters_keep_their_case_and_markup_is_escaped() {
    assert_eq!(FILTER.apply("Объём < 5 & \"Щука\""), "Ob&#x27;yom &lt; 5 &amp; &quot;Shchuka&quot;");
}
