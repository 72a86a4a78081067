use proptest::prelude::*;

use crate::{
    formats::{player::store::Stored, times::as_csv},
    puzzle::strategies,
    session::{Penalty, Records, Solve},
};

fn solves() -> Vec<Solve> {
    Records::from_file_text(include_str!("../../../tests/data/progress-v3.ron")).unwrap().solves().cloned().collect()
}

fn written_note(note: &str) -> String {
    let csv = as_csv(&[Solve { note: note.into(), ..solves().remove(0) }]).unwrap();
    let rows: Vec<_> = csv::Reader::from_reader(&csv[..]).into_records().map(Result::unwrap).collect();
    assert_eq!(rows.len(), 1);
    rows[0][6].into()
}

#[test]
fn each_solve_is_a_row_with_a_column_for_each_stage() {
    let mut solves = solves();
    solves[1].penalty = Some(Penalty::Dnf);
    assert_eq!(
        String::from_utf8(as_csv(&solves).unwrap()).unwrap(),
        "\u{feff}puzzle,finished,seconds,twists,assisted,blindfolded,note,penalty,cross,first two layers\n\
        3x3x3,,61.500,88,false,false,,,,\n\
        3x3x3,2031-04-09T10:00:00Z,30.000,60,false,true,\"'=1+1, lucky\",DNF,4.200,25.800\n"
    );
}

#[test]
fn no_note_becomes_a_formula() {
    for (note, written) in
        [("+2", "'+2"), (" @A1", "' @A1"), ("a;=B1", "a;'=B1"), ("\t-1", "\t'-1"), ("R U' = é", "R U' = é")]
    {
        assert_eq!(written_note(note), written);
    }
}

proptest! {
    #![proptest_config(strategies::config(64))]

    #[test]
    fn a_note_gains_nothing_but_apostrophes(note in "[a=+@;,\"\n\r\t é-]{0,12}") {
        prop_assert_eq!(written_note(&note).replace('\'', ""), note);
    }
}
