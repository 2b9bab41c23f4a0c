pub(crate) mod anchored;
pub(crate) mod conditional;
pub(crate) mod ending;
mod forward;
mod plan;
mod prefilter;
mod runs;
mod unanchored;

pub(crate) use plan::{Definition, Extent, plan_conditional, plan_language};
pub use plan::{Haystacks, SearchPlan, Walked};
pub(crate) use prefilter::Prefilter;
pub(crate) use prefilter::literals::{Alternative, Filter};
#[cfg(feature = "standalone")]
pub(crate) use prefilter::probes::bytes_of_probe;
pub(crate) use prefilter::shape::{Form, Reader, Shape};
