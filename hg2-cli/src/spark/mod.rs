//! Work that is handed to Apache Spark: the PySpark job in `job/`, and submitting it.
//!
//! The cluster only cuts a small graph out of a large one. The one engine picks the paths.

mod script;
mod submit;

pub(crate) use script::script;
pub(crate) use submit::{Cluster, Report};
