//! Turns the stacks of a grid into coordinates.

use super::grid::Grid;
use super::route::{self, Line, Route};
use super::spread::{Wish, mean, spread};
use super::{Frame, Plate, Point, rank};
use crate::picture::label::Style;
use crate::picture::model::{Layer, Picture};

/// Around the bands.
const MARGIN: f64 = 12.0;
/// Between a band's edge and what it holds: at the sides, and above and below.
const INSET: Point = Point { x: 26.0, y: 34.0 };
const BETWEEN_BANDS: f64 = 34.0;
const NARROWEST_BAND: f64 = 200.0;
/// With more columns than this, labels are set narrower.
const ROOMY_COLUMNS: usize = 4;

/// The geometry of a picture. Each list runs parallel to the picture's own.
pub(crate) struct Layout {
    pub(crate) width: f64,
    pub(crate) height: f64,
    pub(crate) bands: Vec<(Layer, Frame)>,
    pub(crate) nodes: Vec<Plate>,
    pub(crate) labels: Vec<Plate>,
    pub(crate) routes: Vec<Route>,
    pub(crate) classes: Vec<Plate>,
    /// For each class, a line from each of its instances.
    pub(crate) class_lines: Vec<Vec<Line>>,
}

impl Layout {
    pub(crate) fn new(picture: &Picture) -> Self {
        let ranks = rank::columns(picture);
        let is_long = ranks.iter().any(|&column| column >= ROOMY_COLUMNS);
        let style = |style: Style| if is_long { style.narrowed() } else { style };
        let node = |label| Plate::new(label, style(Style::NODE), Point { x: 12.0, y: 10.0 });
        let label = |label| Plate::new(label, style(Style::EDGE), Point { x: 4.0, y: 2.0 });
        let mut nodes: Vec<Plate> = picture.nodes.iter().map(|n| node(&n.label)).collect();
        let mut labels: Vec<Plate> = picture.edges.iter().map(|e| label(&e.label)).collect();
        let mut grid = Grid::new(
            picture,
            ranks,
            nodes.iter().map(|n| n.frame),
            labels.iter().map(|l| l.frame),
        );

        let mut bands = stack_bands(&mut grid);
        let columns = line_up_columns(&mut grid);
        let classes = place_classes(picture, &grid, &mut bands);
        let routes = route::edges(picture, &mut grid, &columns);
        let class_lines = route::classes(picture, &grid, &columns, &classes, &bands);
        for (node, cell) in nodes.iter_mut().zip(&grid.cells) {
            node.frame = cell.frame;
        }
        for (label, course) in labels.iter_mut().zip(&grid.courses) {
            label.frame = grid.lanes[course.labelled].frame;
        }

        let plates = nodes.iter().chain(&labels).chain(&classes);
        let right = plates.map(|plate| plate.frame.right()).fold(0.0, f64::max) + INSET.x;
        let width = (right - MARGIN).max(NARROWEST_BAND).ceil();
        for (_, band) in &mut bands {
            (band.x, band.width) = (MARGIN + width / 2.0, width);
        }
        let height = bands.last().map_or(2.0 * INSET.y, |(_, band)| band.bottom() + MARGIN).ceil();
        let width = width + 2.0 * MARGIN;
        Self { width, height, bands, nodes, labels, routes, classes, class_lines }
    }
}

/// Moves each layer into a band of its own. A layer with nothing in it gets none.
fn stack_bands(grid: &mut Grid) -> Vec<(Layer, Frame)> {
    let mut bands = Vec::new();
    let mut top = MARGIN;
    for layer in Layer::BOTH {
        let cells = grid.cells.iter_mut().filter(|c| c.layer == layer).map(|c| &mut c.frame);
        let lanes = grid.lanes.iter_mut().filter(|l| l.layer == layer).map(|l| &mut l.frame);
        let frames: Vec<&mut Frame> = cells.chain(lanes).collect();
        let Some(highest) = frames.iter().map(|frame| frame.top()).reduce(f64::min) else {
            continue;
        };
        let lowest = frames.iter().map(|frame| frame.bottom()).fold(highest, f64::max);
        frames.into_iter().for_each(|frame| frame.y += top + INSET.y - highest);
        let height = lowest - highest + 2.0 * INSET.y;
        bands.push((layer, Frame { y: top + height / 2.0, height, ..Frame::default() }));
        top += height + BETWEEN_BANDS;
    }
    bands
}

/// Gives each column and gap its place from left to right, and returns the columns' extents.
fn line_up_columns(grid: &mut Grid) -> Vec<Frame> {
    let Grid { cells, lanes, columns, gaps, gap_widths, .. } = grid;
    let mut extents = Vec::with_capacity(columns.len());
    let mut x = MARGIN + INSET.x;
    for ((column, gap), widest) in columns.iter().zip(gaps.iter()).zip(gap_widths.iter()) {
        let width = column.iter().map(|&cell| cells[cell].frame.width).fold(0.0, f64::max);
        let extent = Frame { x: x + width / 2.0, width, ..Frame::default() };
        column.iter().for_each(|&cell| cells[cell].frame.x = extent.x);
        extents.push(extent);

        // The farther a line has to climb, the more room it gets to do so.
        let [before, after] = [0, 1].map(|side| {
            let climb = |&l: &usize| (cells[lanes[l].cells[side]].frame.y - lanes[l].frame.y).abs();
            let climb = if gap.len() > 1 { gap.iter().map(climb).fold(0.0, f64::max) } else { 0.0 };
            18.0 + (climb / 4.0).min(120.0).round()
        });
        x = extent.right() + before + widest / 2.0;
        gap.iter().for_each(|&lane| lanes[lane].frame.x = x);
        x += widest / 2.0 + after;
    }
    extents
}

/// Adds a band below the others, with each class as nearly under its instances as it can be.
fn place_classes(picture: &Picture, grid: &Grid, bands: &mut Vec<(Layer, Frame)>) -> Vec<Plate> {
    let plate = |label| Plate::new(label, Style::CLASS, Point { x: 12.0, y: 7.0 });
    let mut plates: Vec<Plate> = picture.classes.iter().map(|c| plate(&c.label)).collect();
    let Some(tallest) = plates.iter().map(|plate| plate.frame.height).reduce(f64::max) else {
        return plates;
    };
    let top = bands.last().map_or(MARGIN, |(_, band)| band.bottom() + BETWEEN_BANDS);
    let height = tallest + 2.0 * INSET.y;
    bands.push((Layer::Schema, Frame { y: top + height / 2.0, height, ..Frame::default() }));

    for (plate, class) in plates.iter_mut().zip(&picture.classes) {
        let above = class.instances.iter().map(|&node| grid.cells[node].frame.x);
        (plate.frame.x, plate.frame.y) = (mean(above).unwrap_or(0.0), top + height / 2.0);
    }
    let mut row: Vec<&mut Frame> = plates.iter_mut().map(|plate| &mut plate.frame).collect();
    row.sort_by(|a, b| a.x.total_cmp(&b.x));
    let wishes: Vec<Wish> = row.iter().map(|f| Wish { centre: f.x, size: f.width }).collect();
    let mut free = MARGIN + INSET.x;
    for (frame, x) in row.into_iter().zip(spread(&wishes, INSET.x)) {
        frame.x = x.max(free + frame.width / 2.0);
        free = frame.right() + INSET.x;
    }
    plates
}
