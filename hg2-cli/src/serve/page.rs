//! The explorer's files, which are part of the binary.

use axum::Router;
use axum::http::header;
use axum::routing::get;

macro_rules! files {
    ($($name:literal),* $(,)?) => {
        [$((concat!("/page/", $name), include_str!(concat!("page/", $name)))),*]
    };
}

pub(super) fn routes<S: Clone + Send + Sync + 'static>() -> Router<S> {
    let files = files![
        "address.js",
        "api.js",
        "base.css",
        "box.js",
        "details.js",
        "dom.js",
        "explore.css",
        "explore.js",
        "icon.svg",
        "main.js",
        "picture.js",
        "question.js",
        "schema.js",
        "sparql.js",
        "steps.js",
        "tabs.css",
        "terms.js",
        "viewport.js",
        "welcome.js",
    ];
    let all = files.into_iter().chain([("/", include_str!("page/index.html"))]);
    all.fold(Router::new(), |routes, (path, text)| {
        let response = ([(header::CONTENT_TYPE, media_type(path))], text);
        routes.route(path, get(move || async move { response }))
    })
}

fn media_type(path: &str) -> &'static str {
    match path.rsplit_once('.').map(|(_, extension)| extension) {
        Some("js") => "text/javascript; charset=utf-8",
        Some("css") => "text/css; charset=utf-8",
        Some("svg") => "image/svg+xml",
        _ => "text/html; charset=utf-8",
    }
}
