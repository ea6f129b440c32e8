//! A lattice path with shaded squares, as SVG.

use std::collections::BTreeMap;

use super::Markup;

type Point = [i32; 2];

/// The side of a square, in SVG's units.
const SIDE: i32 = 40;
const MARGIN: i32 = 12;

pub struct Lattice {
    pub path: Vec<Point>,
    /// How often each square counts, with sign, by its lower left corner.
    pub squares: BTreeMap<Point, i32>,
    /// The lower left and the upper right corner.
    pub bounds: [Point; 2],
}

impl Lattice {
    /// Bounds that hold them all, so that the grid stands still from step to step.
    pub(super) fn common_bounds<'l>(all: impl Iterator<Item = &'l Lattice>) -> [Point; 2] {
        all.fold([[0, 0]; 2], |[low, high], Lattice { bounds, .. }| {
            [
                [0, 1].map(|axis| low[axis].min(bounds[0][axis])),
                [0, 1].map(|axis| high[axis].max(bounds[1][axis])),
            ]
        })
    }

    pub(super) fn svg(&self, [[left, bottom], [right, top]]: [Point; 2]) -> Markup {
        let place = |[x, y]: Point| [(x - left) * SIDE, (top - y) * SIDE];
        let at = |point: Point| place(point).map(|number| number.to_string()).join(" ");
        let [width, height] = place([right, bottom]);
        let [outer_width, outer_height] = [width, height].map(|side| side + 2 * MARGIN);
        let drawn = |class: &str, strokes: String| match &*strokes {
            "" => strokes,
            _ => format!("<path class=\"{class}\" d=\"{strokes}\"/>"),
        };
        let mut svg = format!(
            "<svg role=\"img\" aria-label=\"The word as a lattice path\" width=\"{outer_width}\" \
             height=\"{outer_height}\" viewBox=\"-{MARGIN} -{MARGIN} {outer_width} {outer_height}\">"
        );
        for (class, sign) in [("forwards", 1), ("backwards", -1)] {
            let squares = self
                .squares
                .iter()
                .filter(|(_, times)| times.signum() == sign);
            let square =
                |(corner, _): (&Point, _)| format!("M{}h{SIDE}v-{SIDE}h-{SIDE}z", at(*corner));
            svg += &drawn(class, squares.map(square).collect());
        }
        let uprights = (left..=right).map(|x| format!("M{}v{height}", at([x, top])));
        let levels = (bottom..=top).map(|y| format!("M{}h{width}", at([left, y])));
        svg += &drawn("grid", uprights.chain(levels).collect());
        for (corner, times) in self.squares.iter().filter(|(_, times)| **times != 1) {
            let ([x, y], label) = (place(*corner), times.to_string().replace('-', "−"));
            svg += &format!(
                "<text x=\"{}\" y=\"{}\">{label}</text>",
                x + SIDE / 2,
                y - SIDE / 2
            );
        }
        // Each edge has an arrowhead past its middle, so that one walked both ways shows two.
        let edge = |ends: &[Point]| {
            let ([x, y], [to_x, to_y]) = (place(ends[0]), place(ends[1]));
            let [dx, dy] = [to_x - x, to_y - y].map(|length| length / 10);
            let barb = |side: i32| format!("{} {}", x + 6 * dx + side * dy, y + 6 * dy - side * dx);
            format!(
                "M{x} {y}L{to_x} {to_y}M{}L{} {} {}",
                barb(1),
                x + 7 * dx,
                y + 7 * dy,
                barb(-1)
            )
        };
        svg += &drawn("route", self.path.windows(2).map(edge).collect());
        let [x, y] = place([0, 0]);
        Markup(svg + &format!("<circle cx=\"{x}\" cy=\"{y}\" r=\"5\"/></svg>"))
    }
}
