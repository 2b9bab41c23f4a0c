mod anchored;
mod plan;
mod prefilter;
mod runs;
mod scanner;
mod walks;

pub use plan::SearchPlan;
pub(crate) use plan::{Definition, Haystacks, plan_language};
pub(crate) use prefilter::shape::Reader;
