//! Work grows with the input and no faster, for every kind of item and every way to run one.

mod cases;
mod random;

use regauto_tests::steps_of;

/// The shortest input. It is past the kilobyte that a stream may search again for each read.
const LENGTH: usize = 2_500;

/// Checks the steps that `work` takes on `text` of some length, and of ten times that.
///
/// Quadratic work takes a hundred times the steps. A search changes engines once it has wasted enough, so linear work
/// may take well over ten times too, but not twice in a row.
#[track_caller]
fn assert_linear(case: &dyn Fn() -> String, text: &dyn Fn(usize) -> String, work: &dyn Fn(&str)) {
    let steps = |times: usize| {
        let text = text(times * LENGTH);
        steps_of(|| work(&text))
    };
    let (few, many) = (steps(1), steps(10));
    if many > 15 * few + LENGTH as u64 {
        let most = steps(40);
        assert!(most <= 6 * many, "{}: {few} steps, {many} for 10 times the input, and {most} for 40", case());
    }
}
