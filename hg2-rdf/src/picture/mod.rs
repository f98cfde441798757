//! Answers as pictures: the data above, the schema below, dashed connectors between.
//!
//! A [`Picture`] holds what is to be drawn and no geometry. DOT and Mermaid leave the layout to
//! their own tools; for SVG, `layout` places every box so that no two overlap.
//!
//! ```
//! use hg2_rdf::picture::Picture;
//! use hg2_rdf::{Source, input::Input};
//!
//! let text = "<urn:Picasso> <urn:painted> <urn:Guernica> .";
//! let source = Source::open(Input::reader("data.ttl", text.as_bytes()))?;
//! let picture = Picture::from(&source.path("Picasso", "Guernica")?);
//! assert!(picture.mermaid().to_string().contains(r#"n0 -->|"painted"| n1"#));
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

mod answers;
mod dot;
mod label;
mod layout;
mod mermaid;
mod model;
mod proof;
mod svg;
#[cfg(test)]
mod tests;

pub use model::Picture;
