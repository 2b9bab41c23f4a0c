//! What the macros print for a few items, so that a change to the emitter shows in a review.

use proc_macro2::{Group, Literal, TokenStream, TokenTree};

/// `code` with the length of each byte string in its place. Those are tables, which change with every planner.
fn without_tables(code: TokenStream) -> TokenStream {
    let shorten = |tree| match tree {
        TokenTree::Group(group) => Group::new(group.delimiter(), without_tables(group.stream())).into(),
        TokenTree::Literal(literal) => match syn::Lit::new(literal.clone()) {
            syn::Lit::ByteStr(bytes) => {
                Literal::byte_string(format!("{} bytes", bytes.value().len()).as_bytes()).into()
            }
            _ => literal.into(),
        },
        other => other,
    };
    code.into_iter().map::<TokenTree, _>(shorten).collect()
}

fn printed(code: TokenStream) -> String {
    prettyplease::unparse(&syn::parse2(without_tables(code)).unwrap())
}

fn expansion(items: &str) -> String {
    printed(regauto_codegen::expand(format!("regauto; {items}").parse().unwrap(), &|_| None))
}

#[test]
fn a_regex_with_groups() {
    insta::assert_snapshot!(expansion(r#"pub regex PAIR = r"(?<key>\w+)=(?<value>[0-9]+)?";"#));
}

#[test]
fn a_language_and_a_set() {
    insta::assert_snapshot!(expansion(r#"language BITS = r"[01]+"; #[bytes] set WORDS = ["a", "b+"];"#));
}

#[test]
fn a_translator_with_a_closure_and_a_warning() {
    insta::assert_snapshot!(expansion(r#"translator T = rewrite { r"[a-z]+" => |read| read.len(); "q" => "x"; };"#));
}

#[test]
fn a_lexer() {
    insta::assert_snapshot!(expansion(r#"lexer Token<'s> { skip " "; Plus = "+"; Name(&'s str) = r"[a-z]+"; }"#));
}

#[test]
fn a_derive_of_logos() {
    let source = r#"#[logos(skip " ")] enum Token { #[token("+")] Plus, #[regex("[0-9]+", number)] Int(u8) }"#;
    insta::assert_snapshot!(printed(regauto_codegen::derive_logos(source.parse().unwrap())));
}
