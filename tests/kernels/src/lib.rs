//! Memory with a page that faults on each side, and the tests that run every kernel in it.

#![allow(unsafe_code, reason = "guard pages need the system's calls")]

#[cfg(test)]
mod answers;

/// One page of memory between two that cannot be touched.
#[cfg(unix)]
pub fn guarded_page() -> &'static mut [u8] {
    // SAFETY: the mapping is new and never unmapped, and the slice covers only its usable page.
    unsafe {
        let size: usize = libc::sysconf(libc::_SC_PAGESIZE) as usize;
        let first =
            libc::mmap(std::ptr::null_mut(), 3 * size, libc::PROT_NONE, libc::MAP_PRIVATE | libc::MAP_ANON, -1, 0);
        assert_ne!(first, libc::MAP_FAILED);
        assert_eq!(libc::mprotect(first.add(size), size, libc::PROT_READ | libc::PROT_WRITE), 0);
        std::slice::from_raw_parts_mut(first.add(size).cast(), size)
    }
}

/// In WebAssembly only the end of all memory faults.
#[cfg(target_arch = "wasm32")]
pub fn guarded_page() -> &'static mut [u8] {
    const PAGE: usize = 1 << 16;
    // The allocator gets its room first, so that it has no need to grow the memory later.
    drop(std::hint::black_box(vec![1_u8; 16 << 20]));
    // SAFETY: the page is new, and the allocator knows nothing of it.
    unsafe {
        std::slice::from_raw_parts_mut(
            std::ptr::with_exposed_provenance_mut(PAGE * std::arch::wasm32::memory_grow(0, 1)),
            PAGE,
        )
    }
}

/// Elsewhere nothing guards it.
#[cfg(not(any(unix, target_arch = "wasm32")))]
pub fn guarded_page() -> &'static mut [u8] {
    vec![0; 4096].leak()
}
