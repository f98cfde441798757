//! Reads inputs into batches.

use std::collections::HashMap;
use std::{io, mem};

use oxrdf::{BlankNode, GraphNameRef, QuadRef, Term, TermRef, Triple};
use oxrdfio::RdfParser;

use super::source::Source;
use super::{Fault, Format, Input, Place, ReadError, ReadOptions, Report, Warning, expand};
use crate::batch::Batch;

/// Reads every input, and hands its statements to `sink` in batches of about `batch_bytes`.
pub(crate) fn read(
    inputs: Vec<Input>,
    options: &ReadOptions,
    batch_bytes: usize,
    progress: &(dyn Fn(u64, Option<u64>) + Sync),
    sink: &(dyn Fn(Batch) -> io::Result<()> + Sync),
) -> Result<Report, ReadError> {
    let (mut report, mut batch) = (Report::default(), Batch::new());
    progress(0, None);
    let inputs = expand(inputs)?;
    let several = inputs.len() > 1;
    for (number, mut input) in inputs.into_iter().enumerate() {
        let scope = if several { format!("f{}_", number + 1) } else { String::new() };
        let (mut anonymous, mut empty) = (HashMap::new(), true);
        let mut emit = |quad: QuadRef<'_>| {
            let mut id = |term: TermRef<'_>| {
                batch.intern(scoped(term, &scope, &mut anonymous).to_string().as_bytes())
            };
            let [s, p, o] = [quad.subject.into(), quad.predicate.into(), quad.object].map(&mut id);
            let graph = match quad.graph_name {
                GraphNameRef::NamedNode(node) => id(node.into()),
                GraphNameRef::BlankNode(node) => id(node.into()),
                GraphNameRef::DefaultGraph => Batch::DEFAULT_GRAPH,
            };
            batch.push([s, p, o, graph]);
            empty = false;
            if batch.bytes() >= batch_bytes.min(Batch::MAX_BYTES) {
                sink(mem::replace(&mut batch, Batch::new())).map_err(ReadError::Sink)?;
            }
            Ok(())
        };
        let name = input.name.clone();
        if let Source::Producer(produce) = input.source {
            produce(&mut emit)
                .map_err(|cause| ReadError::Producer { input: name.clone(), cause })?;
        } else {
            let format = options.format.or(Format::from_path(&name)).unwrap_or(Format::TriG);
            let mut parser = RdfParser::from_format(format.to_oxrdfio())
                .with_base_iri(options.base.as_deref().unwrap_or("file:///"))
                .map_err(|e| ReadError::Option { flag: "--base", problem: e.to_string() })?
                .for_reader(input.open()?.into_bytes());
            for quad in parser.by_ref() {
                let quad = quad.map_err(|error| match error {
                    oxrdfio::RdfParseError::Io(cause) => ReadError::io(&name, cause),
                    oxrdfio::RdfParseError::Syntax(error) => ReadError::Invalid {
                        input: name.clone(),
                        place: error.location().map(|at| Place {
                            line: at.start.line + 1,
                            column: at.start.column + 1,
                        }),
                        fault: Fault::Syntax(error.to_string()),
                    },
                })?;
                emit(quad.as_ref())?;
            }
            report.prefixes.extend(parser.prefixes().map(|(p, iri)| (p.into(), iri.into())));
        }
        if empty {
            report.warnings.push(Warning { input: name });
        }
    }
    report.prefixes.sort();
    if !batch.statements().is_empty() {
        sink(batch).map_err(ReadError::Sink)?;
    }
    Ok(report)
}

fn scoped(term: TermRef<'_>, scope: &str, anonymous: &mut HashMap<u128, usize>) -> Term {
    match term {
        TermRef::BlankNode(node) => {
            let next = anonymous.len() + 1;
            let label = match node.unique_id().filter(|id| id >> 96 != 0) {
                Some(id) => format!("anon{}", anonymous.entry(id).or_insert(next)),
                None => node.as_str().replacen("anon", "anon_", 1),
            };
            BlankNode::new_unchecked(format!("{scope}{label}")).into()
        }
        TermRef::Triple(triple) => {
            let subject = match scoped(triple.subject.as_ref().into(), scope, anonymous) {
                Term::BlankNode(node) => node.into(),
                _ => triple.subject.clone(),
            };
            let object = scoped(triple.object.as_ref(), scope, anonymous);
            Triple { subject, predicate: triple.predicate.clone(), object }.into()
        }
        _ => term.into_owned(),
    }
}
