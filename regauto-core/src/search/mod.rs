mod anchored;
mod conditional;
mod forward;
mod plan;
mod prefilter;
mod runs;
mod unanchored;

pub use plan::SearchPlan;
pub(crate) use plan::{Definition, Extent, Haystacks, plan_conditional, plan_language};
pub(crate) use prefilter::literals::{Alternative, Filter};
pub(crate) use prefilter::shape::{Form, Reader, Shape};
