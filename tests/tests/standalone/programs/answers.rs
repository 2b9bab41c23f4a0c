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

/// Feeds `input` to a translator in several ways, which must agree, and has each output taken through a slice of some size.
macro_rules! fed_answers {
    ($feeder:expr, $input:expr) => {{
        let mut feeder = $feeder;
        fed_answers($input, &mut |bytes, slice| match bytes {
            Some([]) => (0, feeder.next(slice).map(<[u8]>::len).map_err(|rejected| format!("{rejected:?}"))),
            Some(bytes) => (feeder.feed(bytes), Ok(0)),
            None => { feeder.finish(); (0, Ok(0)) }
        })
    }};
}

/// Feeds bytes, finishes for `None`, and for no bytes takes output.
type Translating<'a> = dyn FnMut(Option<&[u8]>, &mut [u8]) -> (usize, Result<usize, String>) + 'a;

fn fed_answers(input: &[u8], feeder: &mut Translating<'_>) -> String {
    let mut answers = Vec::new();
    // An empty input does not begin a new one.
    for (chunk, room) in [(1, 1), (3, 50), (500, 2), (500, 500)].into_iter().take(if input.is_empty() { 1 } else { 4 }) {
        let (mut rest, mut slice, mut output) = (input, vec![0; room], Vec::new());
        let verdict = loop {
            let (taken, _) = feeder(Some(&rest[..rest.len().min(chunk)]).filter(|own| !own.is_empty()), &mut []);
            let verdict = loop {
                match feeder(Some(&[]), &mut slice).1 {
                    Ok(length @ 1..) => output.extend_from_slice(&slice[..length]),
                    verdict => break verdict,
                }
            };
            if rest.is_empty() {
                break verdict;
            }
            assert!(taken > 0, "the feeder is stuck");
            rest = &rest[taken..];
        };
        answers.push(match verdict {
            Ok(_) => format!(" fed: {}", output.iter().map(|byte| format!("{byte:02x}")).collect::<String>()),
            Err(rejected) => format!(" fed: Err({rejected})"),
        });
    }
    assert!(answers.iter().all(|answer| *answer == answers[0]), "{answers:?}");
    answers.remove(0)
}
