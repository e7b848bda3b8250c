//! The time of a decode against n, at m = 127 and k = n/2.

use std::fmt::Write;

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
    if let Some(path) = &board.plot {
        std::fs::write(path, plot(&times).unwrap()).unwrap();
    }
}

/// An SVG with both axes logarithmic, and a line of slope 2 through the first point.
fn plot(times: &[f64; 8]) -> Result<String, std::fmt::Error> {
    let x = |n: usize| 70.0 + 500.0 * (n as f64 / 12.0).log10();
    let y = |ratio: f64| 310.0 - 135.0 * ratio.log10();
    let mut svg = String::from(
        "<svg xmlns='http://www.w3.org/2000/svg' viewBox='0 0 640 370' width='640' font-family='sans-serif' \
         font-size='13' text-anchor='middle'>\n<rect width='640' height='370' fill='white'/>\n\
         <text x='320' y='20'>Time of a decode over GF(2^127) with k = n/2, relative to n = 12</text>\n\
         <text x='320' y='358'>length n</text>\n",
    );
    for ratio in [1.0, 3.0, 10.0, 30.0, 100.0] {
        writeln!(
            svg,
            "<path d='M60 {0:.0}H580' stroke='#ddd'/><text x='40' y='{0:.0}' dy='4'>{ratio}</text>",
            y(ratio)
        )?;
    }
    writeln!(
        svg,
        "<path d='M{} {}L{} {}' stroke='#888' stroke-dasharray='5'/>",
        x(12),
        y(1.0),
        x(120),
        y(100.0)
    )?;
    writeln!(
        svg,
        "<text x='{:.0}' y='{:.0}' fill='#666'>n²</text>",
        x(64),
        y(38.0)
    )?;
    let mut path = String::new();
    for (n, time) in LENGTHS.into_iter().zip(times) {
        let (x, y) = (x(n), y(time / times[0]));
        write!(path, "{x:.1},{y:.1} ")?;
        writeln!(
            svg,
            "<circle cx='{x:.1}' cy='{y:.1}' r='4' fill='#06c'/><text x='{x:.1}' y='335'>{n}</text>"
        )?;
    }
    writeln!(
        svg,
        "<polyline points='{}' fill='none' stroke='#06c' stroke-width='2'/>\n</svg>",
        path.trim_end()
    )?;
    Ok(svg)
}
