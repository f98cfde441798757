//! The one place that decides between repairing a term and refusing it.

use std::path::Path;

use oxiri::{Iri, IriParseError, IriRef};

use super::iri::{after_scheme, encode_illegal};
use super::literal::{TAGGED_TYPES, is_tag, repair_tag};
use super::{file_iri, is_valid_iri};
use crate::input::place::clip;
use crate::input::report::Remark;
use crate::input::{Fault, limits};
use crate::term::vocabulary::XSD_STRING;

pub(in crate::input) struct Speller {
    strict: bool,
    base: Option<Iri<String>>,
    /// Whether the format allows relative IRIs, and the input has a base for them.
    expects_relative: bool,
    /// The repairs made since the parser, which knows the place, last took them.
    pub(in crate::input) repairs: Vec<Remark>,
}

impl Speller {
    pub(in crate::input) fn new(strict: bool, base: Option<Iri<String>>, relative: bool) -> Self {
        Self { strict, expects_relative: relative && base.is_some(), base, repairs: Vec::new() }
    }

    /// Records a repair, or refuses it if reading is strict.
    pub(in crate::input) fn repair(
        &mut self,
        remark: Remark,
        problem: impl FnOnce() -> String,
    ) -> Result<(), Fault> {
        if self.strict {
            return Err(Fault::Syntax(format!("{} (--strict forbids the repair)", problem())));
        }
        self.repairs.push(remark);
        Ok(())
    }

    /// `iri` comes from [`push_iri`](Self::push_iri), less its brackets.
    pub(in crate::input) fn set_base(&mut self, iri: &str) {
        self.base = Some(Iri::parse_unchecked(iri.to_owned()));
        self.expects_relative = true;
    }

    /// Appends `<iri>`, absolute and valid.
    #[inline]
    pub(in crate::input) fn push_iri(&mut self, iri: &str, out: &mut String) -> Result<(), Fault> {
        out.push('<');
        if is_valid_iri(iri.as_bytes()) {
            out.push_str(iri);
        } else {
            out.push_str(&self.make_valid(iri)?);
        }
        out.push('>');
        limits::TERM.check(out.len())
    }

    fn make_valid(&mut self, written: &str) -> Result<String, Fault> {
        let invalid = |error: IriParseError| {
            format!("<{}> is not a valid IRI: {}", clip(written), clip(&error.to_string()))
        };
        let iri = match IriRef::parse(written) {
            Ok(_) => written.to_owned(),
            Err(error) => {
                self.repair(Remark::IllegalIri, || invalid(error))?;
                encode_illegal(written)
            }
        };
        let absolute = if after_scheme(iri.as_bytes()).is_some() {
            Iri::parse(iri)
        } else {
            let relative = || format!("the IRI <{}> is relative", clip(written));
            if !self.expects_relative {
                self.repair(Remark::RelativeIri, relative)?;
            }
            // A stream has no place of its own, so it is taken to be in the current folder.
            self.base = self.base.take().or_else(|| file_iri(Path::new(".")));
            let no_base = || Fault::Syntax(format!("{}: pass --base", relative()));
            self.base.as_ref().ok_or_else(no_base)?.resolve(&iri)
        };
        absolute.map(Iri::into_inner).map_err(|error| Fault::Syntax(invalid(error)))
    }

    /// Appends `@tag`, well-formed and in lower case.
    pub(in crate::input) fn push_tag(&mut self, tag: &str, out: &mut String) -> Result<(), Fault> {
        let start = out.len();
        out.push('@');
        if is_tag(tag) {
            out.push_str(tag);
        } else {
            self.repair(Remark::LanguageTag, || format!("{} is not a language tag", clip(tag)))?;
            out.push_str(&repair_tag(tag));
        }
        out[start..].make_ascii_lowercase();
        Ok(())
    }

    /// Drops the `^^<datatype>` that `out` has from `start` on, if it makes a plain string.
    pub(in crate::input) fn settle_datatype(
        &mut self,
        start: usize,
        out: &mut String,
    ) -> Result<(), Fault> {
        let datatype = &out[start + 2..];
        let lacks_tag = TAGGED_TYPES.contains(&datatype);
        if lacks_tag {
            self.repair(Remark::MissingTag, || "this datatype needs a language tag".into())?;
        }
        if lacks_tag || datatype == XSD_STRING {
            out.truncate(start);
        }
        Ok(())
    }
}
