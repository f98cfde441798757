//! Connections: accepting them, bounding them, and closing them at the end.

use std::io;
use std::pin::pin;
use std::sync::Arc;
use std::time::Duration;

use axum::Router;
use hyper::server::conn::http1;
use hyper_util::rt::{TokioIo, TokioTimer};
use hyper_util::server::graceful::GracefulShutdown;
use hyper_util::service::TowerToHyperService;
use tokio::net::{TcpListener, TcpStream};
use tokio::sync::{OwnedSemaphorePermit, Semaphore};

use super::stall::Impatient;

/// Under the usual limit of 1,024 open files. Further clients wait in the system's queue.
const MOST_CONNECTIONS: usize = 900;
/// How long a client may take to send its headers or its body, or go without reading.
pub(super) const PATIENCE: Duration = Duration::from_secs(20);
const LARGEST_HEAD: usize = 128 << 10;
/// How long the last answers get to reach their clients.
const FAREWELL: Duration = Duration::from_secs(5);

/// Serves `routes` until `stop` is ready, then lets the requests in progress finish.
pub(super) async fn serve(listener: TcpListener, routes: Router, stop: impl Future<Output = ()>) {
    let mut http = http1::Builder::new();
    http.timer(TokioTimer::new()).header_read_timeout(PATIENCE).max_buf_size(LARGEST_HEAD);
    let places = Arc::new(Semaphore::new(MOST_CONNECTIONS));
    let open = GracefulShutdown::new();
    let mut stop = pin!(stop);
    loop {
        let accepted = tokio::select! {
            accepted = accept(&listener, &places) => accepted,
            () = &mut stop => break,
        };
        let Ok((stream, place)) = accepted else {
            // Out of file descriptors, or the client gave up: neither ends the server.
            tokio::time::sleep(Duration::from_millis(50)).await;
            continue;
        };
        let stream = TokioIo::new(Impatient::new(stream, PATIENCE));
        let service = TowerToHyperService::new(routes.clone());
        let connection = open.watch(http.serve_connection(stream, service));
        tokio::spawn(async move { (connection.await, place) });
    }
    drop(listener);
    // A client that does not take its answer in time is cut off.
    let _ = tokio::time::timeout(FAREWELL, open.shutdown()).await;
}

async fn accept(
    listener: &TcpListener,
    places: &Arc<Semaphore>,
) -> io::Result<(TcpStream, OwnedSemaphorePermit)> {
    let place = Arc::clone(places).acquire_owned().await.map_err(io::Error::other)?;
    let (stream, _) = listener.accept().await?;
    stream.set_nodelay(true)?;
    Ok((stream, place))
}

/// Takes over Ctrl-C and the signal with which service managers stop a process, and gives a future
/// that is ready when one of them arrives.
#[cfg(unix)]
pub(super) fn interrupted() -> io::Result<impl Future<Output = ()>> {
    use tokio::signal::unix::{SignalKind, signal};
    let mut interrupt = signal(SignalKind::interrupt())?;
    let mut terminate = signal(SignalKind::terminate())?;
    Ok(async move {
        tokio::select! {
            _ = interrupt.recv() => {}
            _ = terminate.recv() => {}
        }
    })
}

/// Takes over Ctrl-C, and gives a future that is ready when it is pressed.
#[cfg(windows)]
pub(super) fn interrupted() -> io::Result<impl Future<Output = ()>> {
    let mut interrupt = tokio::signal::windows::ctrl_c()?;
    Ok(async move {
        interrupt.recv().await;
    })
}
