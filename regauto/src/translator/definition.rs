//! What the macro says about one `translator` item.

use super::tables::Tables;
use super::text::Text;
use crate::rejected::Diagnosis;
use crate::tables::{Image, Reader};

/// The tables of one `translator` item. Only the macro implements this.
#[doc(hidden)]
pub trait TranslatorDefinition: 'static {
    type Text: Text + ?Sized;

    const NAME: &'static str;
    const TABLES_IMAGE: Image;
    const DIAGNOSIS_IMAGE: Image;

    const TABLES: &'static Tables = &Tables::read(&mut Reader::new(Self::TABLES_IMAGE));
    const DIAGNOSIS: &'static Diagnosis = &Diagnosis::read(&mut Reader::new(Self::DIAGNOSIS_IMAGE));
}

/// Marks a translator that was proved to accept every input. Only the macro implements this.
#[doc(hidden)]
#[diagnostic::on_unimplemented(
    message = "`apply` needs a translator that accepts every input, and this one rejects some",
    label = "this translator can reject its input",
    note = "call `translate`, which returns a `Result`, or define it with `rewrite {{ … }}`, which copies what no rule matches",
    note = "`assert inputs(NAME) == any*;` in the macro shows a shortest input that is rejected"
)]
pub trait AcceptsEveryInput {}
