// What is asked of each kind of item. The tests include this for the macro's runtime, and their programs for standalone code.

/// Every answer of a regex, as a line.
macro_rules! regex_answers {
    ($regex:expr, $haystack:expr) => {{
        let (regex, haystack) = ($regex, $haystack);
        let found: Vec<_> = regex.find_iter(haystack).map(|found| found.range()).collect();
        let groups: Vec<_> = regex.captures_iter(haystack).collect();
        let later: Vec<_> = (0..=haystack.len().min(5))
            .chain([haystack.len()])
            .map(|at| (regex.is_match_at(haystack, at), regex.find_at(haystack, at), regex.captures_at(haystack, at)))
            .collect();
        let pieces: (Vec<_>, Vec<_>) = (regex.split(haystack).collect(), regex.splitn(haystack, 2).collect());
        let first = (regex.is_match(haystack), regex.find(haystack), regex.captures(haystack));
        format!("{:?}", (first, found, groups, later, pieces))
    }};
}

/// What closure number `number` of a translator writes.
fn called(number: usize, read: &[u8]) -> Vec<u8> {
    [format!("{{{}:", number).as_bytes(), read, b"}"].concat()
}
