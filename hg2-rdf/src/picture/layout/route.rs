//! The lines between boxes. They bend only in the room between columns and labels.

use super::grid::{Course, Grid};
use super::{Frame, Plate, Point};
use crate::picture::model::{Edge, Layer, Picture};

/// A chain of cubic Bézier curves.
pub(crate) struct Line {
    pub(crate) start: Point,
    /// The two control points and the end of each.
    pub(crate) curves: Vec<[Point; 3]>,
}

/// An edge's line, and its arrowhead, which is always level.
pub(crate) struct Route {
    pub(crate) line: Line,
    pub(crate) tip: Point,
    /// From the tip to the arrowhead's base, along x. It is zero where there is none.
    pub(crate) back: f64,
}

const ARROWHEAD: f64 = 8.0;
/// Between the lines that meet one side of a node.
const PORT_PITCH: f64 = 10.0;

impl Line {
    fn new(start: Point) -> Self {
        Self { start, curves: Vec::new() }
    }

    fn end(&self) -> Point {
        self.curves.last().map_or(self.start, |curve| curve[2])
    }

    /// Goes on to (`x`, `y`), level at both ends.
    fn across(&mut self, x: f64, y: f64) {
        let (from, to) = (self.end(), Point { x, y });
        let x = from.x.midpoint(x);
        if from != to {
            self.curves.push([Point { x, ..from }, Point { x, ..to }, to]);
        }
    }

    /// Goes on to (`x`, `y`), upright at both ends.
    fn down(&mut self, x: f64, y: f64) {
        let (from, to) = (self.end(), Point { x, y });
        let y = from.y.midpoint(y);
        self.curves.push([Point { y, ..from }, Point { y, ..to }, to]);
    }
}

/// A route for each edge. A label that has a gap to itself moves to the middle of its line.
pub(super) fn edges(picture: &Picture, grid: &mut Grid, columns: &[Frame]) -> Vec<Route> {
    let ports = ports(grid);
    for (lane, heights) in grid.lanes.iter_mut().zip(&ports) {
        if grid.gaps[grid.cells[lane.cells[0]].column].len() == 1 {
            lane.frame.y = heights[0].midpoint(heights[1]);
        }
    }
    let router = Router { grid, columns, ports };
    let edges = picture.edges.iter().zip(&grid.courses);
    edges.map(|(edge, course)| router.route(course, edge)).collect()
}

/// Whether a lane's ends share a column, so that it comes back to the right of its second cell.
fn turns_back(grid: &Grid, lane: usize) -> bool {
    let [left, right] = grid.lanes[lane].cells;
    grid.cells[left].column == grid.cells[right].column
}

/// The height at which each lane meets each of its cells. Lines that share a side of a node are
/// kept apart, so that one can tell whose arrowhead is whose.
fn ports(grid: &Grid) -> Vec<[f64; 2]> {
    let mut sides = vec![Vec::new(); 2 * grid.cells.len()];
    for (index, lane) in grid.lanes.iter().enumerate() {
        sides[2 * lane.cells[0] + 1].push((index, 0));
        sides[2 * lane.cells[1] + usize::from(turns_back(grid, index))].push((index, 1));
    }
    let mut ports = vec![[0.0; 2]; grid.lanes.len()];
    for (side, meeting) in sides.iter_mut().enumerate() {
        let frame = grid.cells[side / 2].frame;
        meeting.sort_by(|a, b| grid.lanes[a.0].frame.y.total_cmp(&grid.lanes[b.0].frame.y));
        let spaces = meeting.len().saturating_sub(1) as f64;
        let pitch = ((frame.height - 20.0) / spaces.max(1.0)).clamp(0.0, PORT_PITCH);
        for (at, &(lane, end)) in meeting.iter().enumerate() {
            ports[lane][end] = frame.y + (at as f64 - spaces / 2.0) * pitch;
        }
    }
    ports
}

struct Router<'a> {
    grid: &'a Grid,
    columns: &'a [Frame],
    ports: Vec<[f64; 2]>,
}

impl Router<'_> {
    fn route(&self, course: &Course, edge: &Edge) -> Route {
        let (first, last) = (course.lanes.start, course.lanes.end - 1);
        let (left, right) = (self.grid.lanes[first].cells[0], self.grid.lanes[last].cells[1]);
        let start = Point { x: self.grid.cells[left].frame.right(), y: self.ports[first][0] };
        let (far, turns) = (self.grid.cells[right].frame, turns_back(self.grid, first));
        let end = Point { x: if turns { far.right() } else { far.left() }, y: self.ports[last][1] };

        let (tip, back) = match edge.arrow().1 == right {
            _ if edge.undirected => (end, 0.0),
            true => (end, if turns { ARROWHEAD } else { -ARROWHEAD }),
            false => (start, ARROWHEAD),
        };
        // The line stops short of the tip, which it would otherwise blunt.
        let short = |point: Point| if point == tip { point.x + back } else { point.x };
        let mut line = Line::new(Point { x: short(start), ..start });
        if turns {
            self.turn(&mut line, first);
        } else {
            course.lanes.clone().for_each(|lane| self.cross(&mut line, lane, short(end)));
        }
        line.across(short(end), end.y);
        Route { line, tip, back }
    }

    /// Takes `line` out of its column, through `lane` and up to the next column, or to `limit`.
    fn cross(&self, line: &mut Line, lane: usize, limit: f64) {
        let label = self.grid.lanes[lane].frame;
        let column = self.grid.cells[self.grid.lanes[lane].cells[0]].column;
        line.across(self.columns[column].right().max(line.end().x), self.ports[lane][0]);
        if self.grid.gaps[column].len() > 1 {
            let reach = self.reach(column);
            line.across(label.x - reach, label.y);
            line.across(label.x + reach, label.y);
        }
        line.across(self.columns[column + 1].left().min(limit), self.ports[lane][1]);
    }

    /// Takes `line` out to the label of `lane`, round it, and back to the edge of its column.
    fn turn(&self, line: &mut Line, lane: usize) {
        let label = self.grid.lanes[lane].frame;
        let column = self.grid.cells[self.grid.lanes[lane].cells[0]].column;
        let edge = self.columns[column].right() + ARROWHEAD;
        let [out, home] = self.ports[lane];
        let half = (label.height / 2.0 + 1.0).copysign(home - out);
        let (near, far) = (label.x - self.reach(column), label.right());
        line.across(edge, out);
        line.across(near, label.y - half);
        line.across(far, label.y - half);
        let corner = |x, y| Point { x, y };
        let (above, below) = (label.y - half, label.y + half);
        line.curves.push([
            corner(far + 14.0, above),
            corner(far + 14.0, below),
            corner(far, below),
        ]);
        line.across(near, below);
        line.across(edge, home);
    }

    /// Half the width of the widest label to the right of `column`.
    fn reach(&self, column: usize) -> f64 {
        self.grid.gap_widths[column] / 2.0
    }
}

/// For each class, a line from each of its instances. One that has other nodes below it goes round
/// the side of its column.
pub(super) fn classes(
    picture: &Picture,
    grid: &Grid,
    columns: &[Frame],
    plates: &[Plate],
    bands: &[(Layer, Frame)],
) -> Vec<Vec<Line>> {
    let floor = bands.first().map_or(0.0, |(_, band)| band.bottom() - 26.0);
    let line = |node: usize, class: Frame| {
        let cell = &grid.cells[node];
        let below = grid.columns[cell.column].iter().rev().take_while(|&&other| other != node);
        let below = below.filter(|&&other| other < picture.nodes.len()).count();
        let x = if below == 0 { cell.frame.x } else { cell.frame.left() + 12.0 };
        let mut line = Line::new(Point { x, y: cell.frame.bottom() });
        if below > 0 {
            let aside = columns[cell.column].left() - 3.0 - 3.0 * below.min(5) as f64;
            line.down(aside, cell.frame.bottom() + 22.0);
        }
        line.down(line.end().x, floor);
        line.down(class.x, class.top());
        line
    };
    let classes = picture.classes.iter().zip(plates);
    classes.map(|(c, plate)| c.instances.iter().map(|&n| line(n, plate.frame)).collect()).collect()
}
