//! Which columns name a row.

use crate::sql::catalog::Table;
use crate::sql::types::SqlType;

/// The text columns whose values, joined by spaces, label a row; perhaps none.
pub(in crate::sql) fn columns(table: &Table) -> Vec<usize> {
    let is_text = |&at: &usize| {
        matches!(table.columns[at].kind, SqlType::Text(_) | SqlType::Char(_) | SqlType::Any)
            && !table.in_foreign_key(at)
    };
    let candidates = (0..table.columns.len()).filter(is_text);
    let words: Vec<_> = candidates.map(|at| (at, plain(&table.columns[at].name))).collect();
    let find = |wanted: &dyn Fn(&str) -> bool| {
        words.iter().find(|(_, word)| wanted(word)).map(|&(at, _)| vec![at])
    };
    let any_of = |names: &[&str]| names.iter().find_map(|&name| find(&|word| word == name));
    let table_word = plain(&table.name);
    let own = |ending: &str| {
        find(&|word| word.strip_suffix(ending).is_some_and(|stem| is_short_for(stem, &table_word)))
    };
    let person = || {
        let given = any_of(&["firstname", "givenname", "forename", "fname"])?;
        Some([given, any_of(&["lastname", "familyname", "surname", "lname"])?].concat())
    };
    // A person's title is not a name, so the person comes first.
    any_of(&["fullname", "displayname"])
        .or_else(person)
        .or_else(|| any_of(&["name", "label"]))
        .or_else(|| own("name"))
        .or_else(|| any_of(&["title"]))
        .or_else(|| own("title"))
        .or_else(|| find(&|word| singulars(&table_word).any(|singular| singular == word)))
        .or_else(|| any_of(&["companyname", "username", "lastname", "surname", "firstname"]))
        .or_else(|| own("description"))
        .unwrap_or_default()
}

/// In lower case, without spaces or punctuation.
fn plain(name: &str) -> String {
    name.chars().filter(|c| c.is_alphanumeric()).flat_map(char::to_lowercase).collect()
}

fn singulars(word: &str) -> impl Iterator<Item = String> {
    let endings = [("", ""), ("s", ""), ("es", ""), ("ies", "y")].into_iter();
    endings.filter_map(move |(plural, one)| Some(word.strip_suffix(plural)?.to_owned() + one))
}

/// As the `d` of `dname` is for `dept`, and the `category` of `categoryname` for `categories`.
fn is_short_for(stem: &str, table: &str) -> bool {
    !stem.is_empty() && singulars(table).any(|one| one.starts_with(stem) || one.ends_with(stem))
}
