//! What a good programmer writes in five minutes in place of a regex. Each checks all that its pattern does.

use std::net::Ipv4Addr;

fn is_digits(text: &str) -> bool {
    !text.is_empty() && text.bytes().all(|byte| byte.is_ascii_digit())
}

pub fn date(text: &str) -> bool {
    let [year @ .., b'-', m1, m2, b'-', d1, d2] = text.as_bytes() else { return false };
    year.len() == 4
        && year.iter().all(u8::is_ascii_digit)
        && matches!([m1, m2], [b'0', b'1'..=b'9'] | [b'1', b'0'..=b'2'])
        && matches!([d1, d2], [b'0', b'1'..=b'9'] | [b'1' | b'2', b'0'..=b'9'] | [b'3', b'0' | b'1'])
}

pub fn ipv4(text: &str) -> bool {
    text.parse::<Ipv4Addr>().is_ok()
}

pub fn number(text: &str) -> bool {
    fn after_digits(bytes: &[u8]) -> Option<&[u8]> {
        let count: usize = bytes.iter().take_while(|byte| byte.is_ascii_digit()).count();
        (count > 0).then(|| &bytes[count..])
    }
    fn rest(bytes: &[u8]) -> Option<&[u8]> {
        let bytes: &[u8] = match bytes.strip_prefix(b"-").unwrap_or(bytes) {
            [b'0', rest @ ..] => rest,
            whole => after_digits(whole)?,
        };
        match if let [b'.', part @ ..] = bytes { after_digits(part)? } else { bytes } {
            [b'e' | b'E', b'+' | b'-', power @ ..] | [b'e' | b'E', power @ ..] => after_digits(power),
            rest => Some(rest),
        }
    }
    rest(text.as_bytes()).is_some_and(<[u8]>::is_empty)
}

pub fn name(text: &str) -> bool {
    let [first, rest @ ..] = text.as_bytes() else { return false };
    (first.is_ascii_alphabetic() || *first == b'_')
        && rest.iter().all(|&byte| byte.is_ascii_alphanumeric() || byte == b'_')
}

pub fn time(text: &str) -> bool {
    let [h1, h2, b':', b'0'..=b'5', b'0'..=b'9', b':', b'0'..=b'5', b'0'..=b'9'] = text.as_bytes() else {
        return false;
    };
    matches!([h1, h2], [b'0' | b'1', b'0'..=b'9'] | [b'2', b'0'..=b'3'])
}

pub fn scheme(text: &str) -> bool {
    text.starts_with("http://") || text.starts_with("https://")
}

pub fn uuid(text: &str) -> bool {
    let fits = |(at, byte): (usize, u8)| match at {
        8 | 13 | 18 | 23 => byte == b'-',
        _ => matches!(byte, b'0'..=b'9' | b'a'..=b'f'),
    };
    text.len() == 36 && text.bytes().enumerate().all(fits)
}

pub fn colour(text: &str) -> bool {
    let [b'#', digits @ ..] = text.as_bytes() else { return false };
    matches!(digits.len(), 3 | 6) && digits.iter().all(u8::is_ascii_hexdigit)
}

pub fn user_name(text: &str) -> bool {
    (3..=16).contains(&text.len()) && text.bytes().all(|byte| matches!(byte, b'a'..=b'z' | b'0'..=b'9' | b'_' | b'-'))
}

pub fn slug(text: &str) -> bool {
    let is_word = |word: &[u8]| !word.is_empty() && word.iter().all(|byte| matches!(byte, b'a'..=b'z' | b'0'..=b'9'));
    text.as_bytes().split(|&byte| byte == b'-').all(is_word)
}

pub fn digits(text: &str) -> bool {
    is_digits(text)
}

pub fn email(text: &str) -> bool {
    let holds = |part: &str, signs: &[u8]| {
        !part.is_empty() && part.bytes().all(|byte| byte.is_ascii_alphanumeric() || signs.contains(&byte))
    };
    let Some((user, Some((host, top)))) = text.split_once('@').map(|(user, rest)| (user, rest.rsplit_once('.'))) else {
        return false;
    };
    holds(user, b"._%+-") && holds(host, b".-") && top.len() >= 2 && top.bytes().all(|byte| byte.is_ascii_alphabetic())
}

pub fn comment(text: &str) -> bool {
    matches!(text.trim_start().as_bytes(), [b'/', b'/', ..] | [b'#', ..])
}

pub fn request(text: &str) -> bool {
    ["GET /", "POST /", "PUT /", "DELETE /", "HEAD /"].iter().any(|opening| text.starts_with(opening))
}

pub fn fraction(text: &str) -> Option<[&str; 2]> {
    let (whole, part): (&str, &str) = text.split_once('.')?;
    (is_digits(whole.strip_prefix('-').unwrap_or(whole)) && is_digits(part)).then_some([whole, part])
}

pub fn date_parts(text: &str) -> Option<[&str; 3]> {
    let [_, _, _, _, b'-', _, _, b'-', _, _] = text.as_bytes() else { return None };
    Some([&text[..4], &text[5..7], &text[8..]]).filter(|parts| parts.iter().all(|part| is_digits(part)))
}

pub fn version(text: &str) -> Option<[&str; 3]> {
    let (major, rest): (&str, &str) = text.split_once('.')?;
    let (minor, patch): (&str, &str) = rest.split_once('.')?;
    Some([major, minor, patch]).filter(|parts| parts.iter().all(|part| is_digits(part)))
}

pub fn setting(text: &str) -> Option<[&str; 2]> {
    let (key, value): (&str, &str) = text.split_once('=')?;
    (name(key) && !value.contains('\n')).then_some([key, value])
}

pub fn all_fields(text: &str) -> Option<[&str; 15]> {
    let (mut pieces, mut fields) = (text.split(';'), [""; 15]);
    for field in &mut fields {
        *field = pieces.next()?;
    }
    let [code, name, category, class, direction, ..] = fields;
    let is_code: bool = !code.is_empty() && code.bytes().all(|byte| matches!(byte, b'0'..=b'9' | b'A'..=b'F'));
    let are_given: bool = !name.is_empty() && !category.is_empty() && !direction.is_empty();
    (pieces.next().is_none() && is_code && are_given && is_digits(class)).then_some(fields)
}
