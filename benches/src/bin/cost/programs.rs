//! Whole programs: many regexes, each used for `is_match`, `captures_iter` and `replace_all`, and sets.

use std::path::{Path, PathBuf};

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

/// A program that uses every method of the set of the rules in `file`.
fn our_set(file: &Path) -> String {
    let uses: [String; 1] = ["S.matches(&text).iter().count() + S.captures_iter(&text).count() \
        + S.first_match(&text).map_or(0, |(rule, _)| rule)"
        .to_owned()];
    program(&format!("regauto::regauto! {{ set S = lines(file({file:?})); }}"), &uses)
}

/// For each of so many `rules` in `full` the milliseconds of processor time in a release build and of a debug
/// build, and the kilobytes that all add to a program.
fn costs(project: &Project, rules: usize, full: &str) -> [f64; 3] {
    let added = |cost: &dyn Fn(&str) -> f64| -cost(&program("", &[])) + cost(full);
    let each: f64 = 1e3 / rules as f64;
    [
        added(&|source| project.release_time(source)) * each,
        project.added_build_time(&program("", &[]), full) * each,
        added(&|source| project.program_size(source) as f64) / 1024.0,
    ]
}

const TITLES: [(&str, &str); 3] =
    [("release build, processor time for each", "ms"), ("debug build, for each", "ms"), ("program size", "KB")];

fn compare(what: &str, patterns: &str, project: &Project) {
    let patterns: Vec<&str> = patterns.lines().collect();
    let peer: [f64; 3] = costs(&Project::new("regex", "regex = \"1\""), patterns.len(), &using(&patterns, theirs));
    let own: [f64; 3] = costs(project, patterns.len(), &using(&patterns, ours));
    for (((title, unit), ours), peer) in TITLES.into_iter().zip(own).zip(peer) {
        row(
            &format!("{} {what}, {title}", patterns.len()),
            format!("{ours:.0} {unit}; `regex` {peer:.0} {unit}; {:.2}×", ours / peer),
        );
    }
}

fn as_set(what: &str, rules: &str, project: &Project) {
    project.write("rules.txt", rules);
    let count: usize = rules.lines().count();
    for ((title, unit), ours) in TITLES.into_iter().zip(costs(project, count, &our_set(Path::new("rules.txt")))) {
        row(&format!("{count} {what} as a set, {title}"), format!("{ours:.0} {unit}"));
    }
}

fn rules(name: &str) -> Option<String> {
    let file: PathBuf = data(&format!("The rule file `{name}`"))?.join(format!("rules/{name}.txt"));
    Some(std::fs::read_to_string(file).expect("the data holds the rules"))
}

pub fn everyday(project: &Project) {
    compare("everyday regexes", EVERYDAY, project);
}

pub fn user_agents(project: &Project) {
    rules("user-agents").inspect(|rules| compare("user-agent rules", rules, project));
}

pub fn secrets(project: &Project) {
    rules("secrets").inspect(|rules| compare("secret rules", rules, project));
}

pub fn sets(project: &Project) {
    let (Some(agents), Some(secrets)) = (rules("user-agents"), rules("secrets")) else { return };
    as_set("user-agent rules", &agents, project);
    as_set("secret rules", &secrets, project);
    // Copies that differ in their ends, so that no tables are shared.
    let many = agents.lines().chain(secrets.lines()).cycle().take(2_000).zip(0..);
    as_set("such rules", &many.map(|(rule, number)| format!("(?:{rule})#{number}\n")).collect::<String>(), project);
}
