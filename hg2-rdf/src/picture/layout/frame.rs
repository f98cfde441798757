//! Points and boxes, in pixels from the top left.

use crate::picture::label::{Block, Style};

#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(crate) struct Point {
    pub(crate) x: f64,
    pub(crate) y: f64,
}

/// A box, by its centre.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Frame {
    pub(crate) x: f64,
    pub(crate) y: f64,
    pub(crate) width: f64,
    pub(crate) height: f64,
}

impl Frame {
    pub(crate) fn left(&self) -> f64 {
        self.x - self.width / 2.0
    }

    pub(crate) fn right(&self) -> f64 {
        self.x + self.width / 2.0
    }

    pub(crate) fn top(&self) -> f64 {
        self.y - self.height / 2.0
    }

    pub(crate) fn bottom(&self) -> f64 {
        self.y + self.height / 2.0
    }
}

/// A label in its box.
pub(crate) struct Plate {
    pub(crate) frame: Frame,
    pub(crate) text: Block,
}

impl Plate {
    pub(super) fn new(label: &str, style: Style, padding: Point) -> Self {
        let text = Block::new(label, style);
        let (width, height) = (text.width + 2.0 * padding.x, text.height() + 2.0 * padding.y);
        Self { frame: Frame { width, height, ..Frame::default() }, text }
    }
}
