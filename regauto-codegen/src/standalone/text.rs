//! Indented lines, and the user's text as Rust that is nothing but text. Nothing here asks Unicode's tables, which differ
//! between compilers.

/// The columns after which a long list goes on in the next line.
const WIDTH: usize = 120;

/// Rust source that is being written. It is indented by tabs, since spaces would be a seventh of the file.
#[derive(Default)]
pub struct Lines {
    pub text: String,
    depth: usize,
}

impl Lines {
    /// No lines yet, inside so many blocks.
    pub fn within(depth: usize) -> Lines {
        Lines { text: String::new(), depth }
    }

    /// Adds `line`. Further lines in it are the user's, and stay as they are, since they may be inside a string.
    pub fn line(&mut self, line: impl AsRef<str>) {
        if !line.as_ref().is_empty() {
            self.text.extend(std::iter::repeat_n('\t', self.depth));
        }
        self.text += line.as_ref();
        self.text.push('\n');
    }

    /// Adds `line`, and indents what follows.
    pub fn open(&mut self, line: impl AsRef<str>) {
        self.line(line);
        self.depth += 1;
    }

    /// Ends the indented lines with `line`.
    pub fn close(&mut self, line: impl AsRef<str>) {
        self.depth -= 1;
        self.line(line);
    }

    /// Adds `pieces` between `before` and `after`: in one line if they fit, and else in indented lines that each have this `ending`.
    pub fn list(&mut self, before: &str, pieces: impl Iterator<Item = String>, ending: &str, after: &str) {
        let (mut rows, room): (Vec<String>, usize) =
            (vec![String::new()], WIDTH.saturating_sub(4 * self.depth).max(60));
        for piece in pieces {
            match rows.last_mut().filter(|row| row.len() + piece.len() + 5 <= room) {
                Some(row) => *row += &piece,
                None => rows.push(piece),
            }
        }
        if rows.len() == 1 && before.len() + rows[0].len() + after.len() <= room {
            return self.line(format!(
                "{before}{}{after}",
                rows[0].trim_end().trim_end_matches(|c| c == ',' && ending.is_empty())
            ));
        }
        self.open(format!("{before}{ending}").trim_end());
        rows.iter().for_each(|row| self.line(format!("{}{ending}", row.trim_end())));
        self.close(after.trim_start());
    }

    /// Adds `text` as comments.
    pub fn comment(&mut self, text: &str) {
        for line in text.split('\n') {
            self.line(format!("// {}", shown(&line.replace('\t', "    "))).trim_end());
        }
    }
}

/// Whether `c` can stand in a comment: it neither ends a line in any editor nor changes the direction of the text.
pub fn is_plain(c: char) -> bool {
    !matches!(c, '\0'..='\x08' | '\n'..='\x1F' | '\x7F'..='\u{9F}' | '\u{61C}' | '\u{200E}' | '\u{200F}')
        && !matches!(c, '\u{2028}'..='\u{202E}' | '\u{2066}'..='\u{2069}' | '\u{FEFF}')
}

/// `text` for one line of a comment.
pub fn shown(text: &str) -> String {
    text.chars().map(|c| if is_plain(c) { c.to_string() } else { c.escape_unicode().to_string() }).collect()
}

/// `c` inside a string, where a space could be lost at the start of a line.
pub fn escaped(c: char) -> String {
    match c {
        '\'' => c.to_string(),
        ' ' => r"\x20".to_owned(),
        _ => c.escape_default().to_string(),
    }
}

/// `text` as a literal of one line.
pub fn string(text: &str) -> String {
    format!("\"{}\"", text.chars().map(|c| if c == ' ' { c.to_string() } else { escaped(c) }).collect::<String>())
}

/// `byte` inside a byte string.
pub fn escaped_byte(byte: u8) -> String {
    match byte {
        0 => r"\0".to_owned(),
        b' '..=b'~' => escaped(byte.into()),
        _ => byte.escape_ascii().to_string(),
    }
}

/// `byte` as a literal.
pub fn byte(byte: u8) -> String {
    match byte {
        b'"' => "b'\"'".to_owned(),
        b' '..=b'~' | b'\t' | b'\n' | b'\r' => format!("b'{}'", byte.escape_ascii()),
        _ => format!("{byte:#04X}"),
    }
}

/// The pattern for the inclusive `ranges`, whose ends are written by `literal`.
pub fn pattern<T: Copy + PartialEq>(ranges: &[(T, T)], literal: impl Fn(T) -> String) -> String {
    let range =
        |&(first, last): &(T, T)| if first == last { literal(first) } else { literal(first) + "..=" + &literal(last) };
    ranges.iter().map(range).collect::<Vec<String>>().join(" | ")
}
