//! Measures the stack that each kind of item takes, and compares it with the table in `docs/limits.md`.
//! The arguments are the path of that page and the column for this build.

use std::hint::black_box;
use std::io::Write;

use regauto::{Regex, RegexSet, Translator};

regauto::regauto! {
    translator SHORT = rewrite { "<" => "&lt;"; };
    translator MAP = rewrite { r"[a-z]" => upper; };
    translator LONG = rewrite { r"[^a-z]" => hex("%"); "a" => "a longer text"; };
    translator CASES = rewrite { r"\p{Lowercase}" => upper; };
    translator STATES = rewrite { r"\s+" => " "; "ab" => "x"; };
    #[fast] translator FAST = rewrite { r"\s+" => " "; "ab" => "x"; };
    #[compact] translator COMPACT = rewrite { r"\s+" => " "; };
    translator BIMACHINE = rewrite { "a" before r"[^!]*!" => "x"; };
    translator MARKED = (r"[ab]+":str::len r"[^ab]" | r"[^ab]")* r"[ab]*":"";
    translator MARKED_BIMACHINE = rewrite { "a" before r"[^!]*!" => "x"; } >> rewrite { "x" => str::len; };
    translator AS_LEXER = rewrite { r"[ab]*a[ab]{4}!" => str::len; "a" before r"[^!]*!" => upper; insert "-" after "!"; };
    translator TRACKS_MORE = rewrite { r"[ab]*a[ab]{8}!" => str::len; "a" before r"[^!]*!" => upper; };
    translator TRACKS_MANY = rewrite { r"[ab]*a[ab]{10}!" => str::len; "a" before r"[^!]*!" => upper; };
    #[max_states = 50000]
    translator TRACKS_MOST = rewrite { r"[ab]*a[ab]{13}!" => str::len; "a" before r"[^!]*!" => upper; };

    regex LITERAL = "(?i)hello|world";
    #[dfa] regex MEMO = r"([ab]*a[ab]{9})!|(a)";
    regex CONDITIONAL = r"(?=.*\d).{8,1000}";
    regex LAZY = r"([ab]*?)a([ab]{30})aaaa";
    #[max_states = 0] regex THREADS = r"(?:(a?)(a?)(a?)(a?)(a?)(a?)(a?)(a?)(a?)(a?)(a?)(a?)){30}(b)";
    set RULES = [r"[ab]*a[ab]{30}!", r"(a)(b+)", "hello", r"\w+@\w+"];
    #[max_states = 0] regex AROUND = r"(?=((?:a?){600}b))a";
    #[max_states = 0] regex NESTED = r"(?=(a(?<=(a+)(?=((?:a?){600})b))))a";
}

/// The bytes of stack that are watched.
const WATCHED: usize = 4 << 20;
const PAINT: u8 = 0xA5;

/// The bytes of stack that `work` writes to or passes over.
fn stack_of(work: &(dyn Fn() + Sync)) -> usize {
    #[inline(never)]
    fn paint() -> *const u8 {
        black_box(&mut [PAINT; WATCHED]).as_ptr()
    }
    let measure = || {
        let bottom: *const u8 = black_box(paint as fn() -> *const u8)();
        black_box(work)();
        // SAFETY: none by the rules of the language, but the stack of this thread is mapped and no other writes to it.
        WATCHED - (0..WATCHED).take_while(|&at| unsafe { bottom.add(at).read_volatile() } == PAINT).count()
    };
    let thread = std::thread::Builder::new().stack_size(4 * WATCHED);
    std::thread::scope(|scope| thread.spawn_scoped(scope, measure).unwrap().join().unwrap())
}

fn main() {
    let [page, column]: [String; 2] = Vec::from_iter(std::env::args().skip(1)).try_into().unwrap();
    let page: String = std::fs::read_to_string(page).unwrap();
    let mut is_within: bool = true;
    let mut check = |row: &str, levels: usize, items: Vec<usize>| {
        let kilobytes = |row: &str| {
            let line: &str = page.lines().find(|line| line.starts_with(&format!("| {row}"))).expect(row);
            let cell: &str = line.split('|').nth(2 + column.parse::<usize>().unwrap()).unwrap();
            cell.trim().trim_end_matches(" KB").replace(',', "").parse::<usize>().expect(cell)
        };
        let stated: usize = kilobytes(row) + levels * kilobytes("Each level of look-around");
        let measured: Vec<usize> = items.into_iter().map(|bytes| bytes.div_ceil(1 << 10)).collect();
        println!("{row}, {levels} levels of look-around: {measured:?} KB, where {stated} KB are stated");
        is_within &= measured.iter().all(|own| (1..=stated).contains(own));
    };

    let bits = (0..6_000_u32).map(|at| if at.wrapping_mul(at).wrapping_mul(0x9E37_79B9) >> 31 == 0 { 'a' } else { 'b' });
    let texts: [String; 3] = ["<é a>".to_owned(), bits.collect::<String>() + " <é a>!", "a".repeat(100) + "b"];
    let translating = |all: &[&Translator]| {
        let run = |translator: &Translator, text: &String| {
            black_box((translator.translate(text).unwrap(), format!("{:9}", translator.display(text))));
            translator.translate_into(text, &mut String::new()).unwrap();
            let mut writer = translator.writer(Vec::new());
            writer.write_all(text.as_bytes()).and_then(|()| writer.finish()).unwrap();
        };
        all.iter().map(|own| stack_of(&|| texts.iter().for_each(|text| run(own, text)))).collect::<Vec<usize>>()
    };
    check("A translator", 0, translating(&[&SHORT, &MAP, &LONG, &CASES, &STATES, &FAST, &COMPACT, &MARKED]));
    check("A bimachine", 0, translating(&[&BIMACHINE, &MARKED_BIMACHINE]));
    check("A `rewrite` that runs as a lexer", 0, translating(&[&AS_LEXER, &TRACKS_MORE]));
    check("The same with 1,024", 0, translating(&[&TRACKS_MANY]));
    check("The same with 16,384", 0, translating(&[&TRACKS_MOST]));

    let searching = |all: &[&Regex], texts: &[String]| {
        let run = |regex: &Regex, text: &String| {
            black_box((regex.is_match(text), regex.replace_all(text, "$1"), regex.find_in(text.as_bytes()).count()));
        };
        all.iter().map(|own| stack_of(&|| texts.iter().for_each(|text| run(own, text)))).collect::<Vec<usize>>()
    };
    let by_set = |set: &RegexSet, text: &String| {
        black_box((set.matches(text), set.captures_iter(text).count(), set.find_in(text.as_bytes()).count()));
    };
    check("A regex or a set", 0, searching(&[&LITERAL, &MEMO, &CONDITIONAL, &LAZY, &THREADS], &texts));
    check("A regex or a set", 0, vec![stack_of(&|| texts.iter().for_each(|text| by_set(&RULES, text)))]);
    check("A regex or a set", 1, searching(&[&AROUND], &texts[2..]));
    check("A regex or a set", 3, searching(&[&NESTED], &["a".repeat(12) + "b"]));
    assert!(is_within, "some item takes more stack than docs/limits.md states");
}
