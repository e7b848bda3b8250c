//! Variable-time linear algebra over the base field.

use alloc::vec::Vec;

use crate::field::FiniteField;

/// The reduced echelon basis of a GF(q)-subspace of words over `F`.
///
/// A word is the row of its entries' coordinates, one entry after another. With a base field as
/// `F` this is ordinary row reduction; with an extension, each operation covers m coordinates.
pub(crate) struct Echelon<F> {
    /// In the order of their leading positions.
    rows: Vec<(Position, Vec<F>)>,
}

/// An entry of a word, and a coordinate of that entry.
type Position = (usize, usize);

impl<F: FiniteField> Echelon<F> {
    pub(crate) fn new(rows: impl IntoIterator<Item = Vec<F>>) -> Self {
        let mut echelon = Self { rows: Vec::new() };
        for row in rows {
            echelon.insert(row);
        }
        echelon
    }

    /// Adds `row`, which is as long as the others, to the span, and says whether that grew.
    pub(crate) fn insert(&mut self, mut row: Vec<F>) -> bool {
        self.rows
            .iter()
            .for_each(|(position, pivot)| clear(&mut row, *position, pivot));
        let Some((position, leading)) = leading_coordinate(&row) else {
            return false;
        };
        let inverse = leading.invert().unwrap_or(F::Base::ZERO);
        row.iter_mut()
            .for_each(|entry| *entry = entry.scale(inverse));
        self.rows
            .iter_mut()
            .for_each(|(_, other)| clear(other, position, &row));
        let index = self.rows.partition_point(|(other, _)| *other < position);
        self.rows.insert(index, (position, row));
        true
    }

    pub(crate) fn dimension(&self) -> usize {
        self.rows.len()
    }

    pub(crate) fn into_rows(self) -> Vec<Vec<F>> {
        self.rows.into_iter().map(|(_, row)| row).collect()
    }
}

/// A basis of the kernel of a GF(q)-linear map, from pairs (image, preimage) that span its graph.
pub(crate) fn kernel<F: FiniteField>(graph: impl Iterator<Item = (Vec<F>, Vec<F>)>) -> Vec<Vec<F>> {
    let mut image_length = 0;
    let echelon = Echelon::new(graph.map(|(image, preimage)| {
        image_length = image.len();
        [image, preimage].concat()
    }));
    let without_image = echelon
        .rows
        .into_iter()
        .filter(|((entry, _), _)| *entry >= image_length);
    without_image
        .map(|(_, mut row)| row.split_off(image_length))
        .collect()
}

/// Σ scalarsᵢ·elementsᵢ.
pub(crate) fn combine<F: FiniteField>(scalars: &[F::Base], elements: &[F]) -> F {
    scalars
        .iter()
        .zip(elements)
        .map(|(&scalar, element)| element.scale(scalar))
        .sum()
}

fn leading_coordinate<F: FiniteField>(row: &[F]) -> Option<(Position, F::Base)> {
    let entry = row.iter().position(|entry| !entry.is_zero_vartime())?;
    let coordinates = row[entry].coordinates();
    let index = coordinates
        .iter()
        .position(|coordinate| !coordinate.is_zero_vartime())?;
    Some(((entry, index), coordinates[index]))
}

/// Clears `position` of `row` with a `pivot` that leads with 1 there.
fn clear<F: FiniteField>(row: &mut [F], (entry, index): Position, pivot: &[F]) {
    let factor = row[entry].coordinates()[index];
    if !factor.is_zero_vartime() {
        for (target, source) in row.iter_mut().zip(pivot).skip(entry) {
            *target -= source.scale(factor);
        }
    }
}
