//! The feature `debug`: a lexer's rules and automaton in the compiler's output, and as pictures in `export_dir`.

use std::path::{Path, PathBuf};

use regauto_core::course::{Format, Worksheet, print};
use regauto_core::unstable::lexer::LexerPlan;
use regauto_core::unstable::logos::{Definition, Derive};
use regauto_core::unstable::print::merged_edges;
use regauto_core::{Alphabet, Automaton, Error, ErrorKind, Form, Result};

use crate::trees::Trees;

pub fn show(derive: &Derive, plan: &LexerPlan, trees: &Trees) -> Result<()> {
    let (name, titles): (String, Vec<&str>) =
        (trees.rust(derive.name).to_string(), derive.definitions.iter().map(Definition::title).collect());
    let alphabet: Alphabet = if derive.is_bytes { Alphabet::Bytes } else { Alphabet::Unicode };
    let automaton: Automaton = plan.drawing(&["start"], &titles);
    let dot: String = print(&Form::Automaton(automaton.clone()), Format::Dot, &mut Worksheet::new(alphabet))?;
    eprintln!("{name}: {} states; {}", plan.summary.states, plan.summary.kernel);
    for definition in &derive.definitions {
        eprintln!(
            "  priority {}: {} {}",
            definition.priority.unwrap_or(0),
            definition.title(),
            trees.rust(definition.place)
        );
    }
    eprintln!("{dot}");

    let Some(export) = &derive.export else { return Ok(()) };
    let failure = |cause: &dyn std::fmt::Display| {
        Error::new(ErrorKind::File, format!("cannot write `{}`: {cause}", export.text)).at(export.place)
    };
    let (path, mermaid): (&Path, String) = (Path::new(&export.text), mermaid(&automaton, alphabet));
    let inside = |extension: &str| path.join(name.to_lowercase()).with_extension(extension);
    let files: Vec<(PathBuf, &str)> = match path.extension().map(|extension| extension.to_string_lossy()).as_deref() {
        None => vec![(inside("dot"), &dot), (inside("mmd"), &mermaid)],
        Some("dot") => vec![(path.to_owned(), &dot)],
        Some("mmd") => vec![(path.to_owned(), &mermaid)],
        Some(_) => return Err(failure(&"name a folder, or a file that ends in `.dot` or `.mmd`")),
    };
    files.into_iter().try_for_each(|(file, text)| {
        file.parent()
            .map_or(Ok(()), std::fs::create_dir_all)
            .and_then(|()| std::fs::write(&file, text))
            .map_err(|error| failure(&error))
    })
}

fn mermaid(automaton: &Automaton, alphabet: Alphabet) -> String {
    let escaped = |text: &str| {
        text.chars()
            .map(|c| if c.is_alphanumeric() { c.to_string() } else { format!("#{};", u32::from(c)) })
            .collect::<String>()
    };
    let (mut text, accepting): (String, Vec<usize>) = ("flowchart LR\n".to_owned(), automaton.accepting());
    for (state, name) in automaton.names().iter().enumerate() {
        let rings: usize = 2 + usize::from(accepting.binary_search(&state).is_ok());
        text += &format!("    s{state}{}\"{}\"{}\n", "(".repeat(rings), escaped(name), ")".repeat(rings));
    }
    for (from, to, lines) in merged_edges(automaton, alphabet) {
        text += &format!("    s{from} -->|\"{}\"| s{to}\n", escaped(&lines.join(" ")));
    }
    text
}
