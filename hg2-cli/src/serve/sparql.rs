//! `/sparql`: the SPARQL 1.1 Protocol.

use std::sync::Arc;

use axum::body::{Body, Bytes};
use axum::extract::{Request, State};
use axum::http::request::Parts;
use axum::http::{Method, StatusCode, header};
use axum::response::{IntoResponse, Response};
use hg2_rdf::input::Format;
use hg2_rdf::sparql::{Form as Gives, ResultFormat, SparqlError, SparqlOptions};
use http_body_util::{BodyExt, LengthLimitError, Limited};
use indicatif::HumanBytes;

use super::form::Form;
use super::guard::text;
use super::problem::Problem;
use super::{Server, listen, negotiate};

/// What each kind of result can be sent as, the default first.
const SOLUTIONS: &[(&str, ResultFormat)] = &[
    ("application/sparql-results+json", ResultFormat::Json),
    ("application/sparql-results+xml", ResultFormat::Xml),
    ("application/json", ResultFormat::Json),
    ("application/xml", ResultFormat::Xml),
    ("text/csv", ResultFormat::Csv),
    ("text/tab-separated-values", ResultFormat::Tsv),
];
const RDF_XML: (&str, ResultFormat) = ("application/rdf+xml", ResultFormat::Rdf(Format::RdfXml));
const GRAPHS: &[(&str, ResultFormat)] = &[
    ("text/turtle", ResultFormat::Rdf(Format::Turtle)),
    ("application/n-triples", ResultFormat::Rdf(Format::NTriples)),
    RDF_XML,
    ("application/ld+json", ResultFormat::Rdf(Format::JsonLd)),
    ("application/json", ResultFormat::Rdf(Format::JsonLd)),
    ("application/n-quads", ResultFormat::Rdf(Format::NQuads)),
    ("application/trig", ResultFormat::Rdf(Format::TriG)),
    ("text/n3", ResultFormat::Rdf(Format::Turtle)),
    ("text/plain", ResultFormat::Rdf(Format::NTriples)),
];

pub(super) async fn respond(
    State(server): State<Arc<Server>>,
    request: Request,
) -> Result<Response, Problem> {
    let (head, body) = request.into_parts();
    let limits = server.workers.limits;
    let mut form = parameters(&head, body, limits.max_request).await?;
    let base = format!("http://{}/sparql", text(&head.headers, "host"));
    let options = server.sparql.clone().base(base).memory(limits.max_query_memory);
    match (form.take("query")?, form.take("update")?) {
        (Some(query), None) => {
            let options = dataset(options, &mut form, ["default-graph-uri", "named-graph-uri"]);
            let accept = head.headers.get_all(header::ACCEPT).iter().flat_map(|it| it.to_str());
            answer(server, query, options, accept.collect::<Vec<_>>().join(",")).await
        }
        (None, Some(update)) if head.method == Method::POST => {
            let options = dataset(options, &mut form, ["using-graph-uri", "using-named-graph-uri"]);
            server.update(&head.headers, update, options).await?;
            Ok(StatusCode::NO_CONTENT.into_response())
        }
        (None, Some(_)) => Err(Problem::bad_request("an update must be sent by POST")),
        _ => Err(Problem::bad_request("give either a `query` or an `update`")),
    }
}

/// The parameters of the address and of the body. A body that is SPARQL counts as one.
async fn parameters(head: &Parts, body: Body, most: u64) -> Result<Form, Problem> {
    let mut form = Form::of(&head.uri)?;
    if head.method != Method::POST {
        return Ok(form);
    }
    let unsupported = |message| Problem::new(StatusCode::UNSUPPORTED_MEDIA_TYPE, message);
    let content_type = text(&head.headers, "content-type").to_ascii_lowercase();
    let mut parts = content_type.split(';').map(str::trim);
    let name = match parts.next() {
        Some("application/sparql-query") => Some("query"),
        Some("application/sparql-update") => Some("update"),
        Some("application/x-www-form-urlencoded") => None,
        _ => {
            return Err(unsupported(
                "the Content-Type must be application/sparql-query, application/sparql-update \
                 or application/x-www-form-urlencoded",
            ));
        }
    };
    let charset = parts.find_map(|part| part.strip_prefix("charset="));
    if charset.is_some_and(|name| !matches!(name.trim_matches('"'), "utf-8" | "utf8")) {
        return Err(unsupported("the body must be UTF-8"));
    }
    let body = read(body, most).await?;
    match name {
        Some(name) => form.add(name, body.into())?,
        None => form.read(&body)?,
    }
    Ok(form)
}

async fn read(body: Body, most: u64) -> Result<Bytes, Problem> {
    let whole = Limited::new(body, most.try_into().unwrap_or(usize::MAX)).collect();
    match tokio::time::timeout(listen::PATIENCE, whole).await {
        Ok(Ok(body)) => Ok(body.to_bytes()),
        Ok(Err(error)) if error.is::<LengthLimitError>() => {
            let message = format!("the request is over {}; see --max-request", HumanBytes(most));
            Err(Problem::limit(StatusCode::PAYLOAD_TOO_LARGE, message))
        }
        Ok(Err(error)) => Err(Problem::bad_request(error)),
        Err(_) => Err(Problem::limit(StatusCode::REQUEST_TIMEOUT, "the body came too slowly")),
    }
}

fn dataset(options: SparqlOptions, form: &mut Form, [default, named]: [&str; 2]) -> SparqlOptions {
    // Query forms send the field even when it is left empty, and rdflib names its default graph.
    let names_a_graph = |iri: &String| !matches!(iri.as_str(), "" | "urn:x-rdflib:default");
    let mut given = |name| form.take_all(name).into_iter().filter(names_a_graph);
    let options = given(default).fold(options, SparqlOptions::default_graph);
    given(named).fold(options, SparqlOptions::named_graph)
}

async fn answer(
    server: Arc<Server>,
    query: String,
    options: SparqlOptions,
    accept: String,
) -> Result<Response, Problem> {
    let shared = Arc::clone(&server);
    let work = server.workers.run(move |allowance| {
        let (served, options) = (shared.data.current()?, allowance.bound_sparql(options));
        let query = served.source.query(&query, &options)?;
        let offers = if query.form() == Gives::Graph { GRAPHS } else { SOLUTIONS };
        // rdflib asks for a table whatever the query, and reads RDF/XML if that is what comes.
        let instead = || negotiate::choose(&accept, SOLUTIONS).map(|_| &RDF_XML);
        let Some(&(media_type, format)) = negotiate::choose(&accept, offers).or_else(instead)
        else {
            let offered: Vec<&str> = offers.iter().map(|offer| offer.0).collect();
            let message = format!("this result can be sent as {}", offered.join(", "));
            return Err(Problem::new(StatusCode::NOT_ACCEPTABLE, message));
        };
        let body = allowance.result(|out| Ok(query.write(format, out).map(drop)?))?;
        let charset = if media_type.starts_with("text/") { "; charset=utf-8" } else { "" };
        let content_type = (header::CONTENT_TYPE, format!("{media_type}{charset}"));
        Ok(([content_type], [(header::VARY, "accept")], body).into_response())
    });
    work.await
}

impl From<SparqlError> for Problem {
    fn from(error: SparqlError) -> Self {
        match error {
            SparqlError::Ask(error) => error.into(),
            SparqlError::Update(error) => error.into(),
            SparqlError::Stopped(_) => Self::limit(StatusCode::SERVICE_UNAVAILABLE, error),
            SparqlError::NotXml(_) | SparqlError::Export(_) | SparqlError::NotAGraph(_) => {
                Self::new(StatusCode::NOT_ACCEPTABLE, error)
            }
            SparqlError::Io(_) => Self::internal(error),
            _ => Self::bad_request(error),
        }
    }
}
