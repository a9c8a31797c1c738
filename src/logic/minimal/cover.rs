//! The covering problem, by branch and bound: choose columns so that every row has one. A row is
//! the ascending list of its columns.

use std::cmp::Reverse;

use crate::logic::{Budget, Interrupt};

type Row = Vec<u32>;

/// How long a cover of the same size with fewer literals is sought.
const POLISHING_STEPS: usize = 5_000_000;

/// A cover of which no column is spare, and whether it is known to have the fewest columns. Among
/// those, narrow columns are preferred.
pub(super) fn smallest(
    rows: &[Row],
    widths: &[usize],
    steps: usize,
    budget: &Budget,
) -> Result<(Vec<u32>, bool), Interrupt> {
    let mut search =
        CoverSearch { costs: vec![1; widths.len()], best: greedy(rows, widths), steps, budget };
    search.branch(rows.to_vec(), Vec::new())?;
    let is_minimal = search.steps > 0;
    // One more column then costs more than all widths together.
    let base = 1 + widths.iter().sum::<usize>();
    search.costs = widths.iter().map(|width| base + width).collect();
    search.steps = POLISHING_STEPS;
    search.branch(rows.to_vec(), Vec::new())?;
    Ok((without_spares(rows, search.best, widths.len()), is_minimal))
}

fn rows_by_column(rows: &[Row], column_count: usize) -> Vec<Vec<u32>> {
    let mut columns = vec![Vec::new(); column_count];
    for (index, row) in (0..).zip(rows) {
        row.iter().for_each(|&column| columns[column as usize].push(index));
    }
    columns
}

/// Covers the rows with the fewest choices first, each with the column that covers most.
fn greedy(rows: &[Row], widths: &[usize]) -> Vec<u32> {
    let (columns, mut is_covered) = (rows_by_column(rows, widths.len()), vec![false; rows.len()]);
    let (mut order, mut chosen) = (Vec::from_iter(0..rows.len()), Vec::new());
    order.sort_by_key(|&index| rows[index].len());
    for index in order {
        if is_covered[index] {
            continue;
        }
        let gain = |column: usize| {
            columns[column].iter().filter(|&&row| !is_covered[row as usize]).count()
        };
        let best =
            rows[index].iter().min_by_key(|&&it| (Reverse(gain(it as usize)), widths[it as usize]));
        let &column = best.expect("every row lies in a prime");
        columns[column as usize].iter().for_each(|&row| is_covered[row as usize] = true);
        chosen.push(column);
    }
    without_spares(rows, chosen, widths.len())
}

fn without_spares(rows: &[Row], mut chosen: Vec<u32>, column_count: usize) -> Vec<u32> {
    let (columns, mut counts) = (rows_by_column(rows, column_count), vec![0; rows.len()]);
    chosen.iter().flat_map(|&it| &columns[it as usize]).for_each(|&row| counts[row as usize] += 1);
    chosen.retain(|&column| {
        let own = &columns[column as usize];
        let is_needed = own.iter().any(|&row| counts[row as usize] == 1);
        own.iter().filter(|_| !is_needed).for_each(|&row| counts[row as usize] -= 1);
        is_needed
    });
    chosen
}

fn is_subset(small: &[u32], large: &[u32]) -> bool {
    small.len() <= large.len() && small.iter().all(|it| large.binary_search(it).is_ok())
}

struct CoverSearch<'a> {
    costs: Vec<usize>,
    best: Vec<u32>,
    /// What is left; 0 once the search has given up.
    steps: usize,
    budget: &'a Budget,
}

impl CoverSearch<'_> {
    fn cost(&self, columns: &[u32]) -> usize {
        columns.iter().map(|&column| self.costs[column as usize]).sum()
    }

    fn spend(&mut self, steps: usize) {
        self.steps = self.steps.saturating_sub(steps);
    }

    fn branch(&mut self, mut rows: Vec<Row>, mut chosen: Vec<u32>) -> Result<(), Interrupt> {
        loop {
            self.budget.check()?;
            if rows.iter().any(Vec::is_empty) {
                return Ok(());
            }
            while self.steps > 0 && self.reduce(&mut rows, &mut chosen) {}
            if self.steps == 0
                || self.cost(&chosen) + self.lower_bound(&rows) >= self.cost(&self.best)
            {
                return Ok(());
            }
            let Some(shortest) = rows.first() else {
                self.best = chosen;
                return Ok(());
            };
            let columns = rows_by_column(&rows, self.costs.len());
            let &column = shortest
                .iter()
                .max_by_key(|&&it| columns[it as usize].len())
                .expect("no row is empty");
            let others = rows.iter().filter(|row| !row.contains(&column)).cloned().collect();
            self.branch(others, [&chosen[..], &[column]].concat())?;
            rows.iter_mut().for_each(|row| row.retain(|&it| it != column));
        }
    }

    /// Takes the columns that a row has alone, or else drops the rows and columns that others make
    /// needless. It sorts the rows by length, and says whether anything else has changed.
    fn reduce(&mut self, rows: &mut Vec<Row>, chosen: &mut Vec<u32>) -> bool {
        rows.sort_by_key(Vec::len);
        self.spend(self.costs.len() + rows.iter().map(Vec::len).sum::<usize>());
        let mut essential: Vec<u32> =
            rows.iter().take_while(|row| row.len() == 1).map(|row| row[0]).collect();
        if !essential.is_empty() {
            essential.sort_unstable();
            essential.dedup();
            rows.retain(|row| !row.iter().any(|it| essential.binary_search(it).is_ok()));
            chosen.append(&mut essential);
            return true;
        }
        let columns = rows_by_column(rows, self.costs.len());
        let (mut is_spare_row, mut is_spare_column) =
            (vec![false; rows.len()], vec![false; columns.len()]);
        for (index, row) in rows.iter().enumerate() {
            let later =
                columns[row[0] as usize].iter().map(|&it| it as usize).filter(|&it| it > index);
            later.for_each(|other| is_spare_row[other] |= is_subset(row, &rows[other]));
            self.spend(columns[row[0] as usize].len());
        }
        for (index, own) in columns.iter().enumerate().filter(|(_, own)| !own.is_empty()) {
            let rivals = &rows[own[0] as usize];
            is_spare_column[index] = rivals.iter().map(|&it| it as usize).any(|other| {
                other != index
                    && !is_spare_column[other]
                    && self.costs[other] <= self.costs[index]
                    && is_subset(own, &columns[other])
            });
            self.spend(rivals.len());
        }
        let mut is_spare = is_spare_row.iter();
        rows.retain(|_| is_spare.next() == Some(&false));
        rows.iter_mut().for_each(|row| row.retain(|&it| !is_spare_column[it as usize]));
        is_spare_row.contains(&true) || is_spare_column.contains(&true)
    }

    /// Rows that share no column each need one of their own.
    fn lower_bound(&self, rows: &[Row]) -> usize {
        let (mut is_taken, mut bound) = (vec![false; self.costs.len()], 0);
        for row in rows {
            if row.iter().all(|&it| !is_taken[it as usize]) {
                row.iter().for_each(|&it| is_taken[it as usize] = true);
                bound += row.iter().map(|&it| self.costs[it as usize]).min().unwrap_or(0);
            }
        }
        bound
    }
}
