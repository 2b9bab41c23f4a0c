// Reads lines of an item's number and an input in hex, and prints the answers for each. `ITEMS` follows this file.

include!("answers.rs");

mod items;

fn text(input: &[u8]) -> &str {
    std::str::from_utf8(input).unwrap()
}

fn called_text(number: usize, read: &str) -> String {
    String::from_utf8(called(number, read.as_bytes())).unwrap()
}

// One copy of each serves all regexes.
#[cfg(regexes)]
fn of_regex(regex: &items::Regex, haystack: &str) -> String {
    regex_answers!(regex, haystack)
}

#[cfg(regexes)]
fn of_bytes_regex(regex: &items::bytes::Regex, haystack: &[u8]) -> String {
    regex_answers!(regex, haystack)
}

macro_rules! ask {
    (regex $name:ident) => { |input| of_regex(&items::$name, text(input)) };
    (bytes_regex $name:ident) => { |input| of_bytes_regex(&items::$name, input) };
    (language $name:ident) => {
        |input| {
            let language = &items::$name;
            let found: Vec<_> = language.find_iter(input).map(|found| (found.start(), found.end())).collect();
            let (verdict, fed) = (language.check(input), input.chunks(2).fold(language.start(), |state, chunk| state.feed(chunk)));
            assert_eq!((language.accepts(input), fed.is_accepting()), (verdict.is_ok(), verdict.is_ok()));
            if let Ok(text) = std::str::from_utf8(input) {
                assert_eq!((language.accepts(text), language.const_accepts(text)), (verdict.is_ok(), verdict.is_ok()));
            }
            format!("{:?}", (verdict, language.longest_prefix(input), found, fed.is_dead(), language.state_count()))
        }
    };
    (lexer $name:ident) => {
        |input| {
            #[cfg(counting)]
            for size in [1, 1000] {
                let mut feeder = items::$name::feeder::<30_000>();
                let mut tokens = 0;
                for chunk in input.chunks(size).chain([&[][..]]) {
                    if feeder.feed(chunk) == 0 { feeder.finish() }
                    while feeder.next().is_some() { tokens += 1 }
                }
                assert_eq!(tokens, items::$name::lexer(text(input)).count());
            }
            format!("{:?}", items::$name::lexer(text(input)).spanned().collect::<Vec<_>>())
        }
    };
    (bytes_lexer $name:ident) => { |input| format!("{:?}", items::$name::lexer(input).spanned().collect::<Vec<_>>()) };
    (translator $name:ident $($room:literal)?) => { |input| format!("{:?}", items::$name.translate(text(input)).map(|out| out.escape_debug().to_string())) $(+ &fed_answers!(items::$name.feeder::<$room>(), input))? };
    (bytes_translator $name:ident $($room:literal)?) => { |input| format!("{:?}", items::$name.translate(input).map(|out| out.escape_ascii().to_string())) $(+ &fed_answers!(items::$name.feeder::<$room>(), input))? };
}

#[cfg(not(counting))]
fn shown(answers: String) -> String {
    answers
}

fn main() {
    for line in std::io::stdin().lines() {
        let line = line.unwrap();
        let (number, hex) = line.split_once(' ').unwrap();
        let input: Vec<u8> = (0..hex.len() / 2).map(|at| u8::from_str_radix(&hex[2 * at..][..2], 16).unwrap()).collect();
        println!("{}", shown(ITEMS[number.parse::<usize>().unwrap()](&input)));
    }
}
