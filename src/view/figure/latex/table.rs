//! A `longtable`, which goes on over as many pages as it needs.

use unicode_width::UnicodeWidthStr;

use crate::logic::latex;
use crate::view::figure::content::Table;
use crate::view::figure::text::wrapped;

/// About how many characters fit across the page, and how many the gap between columns takes.
const PAGE_WIDTH: usize = 90;
const COLUMN_GAP: usize = 3;
/// LaTeX breaks no page within a row, so a cell of more lines goes on in the next row.
const LINES_IN_A_ROW: usize = 20;

/// The preamble and the body.
pub(super) fn write(title: &str, table: &Table) -> (String, String) {
    let titles = table.titles();
    let longest = |column: usize| {
        let cells = table.rows.iter().map(|row| &row.cells[column]).chain([&titles[column]]);
        cells.map(|cell| cell.width()).max().unwrap_or(0)
    };
    let lengths: Vec<usize> = (0..titles.len()).map(longest).collect();
    let widest = widest_column(&lengths);
    let alignments = table.columns.iter().zip(&lengths).map(|(column, &length)| match length {
        _ if length > widest => {
            let share = widest as f64 / PAGE_WIDTH as f64;
            format!(">{{\\raggedright\\arraybackslash}}p{{{share:.2}\\linewidth}}")
        }
        _ if column.numeric => "r".to_owned(),
        _ => "l".to_owned(),
    });
    let mut body = format!(
        "\\begin{{longtable}}{{{}}}\n\\caption{{{}}}\\\\\n",
        alignments.collect::<String>(),
        latex::text(title)
    );
    let head = format!("\\hline\n{}\\hline\n", rows(&titles, widest));
    // A head lines up with the rows only in LaTeX's second run, so the first one is a plain row.
    body += &format!("\\endfirsthead\n{head}\\endhead\n{head}");
    body.extend(table.rows.iter().map(|row| rows(&row.cells, widest)));
    let preamble = "\\usepackage{array,longtable}\n\\usepackage[margin=2cm]{geometry}\n";
    (preamble.to_owned(), body + "\\hline\n\\end{longtable}\n")
}

/// The most characters that a column may have, if all are to fit the page.
fn widest_column(lengths: &[usize]) -> usize {
    let total = |most: usize| lengths.iter().map(|&it| it.min(most) + COLUMN_GAP).sum::<usize>();
    (8..=PAGE_WIDTH).rev().find(|&most| total(most) <= PAGE_WIDTH).unwrap_or(8)
}

/// One row of the table, as one of LaTeX's or as several.
fn rows(cells: &[String], width: usize) -> String {
    let parts = |cell: &String| -> Vec<String> {
        // A word that is wider than its column would run into the next, or off the page.
        let has_long_word = cell.split(' ').any(|word| word.width() > width);
        let (width, lines) =
            if has_long_word { (width / 2, 2 * LINES_IN_A_ROW) } else { (width, LINES_IN_A_ROW) };
        wrapped(cell, width).chunks(lines).map(|lines| latex::text(&lines.join(" "))).collect()
    };
    let cells: Vec<Vec<String>> = cells.iter().map(parts).collect();
    let row = |part: usize| {
        let cells = cells.iter().map(|parts| parts.get(part).map_or("", String::as_str));
        cells.collect::<Vec<_>>().join(" & ") + " \\\\\n"
    };
    (0..cells.iter().map(Vec::len).fold(1, usize::max)).map(row).collect()
}
