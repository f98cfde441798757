//! Answers as pictures: the data above, the schema below, dashed connectors between.
//!
//! A [`Picture`] holds what is to be drawn and no geometry. DOT and Mermaid leave the layout to
//! their own tools; for SVG, `layout` places every box so that no two overlap.
//!
//! ```
//! use hg2_rdf::picture::Picture;
//!
//! let art = hg2_rdf::Source::open("../examples/art.ttl")?;
//! let picture = Picture::from(&art.path("Frida Kahlo", "Guernica")?);
//! assert!(picture.svg().to_string().contains("Pablo Picasso"));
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
