//! What the command prints reads back, and labels stay text in every format.

use roxmltree::{Document, Node};

use crate::{Run, run, run_in, samples, split};

/// Names and labels that are markup in one format or another.
const HOSTILE: &str = r#"{"states": ["<b>&amp;", "\"]; x\\", ""], "start": ["<b>&amp;", ""], "accept": ["\"]; x\\"], "edges": [
    {"from": "<b>&amp;", "on": "<", "to": "\"]; x\\"}, {"from": "", "on": "\"", "to": ""}, {"from": "", "on": "\\", "to": "<b>&amp;"},
    {"from": "\"]; x\\", "on": "&", "to": ""}, {"from": "", "on": " ", "to": "\"]; x\\"}, {"from": "", "on": "", "to": "<b>&amp;"}]}"#;

fn printed(line: &str, input: &str) -> String {
    let Run { out, status, err } = run(line, input);
    assert_eq!(status, 0, "{line}\n{err}");
    out
}

#[test]
fn every_format_reads_back_through_a_pipe() {
    let languages: &[&str] = &["text", "regauto", "regex", "jflap", "json"];
    for (input, forms, formats) in [
        (
            "-r '[ab]*(<|&\"| )[0-9]{0,2}'",
            &["nfa", "min-dfa", "expression", "left-grammar", "equations"][..],
            languages,
        ),
        ("-e ∅", &["min-dfa", "expression", "right-grammar"], languages),
        ("-e ε", &["min-dfa", "expression", "right-grammar"], languages),
        ("items.regauto#MARKED", &["dfa"], &["text", "regauto", "regex", "json"]),
        (
            "-e 'S -> a{\"<,\"}S | b{}A, A -> ε{x}'",
            &["transducer", "translation-grammar"],
            &["text", "regauto", "jflap", "json"],
        ),
        ("-e 'S -> a{\\⟦}S | ⟦b-z⟧{(⟦upper⟧)}S | ε'", &["transducer"], &["text", "regauto", "jflap", "json"]),
        ("escape.regauto", &["transducer"], &["text", "regauto", "json"]),
    ] {
        for (form, format) in forms.iter().flat_map(|form| formats.iter().map(move |format| (form, format))) {
            let text: String = printed(&format!("convert {input} --to {form} --format {format} --steps"), "");
            let from: &str = if *format == "regex" { "--from regex" } else { "" };
            assert_eq!(printed(&format!("equal {input} - {from}"), &text), "equal\n", "{text}");
        }
    }
}

#[test]
fn hostile_names_read_back() {
    let expected: String = printed("convert - --to min-dfa", HOSTILE);
    for format in ["text", "regauto", "jflap", "json"] {
        let text: String = printed(&format!("convert - --to nfa --format {format}"), HOSTILE);
        assert_eq!(printed("convert - --to min-dfa", &text), expected, "{text}");
    }
}

#[test]
fn labels_stay_text_in_svg_and_dot() {
    let svg: String = printed("convert - --to nfa --format svg", HOSTILE);
    let document: Document<'_> = Document::parse(&svg).unwrap();
    let mut texts: Vec<&str> =
        document.descendants().filter(|node| node.has_tag_name("text")).map(|node| node.text().unwrap()).collect();
    texts.sort_unstable();
    assert_eq!(texts, ["\"", "\"]; x\\", "&", "<", "<b>&amp;", "\\\\, ε", "q2", "␣"]);
    let dot: String = printed("convert - --to nfa --format dot", HOSTILE);
    assert!(
        dot.contains(r#"0 [label="<b>&amp;amp;"];"#) && dot.contains(r#"1 [label="\"]; x\\", shape=doublecircle];"#),
        "{dot}"
    );
}

#[test]
fn states_in_a_picture_neither_overlap_nor_leave_it() {
    for line in [
        "-e (a+b)*a(a+b)^3 --to min-dfa",
        "-e (ab*a+ab)* --to nfa --via thompson",
        "-e ∅ --to min-dfa",
        "escape.regauto --to transducer",
    ] {
        let arguments: String = format!("convert {line} --format svg");
        let svg: String = run_in(&samples(), &split(&arguments), b"").out;
        assert_eq!(printed(&arguments, ""), svg, "the same input gives the same picture");
        let document: Document<'_> = Document::parse(&svg).unwrap();
        let view: Vec<f64> = document
            .root_element()
            .attribute("viewBox")
            .unwrap()
            .split(' ')
            .map(|number| number.parse().unwrap())
            .collect();
        let circle =
            |node: Node<'_, '_>| ["cx", "cy", "r"].map(|name| node.attribute(name).unwrap().parse::<f64>().unwrap());
        let mut circles: Vec<[f64; 3]> =
            document.descendants().filter(|node| node.has_tag_name("circle")).map(circle).collect();
        circles.dedup_by(|inner, outer| inner[..2] == outer[..2]);
        let listed: serde_json::Value =
            serde_json::from_str(&printed(&format!("convert {line} --format json"), "")).unwrap();
        assert_eq!(circles.len(), listed["states"].as_array().unwrap().len());
        for (number, [x, y, radius]) in circles.iter().enumerate() {
            assert!(
                x - radius > view[0]
                    && y - radius > view[1]
                    && x + radius < view[0] + view[2]
                    && y + radius < view[1] + view[3],
                "{line}"
            );
            assert!(
                circles[..number].iter().all(|other| (other[0] - x).hypot(other[1] - y) > radius + other[2]),
                "{line}"
            );
        }
    }
}
