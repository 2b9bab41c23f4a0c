//! The stored cases, through the real macro.

use std::borrow::Cow;
use std::io::Write;

macro_rules! case {
    ($name:ident, $translator:expr, [$(($input:literal, $output:literal)),*]) => {
        #[test]
        fn $name() {
            let translator = $translator;
            for (input, output) in [$(($input, $output)),*] {
                let translated: Cow<'_, str> = translator.translate(input).unwrap();
                assert_eq!(translated, output);
                assert_eq!(matches!(translated, Cow::Borrowed(_)), input == output);
                assert_eq!(translator.apply(input), output);
                assert_eq!(translator.display(input).to_string(), output);
                let mut writer = translator.writer(Vec::new());
                input.bytes().for_each(|byte| writer.write_all(&[byte]).unwrap());
                assert_eq!(writer.finish().unwrap(), output.as_bytes());
            }
        }
    };
}

include!(concat!(env!("OUT_DIR"), "/rewrite_cases.rs"));
