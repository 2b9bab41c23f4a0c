//! One invocation of `regauto!`, from tokens to tokens.

pub mod attributes;
pub mod conditions;
pub mod groups;
mod items;
mod language;
pub mod lexer;
mod regex;
mod set;
pub mod translator;
mod typed;
mod values;

use std::path::{Path, PathBuf};

use proc_macro2::{Span, TokenStream, TokenTree};
use quote::quote;
use regauto_core::Error;
use regauto_core::unstable::compile::scope::Sources;
use regauto_core::unstable::compile::{Compiled, Plan, Program};
use regauto_core::unstable::error::Place;
use regauto_core::unstable::syntax::items::{Attributes, Document, Item, ItemKind, Keyword, Name, Token};

use self::conditions::Conditions;
use crate::emitter::Emitter;
use crate::rust::Reader;
use crate::trees::Trees;

/// The code for the definitions in `input`, which follow the verdicts on the conditions that are settled, the path of the
/// runtime crate and a `;`. `file_of` tells which file a span lies in, which only a macro knows.
pub fn expand(input: TokenStream, file_of: &dyn Fn(Span) -> Option<PathBuf>) -> TokenStream {
    let mut input = input.into_iter().peekable();
    let verdict =
        || input.next_if(|tree| tree.to_string().parse::<bool>().is_ok()).map(|tree| tree.to_string() == "true");
    let verdicts: Vec<bool> = std::iter::from_fn(verdict).collect();
    let runtime: TokenStream =
        input.by_ref().take_while(|tree| !matches!(tree, TokenTree::Punct(mark) if mark.as_char() == ';')).collect();
    let (input, mut trees): (TokenStream, Trees) = (input.collect(), Trees::default());
    let read: Result<(Vec<Token>, Document, Conditions), Error> =
        trees.read(input.clone().into_iter()).and_then(|tokens| {
            let document: Document = Document::parse(&tokens);
            Conditions::of(&document, &trees).map(|conditions| (tokens, document, conditions))
        });
    let (mut tokens, mut document, conditions) = match read {
        Ok(read) => read,
        Err(error) => return trees.compile_error(&error),
    };
    if let Some(calls) = conditions.calls(&verdicts, &runtime, &input) {
        return calls;
    }
    if !verdicts.is_empty() {
        conditions.settle(&verdicts, &mut tokens);
        document = Document::parse(&tokens);
    }
    compile(document, trees, Some(runtime), file_of)
}

/// The code for `#[derive(Parse)]` on the type in `input`.
pub fn derive_parse(input: TokenStream, file_of: &dyn Fn(Span) -> Option<PathBuf>) -> TokenStream {
    let mut trees: Trees = Trees::default();
    let place: Place = match trees.read_all(input) {
        Ok(place) => place,
        Err(error) => return trees.compile_error(&error),
    };
    let (name, attributes): (Name, Attributes) = (Name { text: String::new(), place }, Attributes::default());
    let item: Item = Item { keyword: Keyword::Type, name, attributes, visibility: None, kind: ItemKind::Rust, place };
    compile(Document { items: vec![item], ..Document::default() }, trees, None, file_of)
}

/// The code for `document`. Only a derive is not told the path of the `runtime`.
fn compile(
    mut document: Document,
    mut trees: Trees,
    runtime: Option<TokenStream>,
    file_of: &dyn Fn(Span) -> Option<PathBuf>,
) -> TokenStream {
    let is_derive: bool = runtime.is_none();
    document.read_rust(&mut Reader(&mut trees), is_derive);
    let package_of = |item: &Item| if let ItemKind::Type(syntax) = &item.kind { syntax.package } else { None };
    let chosen: Option<TokenStream> = document.items.iter().find_map(package_of).map(|place| trees.rust(place));
    let runtime: TokenStream = runtime.or(chosen).unwrap_or_else(|| quote!(::regauto));
    let package: Option<PathBuf> = std::env::var_os("CARGO_MANIFEST_DIR").map(PathBuf::from);
    let sources: Sources =
        package.as_deref().map_or_else(|| Sources::within(bases_without_cargo(&trees, file_of)), Sources::new);
    let program: Program = Program::compile(document, sources);

    let mut emitter: Emitter<'_> = Emitter::new(runtime, &trees);
    for Compiled { item, plan } in &program.items {
        match plan {
            Plan::Language(plan) => language::emit(&mut emitter, item, plan),
            Plan::Regex(plan) => regex::emit(&mut emitter, item, plan),
            Plan::Set(plan) => set::emit(&mut emitter, item, plan),
            Plan::Translator(plan) => translator::emit(&mut emitter, item, plan),
            Plan::Lexer(plan) => lexer::emit(&mut emitter, item, plan),
        }
    }
    for (item, plan) in &program.types {
        if !is_derive {
            emitter.public.extend(trees.rust_without(item.place, &item.attributes.omitted));
        }
        typed::emit(&mut emitter, item, plan);
    }
    let mut more: TokenStream = emitter.watch_variables(&program.variables);
    more.extend(program.paths_read.iter().map(|(written, full)| match package {
        Some(_) => watch(&emitter.core, written),
        None => watch(&emitter.core, &full.to_string_lossy()),
    }));
    for report in &program.reports {
        more.extend([trees.rust_at(report.conditions.iter().copied()), trees.compile_error(&report.error)]);
    }
    for warning in &program.warnings {
        more.extend([trees.rust_at(warning.conditions.iter().copied()), trees.warning(&warning.error)]);
    }
    emitter.finish(more, program.is_expression)
}

/// Where paths start under another build system: at the package that the source lies in, in the source's own
/// folder, or where the compiler runs.
fn bases_without_cargo(trees: &Trees, file_of: &dyn Fn(Span) -> Option<PathBuf>) -> Vec<PathBuf> {
    // The call site would be the facade's, whose macro calls ours.
    let source: PathBuf =
        trees.first_literal().and_then(|span| std::path::absolute(file_of(span)?).ok()).unwrap_or_default();
    Sources::package_of(&source)
        .into_iter()
        .chain(source.parent())
        .map(Path::to_owned)
        .chain(std::env::current_dir())
        .collect()
}

/// Makes the compiler rebuild the user's crate when the file at `path` changes.
fn watch(core: &TokenStream, path: &str) -> TokenStream {
    let full: TokenStream = if Path::new(path).is_absolute() {
        quote!(#path)
    } else {
        quote!(#core::concat!(#core::env!("CARGO_MANIFEST_DIR"), "/", #path))
    };
    quote!(
        const _: &[#core::primitive::u8] = #core::include_bytes!(#full);
    )
}
