//! What the macro says about one `translator` item, and what is left of that behind a `&Translator`.

use regauto_tables::Image;
use regauto_tables::language::Diagnosis;

use super::text::Text;
use crate::base::item::{Item, Plain};
use crate::translator::engine::{Engine, EngineDefinition, accepts_everything};

/// The tables of one `translator` item. Only the macro implements this.
#[doc(hidden)]
pub trait TranslatorDefinition: EngineDefinition {
    type Text: Text + ?Sized;

    const NAME: &'static str;
    const DIAGNOSIS_IMAGE: Image;

    const DIAGNOSIS: &'static Diagnosis = &Diagnosis::read(Self::DIAGNOSIS_IMAGE);
}

/// Any `translator` item. Only this crate implements this.
pub trait AnyTranslator: Plain {
    type Text: Text + ?Sized;

    fn parts(&self) -> Parts;
}

/// All that the methods of a translator need.
#[derive(Clone, Copy)]
pub struct Parts {
    pub(super) name: &'static str,
    pub(super) engine: &'static Engine,
    pub(super) diagnosis: &'static Diagnosis,
    /// The same unless no bytes are rejected, so that a program which only needs it for errors does without.
    pub(super) for_errors: Option<&'static Diagnosis>,
}

impl<D: TranslatorDefinition> AnyTranslator for Item<D> {
    type Text = D::Text;

    #[inline(always)]
    fn parts(&self) -> Parts {
        Parts::of::<D>()
    }
}

impl Parts {
    #[inline(always)]
    pub(super) const fn of<D: TranslatorDefinition>() -> Parts {
        let for_errors: Option<&'static Diagnosis> = const {
            let may_reject: bool = D::DIAGNOSIS.acceptor.table.classes.text || !accepts_everything(D::DIAGNOSIS);
            if may_reject { Some(D::DIAGNOSIS) } else { None }
        };
        Parts { name: D::NAME, engine: D::ENGINE, diagnosis: D::DIAGNOSIS, for_errors }
    }
}

/// Marks a translator that was proved to hold back a bounded amount of input. Only the macro implements this.
#[doc(hidden)]
#[diagnostic::on_unimplemented(
    message = "a feeder has a fixed size, and this translator may have to hold back input without bound",
    label = "this translator has no feeder",
    note = "the cause is a context or a choice that can look any distance ahead, or a closure or a group in a match of any length",
    note = "give those repeats a bound, as in `[0-9]{{1,9}}`, and keep closures in an item that is one `rewrite`",
    note = "`writer` takes any translator, and has a heap"
)]
pub trait HoldsBackLittle {
    const LEAST_ROOM: usize;
    /// The message for a feeder that has less.
    const TOO_SMALL: &'static str;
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
