use regauto::Parse;

#[derive(Parse)]
#[parse(pattern = r"(?<year>\d+)-(?<mnth>\d+)-(?<day>\d+)")]
struct Names {
    year: u16,
    month: u8,
    hour: u8,
}

#[derive(Parse)]
enum Tuples {
    #[parse(pattern = r"(\d+)-\d+")]
    TooFew(u8, u8),
    #[parse(pattern = r"(\d+)(\.\d+)?")]
    TooMany(f32),
}

#[derive(Parse)]
enum Formats {
    #[parse(format = "{widht}")]
    Misspelt { width: u8 },
    #[parse(format = "{a}")]
    Missing { a: u8, b: u8 },
    #[parse(format = "{0} {0}")]
    Twice(u8),
    #[parse(format = "{ {}")]
    Open(u8),
    #[parse(format = "{:x}")]
    Specified(u8),
    #[parse(format = "{}")]
    List(Vec<u8>),
    Silent(u8, u8),
}

#[derive(Parse)]
#[parse(pattern = r"(?<absent>a)?(?<repeats>b)+(?<once>c)")]
struct Arities {
    absent: char,
    repeats: char,
    once: Vec<char>,
}

#[derive(Parse)]
#[parse(pattern = r"(?=(\d)*)\d*")]
struct Around(Vec<u8>);

#[derive(Parse)]
enum Shadowed {
    #[parse(pattern = r"[a-z]+")]
    Word(String),
    #[parse(pattern = "if|else")]
    Keyword,
}

struct Opaque;
struct Lent<'h>(&'h str);

#[derive(Parse)]
#[parse(format = "{opaque} {lent} {wrong}")]
struct Fields<'h> {
    opaque: Option<Opaque>,
    lent: Lent<'h>,
    #[parse(with = str::len)]
    wrong: u8,
}

#[derive(Parse)]
#[parse(patern = "a")]
struct Misspelt;

#[derive(Parse)]
#[parse(pattern = "a")]
enum Whole {
    #[parse(pattern = "a", format = "a")]
    Both,
}

#[derive(Parse)]
#[parse(pattern = "(a")]
struct Unclosed;

#[derive(Parse)]
union Union {
    only: u8,
}

regauto::regauto! {
    #[derive(Parse)]
    #[parse(pattern = "a")]
    struct Derived;

    #[parse(format = "{a}")]
    struct Conditional { #[cfg(any())] a: u8 }

    language NAMED = Derived;
}

fn main() {
    // A faulty type raises no more errors where it is used.
    let _ = (Names::parse(""), Shadowed::find(""), "".parse::<Misspelt>(), Derived::parse(""));
}
