//! Prints tables as the structs of `support`.

use regauto_core::Alphabet;
use regauto_core::Dfa;
use regauto_core::unstable::alphabet::Partition;
use regauto_core::unstable::standalone::Longest;
use regauto_core::unstable::tables::acceptor;
use regauto_tables::dfa::owned::{Layout, Table};
use regauto_tables::language::owned::Acceptor;
use regauto_tables::write::{Image, Write};

use super::module::Printer;
use super::text::{Lines, escaped_byte};

/// The most bytes that are written as numbers. A byte string is longer in the file, and far quicker to compile.
const MOST_NUMBERS: usize = 4 << 10;

/// The width and the bytes of the cells for `values`.
pub fn cell_bytes(values: &[u32]) -> (u8, Vec<u8>) {
    let Image { header, mut blobs, .. } = values.to_vec().image();
    (header[0], blobs.remove(0))
}

/// Prints a slice of `bytes` between `before` and `after`.
pub fn slice(out: &mut Lines, before: &str, bytes: &[u8], after: &str) {
    if bytes.len() <= MOST_NUMBERS {
        out.list(&format!("{before}&["), bytes.iter().map(|byte| format!("{byte},")), "", &format!("]{after}"));
    } else {
        out.list(&format!("{before}b\""), bytes.iter().copied().map(escaped_byte), "\\", &format!("\"{after}"));
    }
}

/// Prints the field `name` with these `values`.
pub fn cells(out: &mut Lines, name: &str, values: &[u32]) {
    let (width, bytes): (u8, Vec<u8>) = cell_bytes(values);
    slice(out, &format!("{name}: Cells({width}, "), &bytes, "),");
}

/// The words of a set of the states that `longest` tracks.
pub fn memo_words(longest: &Longest) -> usize {
    if longest.tables.last_tracked == 0 { 0 } else { longest.tables.last_tracked / 32 + 1 }
}

impl Printer<'_> {
    /// Prints a field for each name and its values.
    pub fn fields(&mut self, fields: &[(&str, &[u32])]) {
        fields.iter().for_each(|(name, values)| cells(&mut self.body, name, values));
    }

    /// Prints the field `classes`. For `past_strays`, see there.
    pub fn classes(&mut self, partition: &Partition, past_strays: bool) {
        self.import(&["table"]);
        let text: bool = partition.alphabet() == Alphabet::Unicode;
        let (trie, atoms): (u32, Vec<u32>) = self.shared.tries.of(partition);
        // Classes are numbered by their smallest symbol, so these fit in a byte.
        let bytes: Vec<u8> =
            (0..if text { 0x80 } else { 0x100 }).map(|byte| partition.class_of(byte).index() as u8).collect();
        self.body.open("classes: Classes {");
        self.body.line(format!(
            "text: {text}, trie: {trie}, invalid: {}, past_strays: {past_strays},",
            partition.class_count()
        ));
        slice(&mut self.body, "bytes: ", &bytes, ",");
        self.fields(&[("atoms", &atoms)]);
        self.body.close("},");
    }

    /// Prints the field `table`.
    pub fn table(&mut self, table: &Table, partition: &Partition, past_strays: bool) {
        self.body.open("table: Table {");
        self.classes(partition, past_strays);
        match &table.layout {
            Layout::Dense(next) => {
                self.body.open("layout: Layout::Dense {");
                self.body.line(format!("states: {},", table.states));
                self.fields(&[("next", next)]);
            }
            Layout::Sparse { offsets, owners, next } => {
                self.body.open("layout: Layout::Sparse {");
                self.fields(&[("offsets", offsets), ("owners", owners), ("next", next)]);
            }
        }
        self.body.close("},");
        self.body.close("},");
    }

    /// Prints the constant `TABLES`.
    pub fn longest(&mut self, Longest { tables, partition }: &Longest, past_strays: bool) {
        self.import(&["longest"]);
        self.body.line("");
        self.body.open("const TABLES: &Longest = &Longest {");
        self.table(&tables.table, partition, past_strays);
        self.fields(&[("verdicts", &tables.verdicts), ("choices", &tables.choices), ("entries", &tables.entries)]);
        self.body.line(format!(
            "last_rule: {}, always: {}, last_tracked: {}, depths: [{}, {}], modes: {},",
            tables.last_rule,
            tables.always,
            tables.last_tracked,
            tables.depth,
            tables.condition_depth,
            tables.mode_count
        ));
        match tables.behind.as_ref().map(|behind| (behind.first, cell_bytes(&behind.resets))) {
            Some((first, (width, resets))) => {
                slice(&mut self.body, &format!("behind: Some(({first}, Cells({width}, "), &resets, "))),")
            }
            None => self.body.line("behind: None,"),
        }
        self.body.close("};");
    }

    /// Prints the constants `ACCEPTOR` and `DIAGNOSIS`, for a minimal `dfa` without assertions.
    pub fn acceptor(&mut self, dfa: &Dfa) -> regauto_core::Result<()> {
        let (Acceptor { table, start, accepting }, partition) = (acceptor(dfa)?, &dfa.machine().partition);
        self.import(&["acceptor"]);
        self.body.line("");
        self.body.open("const ACCEPTOR: &Acceptor = &Acceptor {");
        self.table(&table, partition, false);
        self.body.line(format!("start: {start},"));
        self.fields(&[("accepting", &accepting.iter().map(|&sides| u32::from(sides != 0)).collect::<Vec<u32>>())]);
        self.body.close("};");
        self.body.line("");
        self.body.open("const DIAGNOSIS: &Diagnosis = &Diagnosis {");
        self.body.line("acceptor: ACCEPTOR,");
        self.fields(&[("runs", &partition.runs().map(|(first, last, _)| last - first + 1).collect::<Vec<u32>>())]);
        self.body.close("};");
        Ok(())
    }
}
