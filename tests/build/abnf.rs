//! Languages from the grammars of RFCs.

use std::path::Path;

const ITEMS: [(&str, &str, &str); 9] = [
    ("language URI", "rfc3986-uri", "URI"),
    ("language IPV4", "rfc3986-uri", "IPv4address"),
    ("language IPV6", "rfc3986-uri", "ipv6ADDRESS"),
    ("#[construction = \"glushkov\"] language URI_BY_POSITIONS", "rfc3986-uri", "URI"),
    ("#[bytes] language UTF8", "rfc3629-utf8", "UTF8-octets"),
    ("language DATE_TIME", "rfc3339-date-time", "date-time"),
    ("language JSON_NUMBER", "json", "number"),
    ("language JSON_STRING", "json", "string"),
    ("language DOT_ATOM_TEXT", "rfc5322-mail", "dot-atom-text"),
];

pub fn invocations(data: &Path) -> String {
    let item = |(head, file, rule): (&str, &str, &str)| {
        format!("{head} = abnf(file({:?}), {rule:?});\n", data.join(format!("data/abnf/{file}.abnf")))
    };
    format!("regauto::regauto! {{\n{}}}\n", ITEMS.map(item).concat())
}
