//! A bit array loses whole rows and columns. Each of them is an error of rank 1, or, where its
//! place is known, an erasure at half the price.

use rand_chacha::ChaCha8Rng;
use rand_chacha::rand_core::SeedableRng;
use rank_metric::code::Erasures;
use rank_metric::field::Fp;
use rank_metric::rank::{self, Matrix};
use rank_metric::{Error, FiniteField, Gabidulin, Gf2};

type Bit = Fp<2>;
/// A column of the array.
type Column = Gf2<16>;

/// The data: the first eight columns. The other eight are checks.
const PICTURE: [&str; 16] = [
    "........", "...##...", "..####..", ".######.", "########", "########", "#..##..#", "#..##..#",
    "########", "########", "###..###", "###..###", "###..###", "###..###", "########", "........",
];

/// Row and column that fail unnoticed, and those that are known to have failed: 2·2 + 2 + 2 = 8.
const SILENT: (usize, usize) = (3, 10);
const LOST_ROWS: [usize; 2] = [8, 12];
const LOST_COLUMNS: [usize; 2] = [1, 5];

fn draw(arrays: [(&str, &[Column]); 3]) {
    println!(
        "{}",
        arrays
            .map(|(title, _)| format!("{title:17}"))
            .join("    ")
            .trim_end()
    );
    for i in 0..Column::DEGREE {
        let row = |(_, word): (&str, &[Column])| {
            let bits: String = word
                .iter()
                .map(|column| {
                    if column.coordinates()[i] == Bit::ONE {
                        '#'
                    } else {
                        '.'
                    }
                })
                .collect();
            format!("{} {}", &bits[..8], &bits[8..])
        };
        println!("{}", arrays.map(row).join("    "));
    }
}

fn main() -> Result<(), Error> {
    let code = Gabidulin::<Column>::with_length(16, 8)?;
    let picture = Matrix::from_fn(16, 8, |i, j| {
        if PICTURE[i].as_bytes()[j] == b'#' {
            Bit::ONE
        } else {
            Bit::ZERO
        }
    });
    let stored = code.encode_systematic(&rank::from_matrix(&picture)?)?;

    let mut rng = ChaCha8Rng::seed_from_u64(4);
    let damaged: Vec<Column> = rank::from_matrix(&Matrix::from_fn(16, 16, |i, j| {
        if LOST_ROWS.contains(&i) || LOST_COLUMNS.contains(&j) {
            Bit::random(&mut rng)
        } else if i == SILENT.0 || j == SILENT.1 {
            stored[j].coordinates()[i] + Bit::ONE
        } else {
            stored[j].coordinates()[i]
        }
    }))?;

    // Row i holds the coefficients of aⁱ, so losing it adds multiples of that value.
    let row_values = LOST_ROWS.map(|i| Column::generator().pow_vartime(&[i as u64]));
    let erasures = Erasures::new().values(row_values).positions(LOST_COLUMNS);
    let repaired = code.encode(&code.decode_with_erasures_vartime(&damaged, &erasures)?)?;
    assert_eq!(repaired, stored);

    draw([
        ("stored", &stored),
        ("damaged", &damaged),
        ("repaired", &repaired),
    ]);
    println!(
        "\nRows {LOST_ROWS:?} and columns {LOST_COLUMNS:?} were lost; row {} and column {} flipped unnoticed.",
        SILENT.0, SILENT.1
    );
    println!(
        "The error had rank {}, and without the erasures the code corrects {}.",
        rank::distance(&stored, &damaged)?,
        code.unique_radius()
    );
    Ok(())
}
