//! The short inputs that are generated, of which some are not valid.

/// A number that looks random.
fn scrambled(number: u64) -> u64 {
    let product: u64 = (number + 1).wrapping_mul(0x9E37_79B9_7F4A_7C15);
    (product ^ product >> 29).wrapping_mul(0xBF58_476D_1CE4_E5B9) >> 7
}

/// What `make` gives for 20,000 such numbers.
fn many(make: impl Fn(u64) -> String) -> Vec<String> {
    (0..20_000).map(scrambled).map(make).collect()
}

pub fn dates() -> Vec<String> {
    (1990..2030).flat_map(|y| (0..14).flat_map(move |m| (0..33).map(move |d| format!("{y}-{m:02}-{d:02}")))).collect()
}

pub fn addresses() -> Vec<String> {
    (0..20000).map(|i| format!("{}.{}.{}.{}", i * 7 % 300, i * 13 % 256, i * 31 % 256, i % 256)).collect()
}

pub fn times() -> Vec<String> {
    let minute = |h: u32, m: u32| (0..62).step_by(7).map(move |s| format!("{h:02}:{m:02}:{s:02}"));
    (0..26).flat_map(|h| (0..62).flat_map(move |m| minute(h, m))).collect()
}

pub fn uuids() -> Vec<String> {
    many(|bits| {
        let digits: String = format!("{bits:016x}{:016x}", scrambled(bits));
        let uuid: String = [0..8, 8..12, 12..16, 16..20, 20..32].map(|part| &digits[part]).join("-");
        if bits % 16 == 0 { uuid.to_uppercase() } else { uuid }
    })
}

pub fn colours() -> Vec<String> {
    many(|bits| format!("#{:016x}", scrambled(bits) << 7)[..[7, 7, 7, 7, 7, 4, 4, 6][bits as usize % 8]].to_owned())
}

pub fn versions() -> Vec<String> {
    many(|bits| format!("{}.{}.{}{}", bits % 12, bits % 41, bits % 131, if bits % 17 == 0 { "-rc1" } else { "" }))
}

/// Each from three of the `words`.
pub fn emails(words: &[&str]) -> Vec<String> {
    let word = |bits: u64| words[bits as usize % words.len()];
    many(|bits| {
        format!("{}.{}@{}.{}", word(bits), word(bits >> 16), word(bits >> 32), ["com", "org", "de"][bits as usize % 3])
    })
}

pub fn requests() -> Vec<String> {
    const METHODS: [&str; 8] = ["GET", "GET", "GET", "GET", "POST", "PUT", "OPTIONS", "HEAD"];
    many(|bits| format!("{} /items/{} HTTP/1.1", METHODS[bits as usize % 8], bits % 9973))
}
