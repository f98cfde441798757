//! Holds a listing to its copy in this folder.

use std::path::Path;
use std::{env, fs};

use similar::TextDiff;

/// Fails with the difference unless the file holds `actual`. `HG2_BLESS=1` rewrites the file.
pub(crate) fn hold(file_name: &str, actual: &str) {
    let path = Path::new(env!("CARGO_MANIFEST_DIR")).join("tests/promises").join(file_name);
    if env::var_os("HG2_BLESS").is_some_and(|it| it == "1") {
        return fs::write(path, actual).unwrap();
    }
    let kept = fs::read_to_string(path).unwrap_or_default().replace("\r\n", "\n");
    assert!(
        kept == actual,
        "{}\nIf that change is meant, run this test with HG2_BLESS=1 to rewrite {file_name}.",
        TextDiff::from_lines(kept.as_str(), actual).unified_diff().header(file_name, "now")
    );
}
