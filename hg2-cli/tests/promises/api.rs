//! The libraries' public items, as rustdoc sees them.
#![cfg(unix)]

use std::path::Path;
use std::process::Command;

use public_api::PublicApi;

use crate::listing::hold;

/// Every type has these or lacks them for reasons of its own, and no program should lean on them.
const INCIDENTAL: [&str; 5] =
    ["Freeze", "Unpin", "UnwindSafe", "StructuralPartialEq", "TrivialClone"];

#[test]
#[ignore = "needs the rustdoc of Rust 1.95"]
fn the_public_api_is_as_listed() {
    let mut cargo = Command::new(env!("CARGO"));
    cargo.args(["doc", "--workspace", "--no-deps", "--lib", "--quiet"]);
    cargo.env("RUSTDOC", concat!(env!("CARGO_MANIFEST_DIR"), "/tests/promises/rustdoc"));
    cargo.env("RUSTDOCFLAGS", "-Z unstable-options --output-format json");
    // Cargo sets these for a test, and some build scripts run again if they change.
    for (name, _) in std::env::vars() {
        if name.starts_with("CARGO_PKG_") || name.starts_with("CARGO_MANIFEST_") {
            cargo.env_remove(name);
        }
    }
    assert!(cargo.status().unwrap().success());

    for library in ["hg2_core", "hg2_traverse", "hg2_rdf"] {
        let json = Path::new(env!("CARGO_TARGET_TMPDIR")).join(format!("../doc/{library}.json"));
        let api = public_api::Builder::from_rustdoc_json(json).omit_blanket_impls(true);
        hold(&format!("{library}.txt"), &listing(library, &api.build().unwrap()));
    }
}

/// A line for each item, but one for all the traits that a type has.
fn listing(library: &str, api: &PublicApi) -> String {
    let mut lines = Vec::<String>::new();
    let mut trait_impls = Vec::new();
    for item in api.items() {
        let line = shortened(library, &item.to_string());
        let Some((head, implementer)) =
            line.split_once(" for ").filter(|_| line.starts_with("impl"))
        else {
            // A trait's methods stand once, and not again under each implementation.
            if !trait_impls.contains(&item.parent_id()) || line.starts_with("pub type") {
                lines.push(line);
            }
            continue;
        };
        trait_impls.push(Some(item.id()));
        let end = format!(" for {implementer}");
        let earlier = lines.last_mut().filter(|it| it.starts_with("impl ") && it.ends_with(&end));
        match (head.strip_prefix("impl "), earlier) {
            _ if INCIDENTAL.iter().any(|name| head.ends_with(name)) => {}
            (Some(name), Some(last)) => {
                last.insert_str(last.len() - end.len(), &format!(", {name}"))
            }
            _ => lines.push(line),
        }
    }
    lines.join("\n") + "\n"
}

/// Without the private modules that other crates' items lie in, which are no part of the promise.
fn shortened(library: &str, line: &str) -> String {
    let is_in_path = |c: char| c.is_alphanumeric() || matches!(c, '_' | ':');
    let shorten = |piece: &str| match piece.split("::").collect::<Vec<_>>()[..] {
        ["core" | "alloc" | "std", .., name] => name.to_owned(),
        // The bound of an associated type comes with no colon before it.
        [first @ ("Itemcore" | "IntoItercore" | "Errorcore"), .., name] => {
            format!("{}: {name}", first.trim_end_matches("core"))
        }
        [first, ref rest @ ..] if first == library && !rest.is_empty() => rest.join("::"),
        [first, _, .., name] => format!("{first}::{name}"),
        _ => piece.to_owned(),
    };
    line.split_inclusive(|c| !is_in_path(c)).map(shorten).collect()
}
