//! Counts what translators allocate.

#![allow(unsafe_code, reason = "an allocator cannot be written without it")]

use std::alloc::{GlobalAlloc, Layout, System};
use std::cell::Cell;
use std::hint::black_box;
use std::io::Write;

thread_local! {
    static ALLOCATED: Cell<usize> = const { Cell::new(0) };
}

struct Counting;

// SAFETY: every call goes straight to the system's allocator.
unsafe impl GlobalAlloc for Counting {
    unsafe fn alloc(&self, layout: Layout) -> *mut u8 {
        ALLOCATED.set(ALLOCATED.get() + layout.size());
        // SAFETY: the caller's promise.
        unsafe { System.alloc(layout) }
    }

    unsafe fn dealloc(&self, pointer: *mut u8, layout: Layout) {
        // SAFETY: the caller's promise.
        unsafe { System.dealloc(pointer, layout) }
    }
}

#[global_allocator]
static COUNTING: Counting = Counting;

fn bytes_allocated<R>(work: impl FnOnce() -> R) -> usize {
    let before: usize = ALLOCATED.get();
    black_box(work());
    ALLOCATED.get() - before
}

regauto::regauto! {
    translator ESCAPE = rewrite { "<" => "&lt;"; };
    translator TRIM = rewrite { r" +" before r"\n|\z" => ""; };
}

#[test]
fn only_changed_text_is_allocated() {
    let (input, mut buffer): (String, Vec<u8>) = (format!("é{}x", " ".repeat(20_000)), vec![0; 30_000]);
    assert_eq!(bytes_allocated(|| (ESCAPE.apply(&input), TRIM.apply(&input))), 0);
    assert_eq!(bytes_allocated(|| TRIM.translate_to_slice(&input[..20_000], &mut buffer).unwrap()), 0);
    assert!(bytes_allocated(|| ESCAPE.apply("<")) > 0);
}

#[test]
fn a_writer_takes_no_more_memory_for_more_input() {
    let [less, more]: [usize; 2] = [40_000, 200_000].map(|lines| {
        let input: String = "a<b\n".repeat(lines);
        bytes_allocated(|| ESCAPE.writer(std::io::sink()).write_all(input.as_bytes()).unwrap())
    });
    assert_eq!(less, more);
}
