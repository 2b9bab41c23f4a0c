//! Seeded text with the shape of each data file, for runs without the real data.

/// About how many bytes each text has.
const SIZE: usize = 1 << 20;

const ENGLISH: &str = "the a of and to you I it that is was what we in for not have this with going nothing something morning \
    looking really never always because remember important everything understand interesting don't it's <b> & \"well\" 1984 42";
const ENGLISH_NAMES: &str = "Sherlock Holmes|John Watson|Irene Adler|Inspector Lestrade|Professor Moriarty|SHERLOCK HOLMES|internationalization";
const RUSSIAN: &str = "и в не на я что ты это мы он как да нет хорошо сейчас почему человек спасибо пожалуйста завтра \
    понимаешь действительно ещё щека объявление 1984 Москва";
const CHINESE: &str = "我 你 的 是 不 了 我们 什么 知道 现在 没有 可以 时间 朋友 为什么 东西 42";

pub struct Dice(pub u64);

impl Dice {
    pub fn below(&mut self, bound: usize) -> usize {
        self.0 = self.0.wrapping_mul(6_364_136_223_846_793_005).wrapping_add(1_442_695_040_888_963_407);
        (self.0 >> 33) as usize % bound
    }

    pub fn pick<'a>(&mut self, list: &'a str, separator: char) -> &'a str {
        let at: usize = self.below(list.split(separator).count());
        list.split(separator).nth(at).unwrap_or_default()
    }

    fn word(&mut self) -> String {
        self.pick(ENGLISH, ' ').replace(|c: char| !c.is_ascii_alphanumeric(), "x")
    }

    fn sentence(&mut self, words: &str, names: &str, space: &str) -> String {
        let length: usize = 2 + self.below(9);
        let parts: Vec<&str> = (0..length)
            .map(|_| if self.below(200) == 0 { self.pick(names, '|') } else { self.pick(words, ' ') })
            .collect();
        format!("{}{}\n", parts.join(space), self.pick(". . ? ! , ...", ' '))
    }

    fn decimal(&mut self) -> String {
        format!("{}.{:07}{:08}", self.below(140), self.below(10_000_000), self.below(100_000_000))
    }
}

/// Stands in for the data file at `path`.
pub fn text(path: &str) -> String {
    let (opening, closing, line): (&str, &str, fn(&mut Dice) -> String) = match path {
        "text/english.txt" => ("", "", |dice| dice.sentence(ENGLISH, ENGLISH_NAMES, " ")),
        "text/russian.txt" => ("", "", |dice| dice.sentence(RUSSIAN, "Шерлок Холмс|ШЕРЛОК ХОЛМС", " ")),
        "text/chinese.txt" => ("", "", |dice| dice.sentence(CHINESE, "福尔摩斯", "")),
        "text/UnicodeData.txt" => ("", "", |dice| {
            format!(
                "{:04X};{} LETTER {};{};0;L;;;;;N;;;;;\n",
                dice.below(0x2_0000),
                dice.word().to_uppercase(),
                dice.word().to_uppercase(),
                dice.pick("Lu Ll Lo So", ' ')
            )
        }),
        "text/service.log" => ("", "", |dice| {
            let (level, message): (&str, String) =
                (dice.pick("D I W E", ' '), dice.sentence(ENGLISH, ENGLISH_NAMES, " "));
            format!(
                "2024/03/{:02} 10:{:02}:00 {level}4: [{}]: {} {{/src/{}.cc:run():{}}}\n",
                1 + dice.below(28),
                dice.below(60),
                dice.below(99_999),
                message.trim_end(),
                dice.word(),
                dice.below(900)
            )
        }),
        "urls/urls.txt" => ("", "", |dice| {
            format!(
                "{}://www.{}{}.org/{}/{}{}\n",
                dice.pick("http https https", ' '),
                dice.word(),
                dice.word(),
                dice.word(),
                dice.word(),
                dice.pick("/ .html ?page=2 #top", ' ')
            )
        }),
        "json/canada.json" => {
            ("{\"coordinates\":[", "[0,0]]}\n", |dice| format!("[-{},{}],", dice.decimal(), dice.decimal()))
        }
        "json/citm_catalog.json" => ("[\n", "    true\n]\n", |dice| {
            format!(
                "    {{\n                \"{}Id\": {},\n                \"name\": \"{} é\",\n                \"logo\": null\n    }},\n",
                dice.word(),
                dice.below(999_999_999),
                dice.word()
            )
        }),
        _ => panic!("no generator stands in for {path}"),
    };
    let (mut text, mut dice): (String, Dice) = (opening.to_owned(), Dice(1));
    while text.len() < SIZE {
        text += &line(&mut dice);
    }
    text + closing
}
