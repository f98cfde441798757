//! Keeps other sites' pages from reading or writing the server through a visitor's browser.

use std::net::IpAddr;
use std::sync::Arc;

use axum::extract::{Request, State};
use axum::http::uri::Authority;
use axum::http::{HeaderMap, HeaderValue, Method, StatusCode, Uri, header};
use axum::middleware::Next;
use axum::response::{IntoResponse, Response};

use super::problem::Problem;
use crate::args::heading;

const POLICY: &str = "default-src 'none'; script-src 'self'; style-src 'self'; img-src 'self'; \
    connect-src 'self'; base-uri 'none'; form-action 'none'; frame-ancestors 'none'";

const ON_EVERY_RESPONSE: [(&str, &str); 4] = [
    ("x-content-type-options", "nosniff"),
    ("cross-origin-resource-policy", "same-origin"),
    ("referrer-policy", "no-referrer"),
    ("cache-control", "no-cache"),
];

const ON_PREFLIGHT: [(&str, &str); 3] = [
    ("access-control-allow-methods", "GET, POST"),
    ("access-control-allow-headers", "authorization, content-type"),
    ("access-control-max-age", "600"),
];

// Who may talk to the server, beyond its own page and programs that are not browsers.
#[derive(clap::Args)]
#[command(next_help_heading = heading::ACCESS)]
pub(crate) struct Guard {
    /// Answer to this host name too, besides localhost and IP addresses; may be repeated
    #[arg(long, value_name = "HOST")]
    allow_host: Vec<String>,
    /// Let in pages of this origin, such as https://example.org, or * for any; may be repeated
    #[arg(long, value_name = "ORIGIN", value_parser = origin)]
    cors: Vec<String>,
}

/// An origin as a browser sends it.
fn origin(text: &str) -> Result<String, &'static str> {
    let text = text.trim_end_matches('/').to_ascii_lowercase();
    let parts = text.parse::<Uri>().ok().filter(|uri| uri.path() == "/" && uri.query().is_none());
    match parts.as_ref().and_then(Uri::scheme_str) {
        Some("http") => Ok(text.strip_suffix(":80").unwrap_or(&text).to_owned()),
        Some("https") => Ok(text.strip_suffix(":443").unwrap_or(&text).to_owned()),
        _ if text == "*" => Ok(text),
        _ => Err("an origin is a scheme and a host, such as https://example.org"),
    }
}

impl Guard {
    /// Lets the request in or not. If it comes from another site's page, gives that origin.
    fn admit(&self, request: &Request) -> Result<Option<HeaderValue>, Problem> {
        let headers = request.headers();
        let host = self.host(headers)?;
        let Some(origin) = headers.get(header::ORIGIN) else {
            // An image or a script tag sends no Origin. It cannot read the answer, but can time it.
            let foreign = matches!(text(headers, "sec-fetch-site"), "cross-site" | "same-site");
            let followed_link = text(headers, "sec-fetch-dest") == "document";
            return match foreign && !followed_link {
                true => Err(Problem::forbidden("another site's page may not embed this server")),
                false => Ok(None),
            };
        };
        let site = origin.to_str().unwrap_or_default();
        if site.split_once("://").is_some_and(|(_, own)| own.eq_ignore_ascii_case(host)) {
            Ok(None)
        } else if self.cors.iter().any(|allowed| allowed == "*" || allowed == site) {
            Ok(Some(origin.clone()))
        } else {
            Err(Problem::forbidden(format!("pages of {site} may not use this server; see --cors")))
        }
    }

    /// The Host header, unless it is a name that a stranger's DNS could point at this machine.
    fn host<'a>(&self, headers: &'a HeaderMap) -> Result<&'a str, Problem> {
        let host = text(headers, "host");
        let single = headers.get_all(header::HOST).iter().count() == 1 && !host.contains('@');
        let Some(authority) = host.parse::<Authority>().ok().filter(|_| single) else {
            return Err(Problem::bad_request("a request needs one valid Host header"));
        };
        let name = authority.host();
        let mut names = self.allow_host.iter().map(String::as_str).chain(["localhost"]);
        let is_address = name.trim_matches(['[', ']']).parse::<IpAddr>().is_ok();
        if is_address || names.any(|known| known.eq_ignore_ascii_case(name)) {
            return Ok(host);
        }
        Err(Problem::forbidden(format!("this server does not answer to {name}; see --allow-host")))
    }
}

/// A header's value, or nothing if it is absent or not text.
pub(super) fn text<'a>(headers: &'a HeaderMap, name: &str) -> &'a str {
    headers.get(name).and_then(|value| value.to_str().ok()).unwrap_or_default()
}

/// The middleware around every route.
pub(super) async fn check(
    State(guard): State<Arc<Guard>>,
    request: Request,
    next: Next,
) -> Response {
    let (mut response, guest) = match guard.admit(&request) {
        Err(problem) => (problem.into_response(), None),
        Ok(guest @ Some(_)) if request.method() == Method::OPTIONS => {
            ((StatusCode::NO_CONTENT, ON_PREFLIGHT).into_response(), guest)
        }
        Ok(guest) => (next.run(request).await, guest),
    };
    let headers = response.headers_mut();
    headers.entry(header::CONTENT_SECURITY_POLICY).or_insert(HeaderValue::from_static(POLICY));
    headers.append(header::VARY, HeaderValue::from_static("origin"));
    for (name, value) in ON_EVERY_RESPONSE {
        headers.insert(name, HeaderValue::from_static(value));
    }
    if let Some(guest) = guest {
        headers.insert(header::ACCESS_CONTROL_ALLOW_ORIGIN, guest);
    }
    response
}
