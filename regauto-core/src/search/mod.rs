pub(crate) mod anchored;
pub(crate) mod plan;
pub(crate) mod prefilter;
mod runs;
mod scanner;
pub(crate) mod walker;

pub use plan::{SearchPlan, plan_language};
