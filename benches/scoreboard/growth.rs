//! The time of a decode against n, at m = 127 and k = n/2.

use rank_metric::Gf2;

use crate::Board;
use crate::timing::{compare, duration};
use crate::unique::decodes;

const LENGTHS: [usize; 8] = [12, 16, 24, 32, 48, 64, 96, 120];

pub fn rows(board: &Board) {
    if !board.wants("growth") {
        return;
    }
    let times = compare(LENGTHS.map(|n| decodes::<Gf2<127>>(n, n / 2)));
    for (n, time) in LENGTHS.into_iter().zip(times) {
        board.row(&format!("growth-2^127-{n}"), || {
            (
                time / times[0],
                format!("times as long as n = 12: {}", duration(time)),
            )
        });
    }
    board.row("growth-exponent", || {
        let slope = |a: usize, b: usize| {
            (times[b] / times[a]).ln() / (LENGTHS[b] as f64 / LENGTHS[a] as f64).ln()
        };
        (
            slope(0, 7),
            format!("from n = 12 to 120, and {:.2} from 64 on", slope(5, 7)),
        )
    });
}
