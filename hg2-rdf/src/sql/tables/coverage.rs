//! Which statements the restored tables account for. All others need a table of their own.

use foldhash::{HashMap, HashSet};
use oxrdf::vocab::rdfs;
use oxrdf::{Literal, Term};

use crate::sql::report::{Tally, WarningKind};
use crate::sql::vocabulary::DESCRIBING;
use crate::store::{Store, TermId, Triple};
use crate::term::xsd::Numeral;
use crate::term::{Text, plain_text};

#[derive(Default)]
pub(super) struct Coverage {
    /// The classes, properties, shapes and lists that describe the tables.
    pub(super) definitions: HashSet<TermId>,
    /// The position of each row's table.
    pub(super) rows: HashMap<TermId, usize>,
    pub(super) tables: Vec<Covered>,
}

/// What an import says of each row of one table.
pub(super) struct Covered {
    pub(super) name: String,
    pub(super) class: TermId,
    /// The property of each column.
    pub(super) columns: Vec<TermId>,
    /// The positions of the columns that make a label.
    pub(super) label: Vec<usize>,
    pub(super) links: Vec<Link>,
}

/// A foreign key.
pub(super) struct Link {
    pub(super) property: TermId,
    /// The positions of its columns.
    pub(super) ours: Vec<usize>,
    /// The properties of those that it refers to.
    pub(super) theirs: Vec<TermId>,
}

impl Coverage {
    /// A link or a label only repeats its row's columns, unless one of them has since been changed.
    pub(super) fn covers(&self, store: &Store, triple: Triple, tally: &mut Tally) -> bool {
        let Triple { subject, predicate, object } = triple;
        if self.definitions.contains(&subject) {
            let text = store.text(predicate);
            return DESCRIBING.iter().any(|it| Text::of(&text).iri() == Some(it.as_str()));
        }
        let Some(table) = self.rows.get(&subject).map(|&at| &self.tables[at]) else { return false };
        if table.columns.contains(&predicate)
            || (predicate, object) == (store.known().rdf_type, table.class)
        {
            return true;
        }
        let mut links = table.links.iter().filter(|link| link.property == predicate).peekable();
        let agrees = if links.peek().is_some() {
            links.any(|link| table.refers(store, link, subject, object))
        } else if !table.label.is_empty() && store.text(predicate) == rdfs::LABEL.to_string() {
            Text::of(&store.text(object)).to_term() == table.label_of(store, subject)
        } else {
            return false;
        };
        if !agrees {
            tally.add(WarningKind::Unmatched, &table.name, &plain(store, object));
        }
        agrees
    }
}

impl Covered {
    /// A database may match keys whatever their case, their padding or a number's spelling.
    fn refers(&self, store: &Store, link: &Link, row: TermId, target: TermId) -> bool {
        let key = |row, property| {
            let text = plain(store, store.objects(row, property).next()?);
            let text = text.trim();
            Some(Numeral::parse(text).map_or_else(|| text.to_lowercase(), |it| it.to_string()))
        };
        link.ours.iter().zip(&link.theirs).all(|(&ours, &theirs)| {
            key(row, self.columns[ours]).is_some_and(|it| Some(it) == key(target, theirs))
        })
    }

    fn label_of(&self, store: &Store, row: TermId) -> Term {
        let values = self.label.iter().flat_map(|&at| store.objects(row, self.columns[at]));
        let texts = values.filter(|&value| store.text(value).ends_with('"'));
        let words: Vec<_> = texts.map(|value| plain(store, value).trim().to_owned()).collect();
        Literal::from(words.join(" ").trim()).into()
    }
}

fn plain(store: &Store, term: TermId) -> String {
    plain_text(&Text::of(&store.text(term)).to_term())
}
