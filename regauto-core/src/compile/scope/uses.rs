//! What `use file(…)` brings in.

use std::path::PathBuf;

use super::sources::Sources;
use crate::error::{Error, Result};
use crate::syntax::items::{Document, Item, ItemKind, Keyword, Name};
use crate::util::{Gather, PushAll};

/// Appends the `let`s of every file that `items` use, directly or not, each file once. False if
/// some file could not be read whole.
pub(super) fn include_files(items: &mut Vec<Item>, sources: &mut Sources, errors: &mut Vec<Error>) -> bool {
    let paths_in = |items: &[Item]| {
        items
            .iter()
            .rev()
            .filter_map(|item| if let ItemKind::Path(path) = &item.kind { Some(path.clone()) } else { None })
            .gather::<Vec<Name>>()
    };
    let mut complete: bool =
        !items.iter().any(|item| item.keyword == Keyword::Use && matches!(item.kind, ItemKind::Faulty));
    let mut seen: Vec<PathBuf> = Vec::new();
    // The files being read, each with the paths that it has yet to bring in.
    let mut open: Vec<(PathBuf, Vec<Name>)> = vec![(PathBuf::new(), paths_in(items))];
    while let Some((_, pending)) = open.last_mut() {
        let Some(path) = pending.pop() else {
            open.pop();
            continue;
        };
        let identity: PathBuf = sources.identity(&path);
        if open.iter().any(|(outer, _)| *outer == identity) {
            errors.push(
                Error::invalid(format!("`{}` includes itself", path.text)).help("remove this `use`").at(path.place),
            );
        } else if !seen.contains(&identity) {
            seen.push(identity.clone());
            let read: Result<Document> =
                sources.read(&path).map(|text| sources.parse(&path.text, text, Some(path.place)));
            let document: Document =
                read.unwrap_or_else(|error| Document { errors: vec![error], ..Document::default() });
            complete &= document.errors.is_empty();
            errors.push_all(document.errors);
            open.push((identity, paths_in(&document.items)));
            items.push_all(document.items.into_iter().filter(|item| item.keyword == Keyword::Let));
        }
    }
    complete
}
