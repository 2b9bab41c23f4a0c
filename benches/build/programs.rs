//! The rule files as regexes, as sets and as alternations. Without the data each has no rules.

use std::path::Path;

/// A pattern for web addresses with some 1,500 top-level domains, of which all but the first few are made up.
fn address() -> String {
    const SYLLABLES: [&str; 38] = [
        "ba", "ce", "di", "fo", "gu", "ha", "je", "ki", "lo", "mu", "na", "pe", "qi", "ro", "su", "ta", "ve", "wi",
        "xo", "yu", "za", "ak", "el", "im", "on", "ur", "bri", "cla", "dro", "fle", "gra", "plo", "sta", "tru", "shop",
        "bank", "land", "ware",
    ];
    let known = ["museum", "info", "com", "net", "org", "edu", "gov", "io", "de", "fr", "jp", "ru", "uk", "co"]
        .map(String::from);
    let made_up = SYLLABLES.iter().flat_map(|one| {
        SYLLABLES
            .iter()
            .zip(SYLLABLES.iter().cycle().skip(one.len()))
            .map(move |(two, three)| format!("{one}{two}{three}"))
    });
    let domains: Vec<String> = made_up.chain(known).collect();
    format!(
        r"(?i)(?:https?://)?(?:(?:[a-z0-9]-?){{0,62}}[a-z0-9]\.)*(?:[a-z0-9]-?){{0,62}}[a-z0-9]\.(?:{})(?::[0-9]{{2,5}})?(?:/[^\s]*)?",
        domains.join("|")
    )
}

pub fn definitions(data: Option<&Path>) -> String {
    let mut source: String = format!("regauto::regauto! {{ pub regex ADDRESS = {:?}; }}\n", address());
    let files: [(&str, &str); 4] =
        [("BROWSERS", "user-agents"), ("CRAWLERS", "crawlers"), ("SECRETS", "secrets"), ("TOKENS", "veryl-tokens")];
    for (name, file) in files {
        let read = |data: &Path| {
            std::fs::read_to_string(data.join(format!("data/rules/{file}.txt"))).expect("REGAUTO_DATA holds the rules")
        };
        let text: String = data.map(read).unwrap_or_default();
        let rules: Vec<&str> = text.lines().collect();
        source += &format!("regauto::regauto! {{ pub set {name} = {rules:?}; }}\n");
        if matches!(name, "BROWSERS" | "SECRETS") {
            let each: String = rules.iter().map(|rule| format!("regauto::regex!({rule:?}),\n")).collect();
            source += &format!("pub static EACH_OF_{name}: &[&regauto::Regex] = &[{each}];\n");
        }
        let joined: String = rules.iter().map(|rule| format!("(?:{rule})")).collect::<Vec<String>>().join("|");
        if name == "SECRETS" {
            let ascii: String = format!("(?-u){joined}");
            source += &format!("regauto::regauto! {{ #[bytes] pub regex ANY_OF_ASCII_SECRETS = {ascii:?}; }}\n");
        }
        if matches!(name, "SECRETS" | "TOKENS") {
            source += &format!("regauto::regauto! {{ pub regex ANY_OF_{name} = {joined:?}; }}\n");
        }
    }
    source
}

/// Each of Logstash's patterns as a regex, with its line.
pub fn grok(data: Option<&Path>) -> String {
    let read =
        |data: &Path| std::fs::read_to_string(data.join("data/rules/grok.txt")).expect("REGAUTO_DATA holds the rules");
    let text: String = data.map(read).unwrap_or_default();
    // PCRE2 refuses a repeat of a repeat too.
    let valid = (1..).zip(text.lines()).filter(|(_, rule)| !rule.contains(".?*"));
    let each: String =
        valid.map(|(line, rule)| format!("({line}, regauto::regex!(#[syntax = \"pcre\"] {rule:?})),\n")).collect();
    format!("&[{each}]\n")
}
