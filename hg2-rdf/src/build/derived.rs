//! What the passes over the statements find out about their terms: roles, degrees and links.
//!
//! Subjects come in ascending order in one pass, and objects in another. So what is found is
//! spooled in the order of ids, and no array of all the terms has to fit in memory.

use std::io;

use crate::spill::{Scratch, Shelf, Sorter, Spool};
use crate::store::degrees::Tally;
use crate::store::links::LinksWriter;
use crate::store::{Known, Roles, TermId, Triple};

/// The roles that terms have by their text. Sorted terms change them only a few times.
#[derive(Default)]
pub(super) struct TextRoles(Vec<(TermId, Roles)>);

impl TextRoles {
    /// Takes the terms in order.
    pub(super) fn push(&mut self, id: TermId, text: &[u8]) {
        let roles = Roles::of_text(text);
        if self.0.last().is_none_or(|&(_, last)| last != roles) {
            self.0.push((id, roles));
        }
    }

    #[inline]
    fn of(&self, id: TermId) -> Roles {
        self.0.iter().rfind(|&&(start, _)| start <= id).map_or(Roles::empty(), |&(_, roles)| roles)
    }
}

/// What the statements say of the terms at one of their ends, which come in ascending order.
pub(super) struct End {
    /// For each term, its statements to other resources.
    pub(super) degrees: Tally,
    /// A byte for each term before `current`.
    roles: Spool,
    current: Roles,
    last: Option<Triple>,
}

impl End {
    pub(super) fn new(shelf: &Shelf) -> Self {
        Self {
            degrees: Tally::new(shelf),
            roles: shelf.spool(),
            current: Roles::empty(),
            last: None,
        }
    }

    /// Takes the next statement in the order of subjects.
    #[inline]
    pub(super) fn see_subject(
        &mut self,
        triple: Triple,
        known: &Known,
        text_roles: &TextRoles,
        links: &mut LinksWriter,
    ) -> io::Result<()> {
        let Triple { subject, predicate, object } = triple;
        if self.last.replace(triple) == Some(triple) {
            return Ok(());
        }
        self.mark(subject, known.roles_in(triple).0)?;
        let of_object = text_roles.of(object);
        if subject == object || of_object.is_literal() {
            return Ok(());
        }
        self.degrees.add(subject)?;
        let are_passable = !(text_roles.of(subject) | of_object).intersects(Roles::IMPASSABLE);
        if are_passable && !known.is_schema_predicate(predicate) {
            links.join(subject, object)?;
        }
        Ok(())
    }

    /// Takes the next statement in the order of objects.
    #[inline]
    pub(super) fn see_object(&mut self, triple: Triple, known: &Known) -> io::Result<()> {
        if self.last.replace(triple) == Some(triple) {
            return Ok(());
        }
        self.mark(triple.object, known.roles_in(triple).1)?;
        if triple.subject == triple.object { Ok(()) } else { self.degrees.add(triple.object) }
    }

    #[inline]
    fn mark(&mut self, id: TermId, roles: Roles) -> io::Result<()> {
        self.advance_to(id.0)?;
        self.current |= roles | Roles::HYPERNODE;
        Ok(())
    }

    #[inline]
    fn advance_to(&mut self, id: u32) -> io::Result<()> {
        while self.roles.len() < id.into() {
            self.roles.put(&[std::mem::take(&mut self.current).bits()])?;
        }
        Ok(())
    }
}

/// The other roles, which come in no order: of predicates, datatypes, graphs and the vocabulary.
pub(super) struct Marks(Sorter<u64>);

impl Marks {
    pub(super) fn new(scratch: &Scratch) -> Self {
        Self(Sorter::new(scratch))
    }

    pub(super) fn add(&mut self, id: TermId, roles: Roles) -> io::Result<()> {
        self.0.push(u64::from(id.0) << 8 | u64::from(roles.bits()))
    }

    /// All the roles of each term, a byte each.
    pub(super) fn with_the_rest(
        self,
        text_roles: &TextRoles,
        mut ends: [&mut End; 2],
        terms: u32,
        shelf: &Shelf,
    ) -> io::Result<Spool> {
        ends.iter_mut().try_for_each(|end| end.advance_to(terms))?;
        let [mut subjects, mut objects] = ends.each_ref().map(|end| end.roles.reader());
        let (mut all, mut marked) = (shelf.spool(), 0);
        let mut advance_to = |id: u64, marked: &mut u8| {
            while all.len() < id {
                let ([a], [b]) = subjects.record()?.zip(objects.record()?).unwrap_or_default();
                let more = Roles::from_bits_retain(a | b | std::mem::take(marked));
                all.put(&[text_roles.of(TermId(all.len() as u32)).with(more).bits()])?;
            }
            io::Result::Ok(())
        };
        self.0.drain(|mark| advance_to(mark >> 8, &mut marked).map(|()| marked |= mark as u8))?;
        advance_to(terms.into(), &mut marked)?;
        Ok(all)
    }
}
