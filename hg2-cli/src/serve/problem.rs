//! A request that gets no answer, and what the client is told.

use axum::http::{HeaderValue, StatusCode, header};
use axum::response::{IntoResponse, Response};
use hg2_rdf::ask::{AskError, NameError};
use serde_json::{Map, Value, json};

/// Sent as `{"status": "error", "message": …}`, the shape of a failed line of `--pairs`.
#[derive(Debug)]
pub(super) struct Problem {
    code: StatusCode,
    fields: Map<String, Value>,
}

impl Problem {
    pub(super) fn new(code: StatusCode, message: impl ToString) -> Self {
        let problem = Self { code, fields: Map::new() };
        problem.with("status", "error").with("message", message.to_string())
    }

    pub(super) fn bad_request(message: impl ToString) -> Self {
        Self::new(StatusCode::BAD_REQUEST, message)
    }

    pub(super) fn forbidden(message: impl ToString) -> Self {
        Self::new(StatusCode::FORBIDDEN, message)
    }

    pub(super) fn internal(message: impl ToString) -> Self {
        Self::new(StatusCode::INTERNAL_SERVER_ERROR, message)
    }

    /// One of the server's limits left it with nothing to give.
    pub(super) fn limit(code: StatusCode, message: impl ToString) -> Self {
        Self::new(code, message).with("status", "limit")
    }

    pub(super) fn with(mut self, field: &str, value: impl Into<Value>) -> Self {
        self.fields.insert(field.to_owned(), value.into());
        self
    }
}

impl From<AskError> for Problem {
    fn from(error: AskError) -> Self {
        let (code, name, candidates) = match &error {
            AskError::Name(NameError::Unknown { name, nearest, .. }) => {
                (StatusCode::NOT_FOUND, name, nearest)
            }
            AskError::Name(NameError::Ambiguous { name, candidates, .. }) => {
                (StatusCode::BAD_REQUEST, name, candidates)
            }
            AskError::Damaged => return Self::internal(error),
            _ => return Self::bad_request(error),
        };
        Self::new(code, &error).with("name", name.as_str()).with("candidates", json!(candidates))
    }
}

impl IntoResponse for Problem {
    fn into_response(self) -> Response {
        let body = format!("{}\n", Value::Object(self.fields));
        let mut response =
            (self.code, [(header::CONTENT_TYPE, "application/json")], body).into_response();
        let (name, value) = match self.code {
            StatusCode::UNAUTHORIZED => (header::WWW_AUTHENTICATE, "Bearer"),
            StatusCode::TOO_MANY_REQUESTS => (header::RETRY_AFTER, "1"),
            _ => return response,
        };
        response.headers_mut().insert(name, HeaderValue::from_static(value));
        response
    }
}
