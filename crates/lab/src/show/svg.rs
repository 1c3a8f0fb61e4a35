//! The pieces that drawings of graphs and trees share.

use std::fmt::Write;

use super::escape;

/// The advance of one terminal column in the drawings' font.
const COLUMN: f64 = 7.9;
pub(super) const LINE: f64 = 17.0;

/// A page that embeds a drawing sets the variables; a file of its own takes the fallbacks.
pub(crate) const STYLE: &str = "\
.drawing{background:var(--paper,#fff)}\
.drawing text{font:13px ui-monospace,Menlo,Consolas,monospace;fill:var(--ink,#1c2330);\
text-anchor:middle;dominant-baseline:central;white-space:pre}\
.drawing text.left{text-anchor:start}\
.drawing text.title{font-weight:700}\
.drawing path{fill:none;stroke:var(--rail,#66718a);stroke-width:1.2}\
.drawing path.head{fill:var(--rail,#66718a);stroke:none}\
.drawing .edge:hover path{stroke:var(--bad,#bd3528);stroke-width:2.4}\
.drawing rect,.drawing circle{fill:var(--node,#eef2fb);stroke:var(--accent,#3457b2);stroke-width:1.3}\
.drawing .leaf rect,.drawing .accepting circle{fill:var(--leaf,#e7f6ec);stroke:var(--good,#23784a)}\
.drawing .marked rect{fill:var(--alarm,#fdecea);stroke:var(--bad,#bd3528)}";

#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(super) struct Point {
    pub(super) x: f64,
    pub(super) y: f64,
}

impl std::fmt::Display for Point {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        write!(f, "{:.1} {:.1}", self.x, self.y)
    }
}

pub(super) fn text_width(text: &str) -> f64 {
    escape::width(&escape::visible(text)) as f64 * COLUMN
}

#[derive(Default)]
pub(super) struct Canvas {
    body: String,
}

impl Canvas {
    pub(super) fn group(&mut self, attributes: &str, content: impl FnOnce(&mut Self)) {
        let _ = write!(self.body, "<g {attributes}>");
        content(self);
        self.body.push_str("</g>\n");
    }

    pub(super) fn text(&mut self, Point { x, y }: Point, class: &str, text: &str) {
        let class = if class.is_empty() { String::new() } else { format!(" class=\"{class}\"") };
        let text = escape::xml(text);
        let _ = write!(self.body, "<text x=\"{x:.1}\" y=\"{y:.1}\"{class}>{text}</text>");
    }

    pub(super) fn rectangle(&mut self, centre: Point, width: f64, height: f64, rounding: f64) {
        let (x, y) = (centre.x - width / 2.0, centre.y - height / 2.0);
        let _ = write!(
            self.body,
            "<rect x=\"{x:.1}\" y=\"{y:.1}\" width=\"{width:.1}\" height=\"{height:.1}\" \
             rx=\"{rounding}\"/>"
        );
    }

    pub(super) fn circle(&mut self, Point { x, y }: Point, radius: f64) {
        let _ = write!(self.body, "<circle cx=\"{x:.1}\" cy=\"{y:.1}\" r=\"{radius:.1}\"/>");
    }

    pub(super) fn path(&mut self, commands: &str) {
        let _ = write!(self.body, "<path d=\"{commands}\"/>");
    }

    /// An arrowhead at `tip`, pointing away from `from`.
    pub(super) fn arrowhead(&mut self, from: Point, tip: Point) {
        let heading = (tip.y - from.y).atan2(tip.x - from.x);
        let barb = |turn: f64| Point {
            x: tip.x - 9.0 * (heading + turn).cos(),
            y: tip.y - 9.0 * (heading + turn).sin(),
        };
        let (left, right) = (barb(0.38), barb(-0.38));
        let _ = write!(self.body, "<path class=\"head\" d=\"M{tip}L{left}L{right}Z\"/>");
    }

    pub(super) fn finish(self, size: Point) -> String {
        let (width, height) = (size.x.ceil(), size.y.ceil());
        format!(
            "<svg xmlns=\"http://www.w3.org/2000/svg\" class=\"drawing\" width=\"{width}\" \
             height=\"{height}\" viewBox=\"0 0 {width} {height}\">\n<style>{STYLE}</style>\n{}</svg>\n",
            self.body
        )
    }
}
