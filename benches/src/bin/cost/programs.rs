//! Whole programs: many regexes, each used for `is_match`, `captures_iter` and `replace_all`.

use crate::project::Project;
use crate::{data, program, row};

/// Patterns of the kind that programs hold, one a line.
const EVERYDAY: &str = include_str!("everyday.txt");

/// A program that uses each of `patterns`, where `declare` gives the item `R` for one.
fn using(patterns: &[&str], declare: fn(&str) -> String) -> String {
    let function = |(number, pattern): (usize, &&str)| {
        format!(
            "#[inline(never)] fn use_{number}(text: &str) -> usize {{ {} usize::from(R.is_match(text)) \
             + R.captures_iter(text).map(|found| found.get(1).map_or(0, |group| group.len())).sum::<usize>() \
             + R.replace_all(text, \"<$1>\").len() }}\n",
            declare(pattern)
        )
    };
    let uses: Vec<String> = (0..patterns.len()).map(|number| format!("use_{number}(&text)")).collect();
    program(&patterns.iter().enumerate().map(function).collect::<String>(), &uses)
}

fn ours(pattern: &str) -> String {
    format!("regauto::regauto! {{ regex R = {pattern:?}; }}")
}

fn theirs(pattern: &str) -> String {
    format!(
        "static R: std::sync::LazyLock<regex::Regex> = std::sync::LazyLock::new(|| regex::Regex::new({pattern:?}).unwrap());"
    )
}

/// For each regex the milliseconds of processor time in a release build and of a debug build, and the
/// kilobytes that all add to a program.
fn costs(project: &Project, patterns: &[&str], declare: fn(&str) -> String) -> [f64; 3] {
    let (empty, full): (String, String) = (program("", &[]), using(patterns, declare));
    let added = |cost: &dyn Fn(&str) -> f64| -cost(&empty) + cost(&full);
    let each: f64 = 1e3 / patterns.len() as f64;
    [
        added(&|source| project.release_time(source)) * each,
        added(&|source| project.build_time(source)) * each,
        added(&|source| project.program_size(source) as f64) / 1024.0,
    ]
}

fn compare(what: &str, patterns: &str, project: &Project) {
    let patterns: Vec<&str> = patterns.lines().collect();
    let peer: [f64; 3] = costs(&Project::new("regex", "regex = \"1\""), &patterns, theirs);
    let titles: [(&str, &str); 3] =
        [("release build, processor time for each", "ms"), ("debug build, for each", "ms"), ("program size", "KB")];
    for (((title, unit), ours), peer) in titles.into_iter().zip(costs(project, &patterns, ours)).zip(peer) {
        row(
            &format!("{} {what}, {title}", patterns.len()),
            format!("{ours:.0} {unit}; `regex` {peer:.0} {unit}; {:.2}×", ours / peer),
        );
    }
}

pub fn everyday(project: &Project) {
    compare("everyday regexes", EVERYDAY, project);
}

pub fn user_agents(project: &Project) {
    let Some(data) = data("The user-agent rules") else { return };
    let rules: String = std::fs::read_to_string(data.join("rules/user-agents.txt")).expect("the data holds the rules");
    compare("user-agent rules", &rules, project);
}
