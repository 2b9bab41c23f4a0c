//! The form in which tables travel from the compiler to the runtime.

/// Small values packed in order, and the large tables that go with them.
#[derive(Clone, Copy, Debug)]
pub struct Image {
    /// Numbers, flags and short arrays, little-endian.
    pub header: &'static [u8],
    /// The large tables, which items may share.
    pub blobs: &'static [&'static [u8]],
}

/// A table that starts on a cache line, so that no entry straddles two.
#[derive(Debug)]
#[repr(align(64))]
pub struct Aligned<const N: usize>(pub [u8; N]);

/// Takes values from an [`Image`] in the order that the compiler wrote them.
#[derive(Debug)]
pub struct Reader(Image);

impl Reader {
    /// A reader at the start of `image`.
    pub const fn new(image: Image) -> Reader {
        Reader(image)
    }

    /// A short array from the header.
    pub const fn array<const N: usize>(&mut self) -> &'static [u8; N] {
        let (array, rest) = self.0.header.split_first_chunk().expect("the header holds what is read");
        self.0.header = rest;
        array
    }

    /// A number from the header, then so many records of `N` bytes, which the optimiser can see into.
    pub const fn rows<const N: usize>(&mut self) -> &'static [[u8; N]] {
        let count: usize = self.number();
        let (rows, rest) = self.0.header.split_at(count * N);
        self.0.header = rest;
        rows.as_chunks().0
    }

    /// A number below 2³².
    pub const fn number(&mut self) -> usize {
        u32::from_le_bytes(*self.array()) as usize
    }

    /// A truth value.
    pub const fn flag(&mut self) -> bool {
        self.array::<1>()[0] != 0
    }

    /// A large table.
    pub const fn blob(&mut self) -> &'static [u8] {
        let (blob, rest) = self.0.blobs.split_first().expect("the image holds the tables that are read");
        self.0.blobs = rest;
        blob
    }

    /// A large table of records of `N` bytes.
    pub const fn records<const N: usize>(&mut self) -> &'static [[u8; N]] {
        self.blob().as_chunks().0
    }

    /// A table with a record of `N` bytes for each byte value.
    pub const fn per_byte<const N: usize>(&mut self) -> &'static [[u8; N]; 256] {
        self.records().first_chunk().expect("the table has a record for each byte")
    }

    /// A table with a byte for each byte value.
    pub const fn byte_map(&mut self) -> &'static [u8; 256] {
        self.blob().first_chunk().expect("the table has an entry for each byte")
    }
}
