//! Any file in the macro's notation compiles, also as standalone code, or gets errors that can be shown.

#![no_main]

use regauto_core::unstable::syntax::text;

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let messages: Vec<String> = match text::decode(bytes) {
        // The fuzzer must not choose files to read.
        Ok(source) if source.contains("file") => return,
        Ok(source) => {
            let standalone = regauto_codegen::Generator::new().generate(&source, "fuzz.regauto");
            regauto_tests::errors_of(&source)
                .into_iter()
                .chain(standalone.err().map(|error| error.to_string()))
                .collect()
        }
        Err(error) => vec![error.to_string()],
    };
    assert!(messages.iter().all(|message| !message.is_empty()));
});
