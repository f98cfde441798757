/// The job's modules, each after those that it imports.
const MODULES: [&str; 9] = [
    include_str!("job/__init__.py"),
    include_str!("job/syntax.py"),
    include_str!("job/tables.py"),
    include_str!("job/index.py"),
    include_str!("job/names.py"),
    include_str!("job/search.py"),
    include_str!("job/extract.py"),
    include_str!("job/output.py"),
    include_str!("job/__main__.py"),
];

/// The job as one file, which is all that `spark-submit` needs: the modules end to end, without
/// their imports of each other.
pub(crate) fn script() -> String {
    let mut script = String::new();
    let mut lines = MODULES.iter().flat_map(|module| module.lines().chain(["", ""]));
    while let Some(line) = lines.next() {
        if !line.starts_with("from .") {
            script.extend([line, "\n"]);
        } else if line.ends_with('(') {
            lines.find(|&line| line == ")");
        }
    }
    script.truncate(script.trim_end().len() + 1);
    script
}
