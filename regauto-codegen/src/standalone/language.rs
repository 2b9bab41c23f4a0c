//! Prints a `language` item.

use regauto_core::Result;
use regauto_core::unstable::code::Code;
use regauto_core::unstable::language::LanguagePlan;
use regauto_core::unstable::search::Walked;
use regauto_core::unstable::standalone::Search;

use super::module::Printer;
use super::text::string;

pub fn print(mut printer: Printer<'_>, plan: &LanguagePlan) -> Result<()> {
    let walked: &Walked = plan.search.walked.as_ref().expect("a language never falls back");
    let search: Search = Search::new(walked, plan.search.haystacks, &printer.item.attributes.options)?;
    let code: Option<&Code> = plan.recognizer.code.as_ref();
    let mut skips = code.iter().flat_map(|code| &code.nodes).filter_map(|node| node.skip.as_ref());
    let needs_text: bool = printer.is_text() && skips.any(|skip| !skip.exits().complement().is_ascii());

    printer.constant("language", "Language");
    printer.import(&["language"]);
    printer.shared.parts.need_with_heap("owned");
    printer.body.line("");
    printer.body.open("impl LanguageDefinition for Automata {");
    printer.body.line(format!("type Haystack = {};", printer.haystack()));
    printer.body.line(format!("const NAME: &'static str = {};", string(&printer.item.name.text)));
    printer.body.line("const ACCEPTOR: &'static Acceptor = ACCEPTOR;");
    printer.body.line("const DIAGNOSIS: &'static Diagnosis = DIAGNOSIS;");
    printer.flags(&[("NEEDS_TEXT", needs_text)]);
    if let Some(code) = code {
        printer.verdict("accepts_by_code", code);
    }
    printer.body.close("}");
    printer.acceptor(&plan.whole)?;
    printer.search(&search, false);
    printer.finish();
    Ok(())
}
