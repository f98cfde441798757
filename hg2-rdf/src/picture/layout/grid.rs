//! The order and height of everything within its column and layer.
//!
//! Columns of *cells* (nodes, and the places where a long edge passes) alternate with gaps of
//! *lanes* (one for each edge that crosses the gap, with or without its label). Whatever shares a
//! column or a gap is stacked, so nothing can overlap.

use super::Frame;
use super::spread::{Wish, mean, spread};
use crate::picture::model::{Layer, Picture};

const BETWEEN_CELLS: f64 = 18.0;
const BETWEEN_LANES: f64 = 6.0;
/// More rounds than this no longer move anything that one can see.
const ROUNDS: usize = 4;

pub(super) struct Cell {
    pub(super) frame: Frame,
    pub(super) column: usize,
    pub(super) layer: Layer,
    /// Its neighbours in the column on the left, and in the column on the right.
    beside: [Vec<usize>; 2],
}

pub(super) struct Lane {
    pub(super) frame: Frame,
    /// The cells that it joins, the left one first. They share a column if the edge turns back.
    pub(super) cells: [usize; 2],
    pub(super) layer: Layer,
}

/// The lanes of one edge, from left to right.
pub(super) struct Course {
    pub(super) lanes: std::ops::Range<usize>,
    pub(super) labelled: usize,
}

pub(super) struct Grid {
    /// The picture's nodes come first, in their own order.
    pub(super) cells: Vec<Cell>,
    pub(super) lanes: Vec<Lane>,
    pub(super) courses: Vec<Course>,
    /// The cells of each column, from the top.
    pub(super) columns: Vec<Vec<usize>>,
    /// The lanes to the right of each column.
    pub(super) gaps: Vec<Vec<usize>>,
    /// The width of the widest label in each gap.
    pub(super) gap_widths: Vec<f64>,
}

impl Grid {
    /// Stacks boxes of the sizes given in the columns given. Each layer is laid out around a
    /// height of zero.
    pub(super) fn new(
        picture: &Picture,
        ranks: Vec<usize>,
        nodes: impl Iterator<Item = Frame>,
        labels: impl Iterator<Item = Frame>,
    ) -> Self {
        let count = ranks.iter().max().map_or(0, |last| last + 1);
        let mut grid = Self {
            cells: Vec::new(),
            lanes: Vec::new(),
            courses: Vec::new(),
            columns: vec![Vec::new(); count],
            gaps: vec![Vec::new(); count],
            gap_widths: vec![0.0; count],
        };
        for ((node, frame), column) in picture.nodes.iter().zip(nodes).zip(ranks) {
            grid.add_cell(frame, column, node.layer);
        }
        for (edge, label) in picture.edges.iter().zip(labels) {
            grid.add_course(edge.from, edge.to, label);
        }
        grid.order_cells();
        grid.place_cells();
        grid.place_lanes();
        grid
    }

    fn add_cell(&mut self, frame: Frame, column: usize, layer: Layer) -> usize {
        self.columns[column].push(self.cells.len());
        self.cells.push(Cell { frame, column, layer, beside: Default::default() });
        self.cells.len() - 1
    }

    fn add_course(&mut self, from: usize, to: usize, label: Frame) {
        let backward = self.cells[from].column > self.cells[to].column;
        let (mut left, right) = if backward { (to, from) } else { (from, to) };
        let first = self.lanes.len();
        for column in self.cells[left].column + 1..self.cells[right].column {
            let passing = self.add_cell(Frame::default(), column, self.cells[left].layer);
            self.add_lane(left, passing);
            left = passing;
        }
        self.add_lane(left, right);
        let labelled = (first + self.lanes.len() - 1) / 2;
        self.lanes[labelled].frame = label;
        let widest = &mut self.gap_widths[self.cells[self.lanes[labelled].cells[0]].column];
        *widest = widest.max(label.width);
        self.courses.push(Course { lanes: first..self.lanes.len(), labelled });
    }

    fn add_lane(&mut self, left: usize, right: usize) {
        if self.cells[left].column != self.cells[right].column {
            self.cells[left].beside[1].push(right);
            self.cells[right].beside[0].push(left);
        }
        self.gaps[self.cells[left].column].push(self.lanes.len());
        let layer = self.cells[left].layer;
        self.lanes.push(Lane { frame: Frame::default(), cells: [left, right], layer });
    }

    /// Every column in turn, with the side to look to: first leftwards, then rightwards, and so on.
    fn sweeps(&self, count: usize) -> impl Iterator<Item = (usize, usize)> + use<> {
        let columns = self.columns.len();
        (0..count).flat_map(move |sweep| {
            let side = sweep % 2;
            (0..columns).map(move |at| (if side == 0 { at } else { columns - 1 - at }, side))
        })
    }

    /// Sorts each column by the mean place of its cells' neighbours, which leaves a tree without
    /// crossings and other pictures with few.
    fn order_cells(&mut self) {
        let mut place = vec![0.0; self.cells.len()];
        for (column, side) in self.sweeps(3) {
            for (at, &cell) in self.columns[column].iter().enumerate() {
                let neighbours = self.cells[cell].beside[side].iter().map(|&other| place[other]);
                place[cell] = mean(neighbours).unwrap_or(at as f64);
            }
            self.columns[column].sort_by(|&a, &b| {
                self.cells[a].layer.cmp(&self.cells[b].layer).then(place[a].total_cmp(&place[b]))
            });
            for (at, &cell) in self.columns[column].iter().enumerate() {
                place[cell] = at as f64;
            }
        }
    }

    /// Moves each cell level with its neighbours in the same layer, as far as there is room.
    fn place_cells(&mut self) {
        for (column, side) in self.sweeps(2 * ROUNDS) {
            for layer in Layer::BOTH {
                let in_layer = |&&cell: &&usize| self.cells[cell].layer == layer;
                let stack: Vec<usize> =
                    self.columns[column].iter().filter(in_layer).copied().collect();
                let wish = |&cell: &usize| {
                    let Cell { frame, beside, .. } = &self.cells[cell];
                    let level =
                        beside[side].iter().filter(in_layer).map(|&c| self.cells[c].frame.y);
                    Wish { centre: mean(level).unwrap_or(frame.y), size: frame.height }
                };
                let wishes: Vec<Wish> = stack.iter().map(wish).collect();
                for (cell, y) in stack.into_iter().zip(spread(&wishes, BETWEEN_CELLS)) {
                    self.cells[cell].frame.y = y;
                }
            }
        }
    }

    /// Puts each lane level with its less busy end, so that the labels of a fan stand by its tips.
    fn place_lanes(&mut self) {
        let Self { cells, lanes, gaps, .. } = self;
        for lane in lanes.iter_mut() {
            let [left, right] = lane.cells.map(|cell| &cells[cell]);
            let tip = if left.beside[1].len() < right.beside[0].len() { left } else { right };
            let turns_back = left.column == right.column && left.layer == right.layer;
            lane.layer = tip.layer;
            lane.frame.y =
                if turns_back { left.frame.y.midpoint(right.frame.y) } else { tip.frame.y };
        }
        for gap in gaps {
            let key = |&lane: &usize| {
                let [left, right] = lanes[lane].cells.map(|cell| cells[cell].frame.y);
                (lanes[lane].frame.y, left + right)
            };
            gap.sort_by(|a, b| key(a).0.total_cmp(&key(b).0).then(key(a).1.total_cmp(&key(b).1)));
            for layer in Layer::BOTH {
                let stack: Vec<usize> =
                    gap.iter().copied().filter(|&lane| lanes[lane].layer == layer).collect();
                let wish =
                    |&l: &usize| Wish { centre: lanes[l].frame.y, size: lanes[l].frame.height };
                let wishes: Vec<Wish> = stack.iter().map(wish).collect();
                for (lane, y) in stack.into_iter().zip(spread(&wishes, BETWEEN_LANES)) {
                    lanes[lane].frame.y = y;
                }
            }
        }
    }
}
