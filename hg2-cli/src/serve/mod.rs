//! The server: the explorer's [`page`], the [`api`] behind it, and a [`sparql`] endpoint.
//!
//! A request comes in by [`listen`], passes the [`guard`], and is answered on one of the threads
//! of [`work`], which holds it to its limits.

mod api;
mod data;
mod form;
mod guard;
mod listen;
mod negotiate;
mod page;
mod problem;
mod sparql;
mod stall;
mod update;
mod work;

use std::io;
use std::net::TcpListener;
use std::sync::Arc;

use axum::http::{Method, StatusCode, Uri, header};
use axum::routing::get;
use axum::{Router, middleware};
use hg2_rdf::sparql::SparqlOptions;

pub(crate) use self::data::Data;
pub(crate) use self::guard::Guard;
use self::problem::Problem;
pub(crate) use self::update::Updates;
pub(crate) use self::work::Limits;
use self::work::Workers;

/// As much as a main thread has, on which the command line answers the same questions.
const STACK: usize = 8 << 20;

pub(crate) struct Server {
    data: Data,
    workers: Workers,
    /// What every query and update starts from.
    sparql: SparqlOptions,
    updates: Option<Updates>,
}

impl Server {
    pub(crate) fn new(
        data: Data,
        limits: Limits,
        sparql: SparqlOptions,
        updates: Option<Updates>,
    ) -> Self {
        Self { data, workers: Workers::new(limits), sparql, updates }
    }

    /// Serves until Ctrl-C. `ready` is called once that would end it cleanly.
    pub(crate) fn run(
        self,
        listener: TcpListener,
        guard: Guard,
        ready: impl FnOnce() -> io::Result<()>,
    ) -> io::Result<()> {
        let runtime = tokio::runtime::Builder::new_multi_thread()
            .worker_threads(rayon::current_num_threads())
            // Each thread keeps a searcher's memory, so there are no more than can be at work.
            .max_blocking_threads(self.workers.limits.max_concurrent.get().into())
            .thread_stack_size(STACK)
            .enable_all()
            .build()?;
        let server = Arc::new(self);
        // The first name that is typed should not wait for the completer to be built.
        if let Ok(served) = server.data.current() {
            std::thread::Builder::new().spawn(move || served.completer().is_ok())?;
        }
        let outcome = runtime.block_on(async {
            listener.set_nonblocking(true)?;
            let listener = tokio::net::TcpListener::from_std(listener)?;
            let interrupted = listen::interrupted()?;
            ready()?;
            let stop = async {
                interrupted.await;
                server.workers.close();
            };
            listen::serve(listener, routes(Arc::clone(&server), guard), stop).await;
            Ok(())
        });
        runtime.shutdown_background();
        outcome
    }
}

fn routes(server: Arc<Server>, guard: Guard) -> Router {
    let healthy = ([(header::CONTENT_TYPE, "application/json")], "{\"status\":\"ok\"}\n");
    let unknown = async |uri: Uri| {
        let message = format!("there is nothing at {}; see /openapi.json", uri.path());
        Problem::new(StatusCode::NOT_FOUND, message)
    };
    let wrong_method = async |method: Method, uri: Uri| {
        let message = format!("{} does not take {method}", uri.path());
        Problem::new(StatusCode::METHOD_NOT_ALLOWED, message)
    };
    Router::new()
        .merge(page::routes())
        .merge(api::routes())
        .route("/sparql", get(sparql::respond).post(sparql::respond))
        .route("/sparql/", get(sparql::respond).post(sparql::respond))
        .route("/health", get(move || async move { healthy }))
        .fallback(unknown)
        .method_not_allowed_fallback(wrong_method)
        .layer(middleware::from_fn_with_state(Arc::new(guard), guard::check))
        .with_state(server)
}
