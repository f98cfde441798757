//! The libraries' public items, as rustdoc sees them.
#![cfg(unix)]

use std::path::Path;
use std::process::Command;

use crate::listing::hold;

/// Every type has these or lacks them for reasons of its own, and no program should lean on them.
const INCIDENTAL: [&str; 5] =
    ["::Freeze ", "Unpin ", "UnwindSafe ", "::StructuralPartialEq ", "::TrivialClone "];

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

/// A line for each item. A trait's methods stand once, and not again under each implementation.
fn listing(library: &str, api: &public_api::PublicApi) -> String {
    let is_trait_impl = |line: &str| line.starts_with("impl") && line.contains(" for ");
    let impls = api.items().filter(|item| is_trait_impl(&item.to_string()));
    let impls: Vec<_> = impls.map(|item| Some(item.id())).collect();
    let is_listed = |item: &&public_api::PublicItem| {
        !impls.contains(&item.parent_id()) || item.to_string().starts_with("pub type")
    };
    let lines = api.items().filter(is_listed).map(ToString::to_string);
    let lines = lines.filter(|line| !INCIDENTAL.iter().any(|name| line.contains(name)));
    lines.map(|line| line.replace(&format!("{library}::"), "") + "\n").collect()
}
