#![deny(warnings)]

#[derive(Debug, Clone, PartialEq)]
struct Opaque;

regauto::regauto! {
    lexer Token<'s> {
        Misspelt { rssi: u8 } = r"a(?<rsi>\d+)";
        Spare { one: u8 } = r"b(?<one>\d)(?<other>\d)";
        Absent(u8, u8) = r"c(\d)(\d)?";
        Repeats(u8) = r"d(\d)+";
        Twice { n: u8 } = r"e(?<n>\d)" | r"E(?<n>\d)";
        Outside(Option<&'s str>, Option<&'s str>) = r"(f)\b|(f)";
        Unnamed(usize) = r"g(\d)" => |_, groups| groups.len();
        Unparsed { it: Opaque } = r"h(?<it>\d)";
        Unused = r"i(?<digit>\d)";
        Part(i8) = r"-?(0|[1-9][0-9]*)";
        Own { #[parse(pattern = "j")] n: u8 } = r"j(?<n>\d)";
    }

    translator OUTPUTS = rewrite {
        r"(?<key>a)(b)" => group(kye);
        r"(c)" => group(2);
    };
    translator MIXED = rewrite { r"(d)" => group(1) upper; };
    translator FOLDED = ignore_case(OUTPUTS);
}

fn main() {}
