//! Perfect matchings in a bipartite graph: a different column for each row, such as a place for each piece.

use super::bits::Bits;

/// Kuhn's algorithm. `choices` lists the columns of each row, the preferred first. Rows choose in the given `order`,
/// and one that has chosen is moved on only if a later one has no other way.
pub fn perfect(choices: &[Vec<usize>], order: impl IntoIterator<Item = usize>) -> Option<Vec<usize>> {
    let mut owners = vec![None; choices.len()];
    for row in order {
        augment(choices, row, &mut owners, &mut Bits::default()).then_some(())?;
    }
    let mut columns = vec![0; choices.len()];
    for (column, owner) in owners.into_iter().enumerate() {
        columns[owner?] = column;
    }
    Some(columns)
}

fn augment(choices: &[Vec<usize>], row: usize, owners: &mut [Option<usize>], tried: &mut Bits) -> bool {
    if let Some(&free) = choices[row].iter().find(|&&column| owners[column].is_none()) {
        owners[free] = Some(row);
        return true;
    }
    for &column in &choices[row] {
        if tried.contains(column) {
            continue;
        }
        tried.insert(column);
        if owners[column].is_some_and(|owner| augment(choices, owner, owners, tried)) {
            owners[column] = Some(row);
            return true;
        }
    }
    false
}

/// For each row, those of its columns that it has in some perfect matching. `None` if there is no such matching.
pub fn usable(columns: &[Bits]) -> Option<Vec<Bits>> {
    let rows = 0..columns.len();
    let choices: Vec<_> = columns.iter().map(|columns| columns.iter().collect()).collect();
    let matched = perfect(&choices, rows.clone())?;
    // A row can take another's column if a chain of such moves leads back to its own.
    let displaced = |row: usize| rows.clone().filter(|&other| columns[row].contains(matched[other])).collect();
    let mut reaches: Vec<Bits> = rows.clone().map(displaced).collect();
    for through in rows.clone() {
        let onward = reaches[through];
        for reached in reaches.iter_mut().filter(|reached| reached.contains(through)) {
            *reached |= onward;
        }
    }
    let on_cycles = |row: usize| {
        let others = rows.clone().filter(|&other| reaches[other].contains(row));
        others.map(|other| matched[other]).collect::<Bits>() & columns[row]
    };
    Some(rows.clone().map(on_cycles).collect())
}
