//! `set` items beside `regex::RegexSet` and regex-automata's many-pattern regex.

mod differential;
mod notation;
mod oracle;
mod rule_files;

use regauto_core::unstable::compile::Plan;
use regauto_core::unstable::regex::SetPlan;

fn plan(attributes: &str, patterns: &[impl std::fmt::Debug]) -> SetPlan {
    let Plan::Set(plan) = regauto_tests::plan_of(&format!("{attributes} set S = {patterns:?};")) else {
        panic!("it is a set")
    };
    plan
}
