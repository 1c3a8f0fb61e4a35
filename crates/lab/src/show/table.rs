//! Tables, with columns that line up whatever script their cells are in.

use serde_json::{Map, Value};

use super::{escape, joined};

/// A cell wider than this overflows its column, so that it does not push all the rest apart.
const WIDEST_COLUMN: usize = 72;

#[derive(Clone, Debug, Default)]
pub struct Table {
    header: Vec<String>,
    rows: Vec<Vec<String>>,
    right_aligned: Vec<usize>,
}

impl Table {
    pub fn new<T: Into<String>>(header: impl IntoIterator<Item = T>) -> Self {
        Self { header: header.into_iter().map(Into::into).collect(), ..Self::default() }
    }

    /// Sets the cells of a column, counted from 0, against its right edge.
    pub fn align_right(mut self, column: usize) -> Self {
        self.right_aligned.push(column);
        self
    }

    /// Adds a row. A short one is filled up with empty cells.
    pub fn row<T: Into<String>>(&mut self, cells: impl IntoIterator<Item = T>) {
        let mut cells: Vec<String> = cells.into_iter().map(Into::into).collect();
        cells.resize(self.header.len(), String::new());
        self.rows.push(cells);
    }

    pub fn is_empty(&self) -> bool {
        self.rows.is_empty()
    }

    /// An object for each row, with the header for keys.
    pub fn json(&self) -> Value {
        let object = |row: &Vec<String>| {
            let cells = row.iter().map(|cell| Value::from(cell.as_str()));
            self.header.iter().cloned().zip(cells).collect::<Map<_, _>>()
        };
        self.rows.iter().map(object).collect()
    }

    pub(super) fn text(&self) -> String {
        let rows = self.padded(|cell| escape::visible(cell).into_owned(), 0);
        let shown = rows.iter().skip(usize::from(self.header.iter().all(String::is_empty)));
        shown.map(|row| row.join("  ").trim_end().to_owned() + "\n").collect()
    }

    pub(super) fn markdown(&self) -> String {
        let mut rows = self.padded(escape::markdown, 3);
        let rule = |(column, title): (usize, &String)| {
            let last = if self.right_aligned.contains(&column) { ":" } else { "-" };
            "-".repeat(escape::width(title).max(3) - 1) + last
        };
        rows.insert(1, rows[0].iter().enumerate().map(rule).collect());
        rows.iter().map(|row| format!("| {} |\n", row.join(" | "))).collect()
    }

    pub(super) fn latex(&self) -> String {
        let alignment = |column| if self.right_aligned.contains(&column) { "r" } else { "l" };
        let columns = joined((0..self.header.len()).map(alignment), "|");
        let mut text = format!("\\begin{{tabular}}{{|{columns}|}}\n\\hline\n");
        for (index, row) in self.padded(escape::latex, 0).iter().enumerate() {
            text.extend([&*row.join(" & "), " \\\\\n", if index == 0 { "\\hline\n" } else { "" }]);
        }
        text + "\\hline\n\\end{tabular}\n"
    }

    /// The header and the rows, escaped, with each cell as wide as its column.
    fn padded(&self, escaped: impl Fn(&str) -> String, narrowest: usize) -> Vec<Vec<String>> {
        let all = std::iter::once(&self.header).chain(&self.rows);
        let mut rows: Vec<Vec<String>> =
            all.map(|row| row.iter().map(|cell| escaped(cell)).collect()).collect();
        for column in 0..self.header.len() {
            let widths = rows.iter().map(|row| escape::width(&row[column]));
            let widest = widths.max().unwrap_or(0).clamp(narrowest, WIDEST_COLUMN);
            let on_right = self.right_aligned.contains(&column);
            for cell in rows.iter_mut().map(|row| &mut row[column]) {
                let padding = " ".repeat(widest.saturating_sub(escape::width(cell)));
                cell.insert_str(if on_right { 0 } else { cell.len() }, &padding);
            }
        }
        rows
    }
}
