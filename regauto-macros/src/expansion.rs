//! One invocation, from tokens to tokens.

use std::path::{Path, PathBuf};

use proc_macro2::{TokenStream, TokenTree};
use quote::quote;
use regauto_core::unstable::compile::scope::Sources;
use regauto_core::unstable::compile::{Compiled, Plan, Program};
use regauto_core::unstable::syntax::items::{Document, Token};

use crate::emitter::Emitter;
use crate::trees::Trees;
use crate::{language, lexer, regex, set, translator};

pub fn expand(input: TokenStream) -> TokenStream {
    let mut input = input.into_iter();
    let runtime: TokenStream =
        input.by_ref().take_while(|tree| !matches!(tree, TokenTree::Punct(mark) if mark.as_char() == ';')).collect();
    let mut trees: Trees = Trees::default();
    let tokens: Vec<Token> = match trees.read(input) {
        Ok(tokens) => tokens,
        Err(error) => return trees.compile_error(&error),
    };
    let base: PathBuf = std::env::var_os("CARGO_MANIFEST_DIR").map(PathBuf::from).unwrap_or_default();
    let program: Program = Program::compile(Document::parse(&tokens), Sources::new(&base));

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
    let mut more: TokenStream = program.paths_read.iter().map(|path| watch(&emitter.core, path)).collect();
    for report in &program.reports {
        more.extend([trees.rust_at(report.conditions.iter().copied()), trees.compile_error(&report.error)]);
    }
    emitter.finish(more, program.is_expression)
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
