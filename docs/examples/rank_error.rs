//! Draws the README's picture from a real decode:
//! `cargo run --example rank_error > docs/rank-error.svg`.

use std::error::Error;

use rank_metric::{FiniteField, Gabidulin, Gf2, rank};

type F = Gf2<8>;

/// The side of a bit, and the distance from one matrix to the next, in pixels.
const BIT: usize = 16;
const STEP: usize = 8 * BIT + 64;

fn main() -> Result<(), Box<dyn Error>> {
    let code = Gabidulin::<F>::with_length(8, 4)?;
    let message = b"rank".map(|byte| F::from_bytes(&[byte]).unwrap());
    let sent = code.encode(&message)?;

    // Every symbol is hit, but only by u, v or u + v. So the error has rank 2.
    let (u, v): (F, F) = ("0b00101101".parse()?, "0b11001010".parse()?);
    let error = [u, v, v, u + v, u, u + v, v, u];
    let received: Vec<F> = sent.iter().zip(error).map(|(&x, e)| x + e).collect();
    let decoded = code.encode(&code.decode_vartime(&received)?)?;
    assert_eq!(decoded, sent);

    let pattern = |j: usize| match error[j] {
        e if e == u => "#d55e00",
        e if e == v => "#0072b2",
        _ => "#009e73",
    };
    let (plain, title) = (
        |_| "#333",
        format!("error of rank {}", rank::weight(&error)),
    );
    let width = 4 * STEP;
    println!(
        r#"<svg xmlns="http://www.w3.org/2000/svg" width="{width}" height="190" viewBox="0 0 {width} 190" font-family="sans-serif" font-size="15" text-anchor="middle">"#
    );
    println!(r#"<rect width="{width}" height="190" rx="8" fill="white"/>"#);
    draw(0, "", "codeword", &sent, &plain);
    draw(1, "+", &title, &error, &pattern);
    draw(2, "=", "received word", &received, &plain);
    draw(3, "→", "decoded word", &decoded, &plain);
    println!("</svg>");
    Ok(())
}

/// Draws a `word` as a matrix with a column for each symbol, and its ones in that column's `colour`.
fn draw(place: usize, sign: &str, title: &str, word: &[F], colour: &dyn Fn(usize) -> &'static str) {
    let (bits, side) = (rank::to_matrix(word), 8 * BIT);
    println!(r#"<g transform="translate({} 42)">"#, place * STEP + 32);
    println!(r#"<text x="{}" y="-14">{title}</text>"#, side / 2);
    println!(r#"<text x="-32" y="73" font-size="26">{sign}</text>"#);
    for j in 0..word.len() {
        let squares = |bit| -> String {
            let rows = (0..F::DEGREE).filter(|&i| bits[(i, j)] == bit);
            rows.map(|i| format!("M{} {}h13v15h-13z", j * BIT + 1, i * BIT))
                .collect()
        };
        let (zeros, ones) = (squares(false.into()), squares(true.into()));
        println!(
            r##"<path d="{zeros}" fill="#e8e8e8"/><path d="{ones}" fill="{}"/>"##,
            colour(j)
        );
    }
    println!("</g>");
}
