//! Types that are parsed from text, and the groups of rules.

mod errors;
mod oracle;
mod random;
mod rules;
mod values;

use regauto_core::unstable::compile::Program;
use regauto_core::unstable::compile::scope::Sources;
use regauto_core::unstable::syntax::items::Document;

/// Compiles `source` in-process, with its types and the fields of its tokens.
fn compiled(source: &str) -> Program {
    let mut sources = Sources::new(std::path::Path::new(env!("CARGO_MANIFEST_DIR")));
    let mut document: Document = sources.parse("test", source.to_owned(), None);
    document.read_rust(&mut regauto_codegen::rust_in_text(source), false);
    Program::compile(document, sources)
}
