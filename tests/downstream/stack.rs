//! Runs each item of `stack.regauto` without `alloc`, on the stack that `regauto explain` has promised for it.
//! The arguments are those promises in kilobytes.

include!("items.rs");

/// What a thread takes of its stack for itself.
const THREAD: usize = 8 << 10;

fn main() {
    let bits: String = (0..20_000u32).map(|at| if at.wrapping_mul(at).wrapping_mul(0x9E37_79B9) >> 31 == 0 { '0' } else { '1' }).collect();
    let run: String = "a".repeat(3_000) + "b";
    let cases: [(&regauto::Regex, &str); 5] = [(&SPANS, &bits), (&GROUPS, &bits), (&THREADS, &run), (&SLOTS, &run), (&AROUND, &run[2_980..])];
    let promises: Vec<usize> = std::env::args().skip(1).map(|kilobytes| kilobytes.parse().unwrap()).collect();
    assert_eq!(promises.len(), cases.len());
    for ((regex, text), kilobytes) in cases.into_iter().zip(promises) {
        let search = move || regex.captures_iter(text).map(|groups| groups.iter().flatten().count()).sum::<usize>();
        let thread = std::thread::Builder::new().stack_size(THREAD + (kilobytes << 10));
        assert!(std::thread::scope(|scope| thread.spawn_scoped(scope, search).unwrap().join().unwrap()) > 0);
    }
}
