//! `language` items: the notation, the constructions and the kernels.

mod abnf;
mod constructions;
mod kernels;
mod methods;
mod notation;
mod recursion;

use regauto_core::unstable::compile::Plan;
use regauto_core::unstable::language::LanguagePlan;

fn language(source: &str) -> LanguagePlan {
    match regauto_tests::plan_of(source) {
        Plan::Language(plan) => plan,
        _ => panic!("not a language: {source}"),
    }
}
