//! The memory that the library's row kernels take. `tests/test_memory.py` measures the real peaks.

use rank_metric::dynamic::Matrix;

use crate::field::Field;

/// Beyond what is counted here, a buffer that grows holds its old and its new memory at once.
const SAFETY: f64 = 1.3;

/// A product takes this many rows at a time. On lanes, it makes no table if a side is shorter.
const BAND: usize = 32;

/// An elimination or a polynomial packs its rows only if a product would gain this factor.
const MARGIN: usize = 2;

/// If a product of this `shape` is packed: the bytes of a row, and of the table with its digits.
fn packed_bytes(field: Field, shape: [usize; 3], margin: usize) -> Option<(f64, f64)> {
    let [rows, inner, columns] = shape.map(|side| side as f64);
    let row = Matrix::packed_row_bytes(field.inner, shape, margin)? as f64;
    let planes = f64::from(Matrix::packing(field.inner)?.1);
    let digits = planes * columns.max(rows.min(16.0) * planes * inner);
    Some((row, inner * row + 2.0 * digits))
}

/// The same on lanes.
fn unpacked_bytes(field: Field, inner: f64, columns: f64) -> (f64, f64) {
    (field.bytes(columns), field.bytes(inner * columns))
}

pub fn elimination_bytes(field: Field, rows: usize, columns: usize) -> f64 {
    let shape = [rows, rows.min(columns), columns];
    // A row without entries counts too, or an absurd number of them would never end.
    let [rows, pivots, columns] = shape.map(|side| side.max(1) as f64);
    let (row, table) = packed_bytes(field, shape, MARGIN)
        .unwrap_or_else(|| unpacked_bytes(field, pivots, columns));
    let scalars = rows * columns.min(rows / 2.0) + 2.0 * columns;
    SAFETY * (rows * row + table + field.bytes(scalars) + 8.0 * columns)
}

pub fn product_bytes(field: Field, shape: [usize; 3]) -> f64 {
    let [rows, inner, columns] = shape.map(|side| side as f64);
    let is_thick = shape.iter().all(|&side| side >= BAND);
    let kernel = packed_bytes(field, shape, 1)
        .or_else(|| is_thick.then(|| unpacked_bytes(field, inner, columns)));
    let band = rows.min(BAND as f64);
    let working = kernel.map_or(0.0, |(row, table)| {
        table + (band + 1.0) * row + field.bytes(band * inner + columns)
    });
    SAFETY * (working + field.bytes(rows * inner + inner * columns + rows * columns))
}

/// The memory of the table of so many `terms` Xⁱ∘b, where b has this `length`. The library packs it
/// only for enough terms, and if the `order` of the twist is small.
pub fn multiples_bytes(field: Field, order: f64, terms: f64, length: f64) -> f64 {
    let height = (f64::from(256 << 10) / field.bytes(length)).clamp(8.0, 32.0);
    let shape = [(terms / 32.0).ceil(), height, length + height].map(|side| side as usize);
    let may_pack = order <= height && terms >= 8.0;
    let unpacked = |rows: f64| field.bytes(rows * (length + height));
    match may_pack
        .then(|| packed_bytes(field, shape, MARGIN))
        .flatten()
    {
        Some((row, table)) => SAFETY * (unpacked(height) + table + 2.0 * row),
        // It grows by doubling.
        None => unpacked(2.0 * terms.min(height)),
    }
}
