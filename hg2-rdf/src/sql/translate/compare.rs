//! SPARQL's comparisons and its order.

use oxrdf::Term;

use super::operand::{ERROR, Known, Operand, both, case};
use crate::sql::database::Syntax;
use crate::sql::triples::layout::{self, Kind};
use crate::sql::triples::value::Family::{self, *};

const ORDERED_NUMBERS: &[Family] = &[Exact, Float, Double];
pub(super) const NUMBERS: &[Family] = &[Exact, Float, Double, NotANumber];
const INSTANTS: [[Family; 2]; 2] = [[LocalDateTime, ZonedDateTime], [LocalDate, ZonedDate]];

/// An instant without a zone may be in any, which is up to 14 hours from UTC.
const ZONE_SECONDS: i64 = 14 * 60 * 60;

type Arm = (Option<String>, String);

pub(super) struct Pair<'a> {
    pub(super) syntax: &'a dyn Syntax,
    pub(super) a: &'a Operand,
    pub(super) b: &'a Operand,
}

impl Pair<'_> {
    pub(super) fn same_term(&self) -> String {
        let Self { syntax, a, b } = *self;
        match (&a.known, &b.known) {
            (Known::Stored(a), Known::Stored(b)) => format!("({a} = {b})"),
            (Known::Constant(a, _), Known::Constant(b, _)) => (a == b).to_string().to_uppercase(),
            // No term has the id 0, so a constant that the database lacks is simply unequal.
            (Known::Stored(id), Known::Constant(term, _))
            | (Known::Constant(term, _), Known::Stored(id)) => {
                format!("({id} = COALESCE(({}), 0))", layout::find(syntax, term.as_ref()))
            }
            _ => {
                let parts =
                    [(&a.text, &b.text), (&a.datatype, &b.datatype), (&a.language, &b.language)];
                let part = |part: &str| syntax.by_code_point(&format!("COALESCE({part}, '')"));
                let equal = parts.map(|(a, b)| format!("{} = {}", part(a), part(b))).join(" AND ");
                let same = format!("{} = {} AND {equal}", a.kind, b.kind);
                case(self.errors().into_iter().chain([(Some("TRUE".into()), same)]))
            }
        }
    }

    /// Values of different known types are unequal. Of an unknown type nothing can be said.
    pub(super) fn equal(&self) -> String {
        let has_no_value = |operand: &Operand| {
            matches!(operand.known, Known::Iri | Known::Constant(_, None | Some(Tagged)))
        };
        if has_no_value(self.a) || has_no_value(self.b) {
            return self.same_term();
        }
        let typed = [&[Other, Plain, Boolean], NUMBERS, INSTANTS.as_flattened()].concat();
        let mut arms = Vec::from(self.errors());
        arms.extend(self.by_value("="));
        let unknown = self.are(&[Other], &typed).into_iter().chain(self.are(&typed, &[Other]));
        arms.extend(
            unknown.map(|unknown| (Some(unknown), case([(Some(self.same_term()), "TRUE".into())]))),
        );
        arms.push((Some("TRUE".into()), self.same_term()));
        case(arms)
    }

    /// `operator` is `<` or `<=`.
    pub(super) fn less(&self, operator: &str) -> String {
        let mut arms = self.by_value(operator);
        for [local, zoned] in INSTANTS {
            let apart = |seconds: i64| self.sort_key(self.a, seconds);
            let (earliest, latest) = (apart(-ZONE_SECONDS), apart(ZONE_SECONDS));
            let other = self.sort_key(self.b, 0);
            let certain = case([
                (Some(format!("{latest} < {other}")), "TRUE".into()),
                (Some(format!("{earliest} > {other}")), "FALSE".into()),
            ]);
            arms.push((self.are(&[local, zoned], &[local, zoned]), certain));
        }
        case(arms)
    }

    /// The cases in which the two have values that compare.
    fn by_value(&self, operator: &str) -> Vec<Arm> {
        let Self { syntax, a, b } = *self;
        let compare = |a: &str, b: &str| format!("{a} {operator} {b}");
        let texts = compare(&syntax.by_code_point(&a.text), &syntax.by_code_point(&b.text));
        let keys = compare(&self.sort_key(a, 0), &self.sort_key(b, 0));
        let mut arms = vec![(self.are(&[Plain], &[Plain]), texts)];
        for &family in [Exact, Boolean].iter().chain(INSTANTS.as_flattened()) {
            arms.push((self.are(&[family], &[family]), keys.clone()));
        }
        // Numbers of two types meet in the wider one.
        arms.push((self.are(&[Exact, Float], &[Exact, Float]), compare(&a.as_float, &b.as_float)));
        arms.push((self.are(ORDERED_NUMBERS, ORDERED_NUMBERS), compare(&a.major, &b.major)));
        arms.push((self.are(NUMBERS, NUMBERS), "FALSE".into()));
        arms
    }

    fn sort_key(&self, operand: &Operand, shift: i64) -> String {
        let shift = if shift == 0 { "".into() } else { format!(" + {shift}") };
        format!("({}{shift}, {})", operand.major, self.syntax.by_code_point(&operand.minor))
    }

    fn are(&self, a: &[Family], b: &[Family]) -> Option<String> {
        both(self.a.is(a), self.b.is(b))
    }

    fn errors(&self) -> [Arm; 2] {
        [self.a, self.b].map(|operand| (operand.is_error(), ERROR.into()))
    }
}

/// The effective boolean value.
pub(super) fn truth(syntax: &dyn Syntax, operand: &Operand) -> String {
    let (minor, text) = (&operand.minor, syntax.by_code_point(&operand.text));
    case([
        (operand.is(&[Plain]), format!("{text} <> ''")),
        // A decimal can be too small for a double, and yet not zero.
        (operand.is(&[Exact]), format!("{minor} <> 'p10'")),
        (operand.is(&[Float, Double, Boolean]), format!("{} <> 0", operand.major)),
        (operand.is(&[NotANumber]), "FALSE".into()),
    ])
}

/// What to sort by. None of it is NULL, which each database sorts in its own way.
pub(super) fn order(syntax: &dyn Syntax, operand: &Operand) -> Vec<String> {
    let (kind, text) = (&operand.kind, &operand.text);
    if let Known::Constant(..) = operand.known {
        return Vec::new();
    }
    let groups = [ORDERED_NUMBERS, &[Boolean], &INSTANTS[0], &INSTANTS[1]];
    let resources = [Kind::BlankNode, Kind::Iri].map(|is| Some(format!("{kind} = {}", is as u8)));
    let last = [Kind::Literal, Kind::Triple].map(|is| Some(format!("{kind} = {}", is as u8)));
    let tests = resources.into_iter().chain(groups.map(|group| operand.is(group))).chain(last);
    let arms = tests.flatten().zip(1..).map(|(test, rank)| format!(" WHEN {test} THEN {rank}"));
    let mut keys = vec![format!("CASE{} ELSE 0 END", arms.collect::<String>())];
    if let Known::Stored(_) = operand.known {
        keys.push(format!("COALESCE({}, 0)", operand.major));
    }
    keys.push(syntax.by_code_point(&format!("COALESCE({}, {text}, '')", operand.minor)));
    keys
}

/// A constant that SPARQL 1.1 does not order, though an engine may.
pub(super) fn unordered(operand: &Operand) -> Option<&Term> {
    match &operand.known {
        Known::Constant(term, Some(Other | Tagged)) => Some(term),
        _ => None,
    }
}
