//! Variable-time elimination over the base field, a word at a time.

use alloc::vec::Vec;
use core::ops::Range;

use crate::field::{BaseField, FiniteField};

/// An entry of a word, and a coordinate of that entry.
pub(crate) type Position = (usize, usize);

/// Words of one length. Each is the row of its entries' coordinates, one entry after another.
pub(crate) trait Words {
    type Scalar: BaseField;

    /// The first position that is not zero.
    fn leading(&self, word: usize) -> Option<Position>;
    fn at(&self, word: usize, position: Position) -> Self::Scalar;
    /// Divides a word by a scalar that is not zero.
    fn divide(&mut self, word: usize, scalar: Self::Scalar);
    /// Adds to each of the `outputs` its combination of the `inputs`. The two do not overlap.
    fn mix(&mut self, outputs: Range<usize>, scalars: &[Self::Scalar], inputs: Range<usize>);
    fn truncate(&mut self, count: usize);
}

/// The reduced echelon basis of a GF(q)-subspace, in the order in which it was found.
#[derive(Clone)]
pub(crate) struct Echelon<W: Words> {
    pub(crate) words: W,
    pub(crate) pivots: Vec<Position>,
    /// Scratch space.
    scalars: Vec<W::Scalar>,
}

impl<W: Words> Echelon<W> {
    /// The zero space, in `words` that are empty, with room for this `dimension`.
    pub(super) fn empty(words: W, dimension: usize) -> Self {
        Self {
            words,
            pivots: Vec::with_capacity(dimension),
            scalars: Vec::with_capacity(dimension),
        }
    }

    pub(crate) fn dimension(&self) -> usize {
        self.pivots.len()
    }

    /// Takes the word that was put after the basis into it, and says whether the span grew.
    pub(crate) fn absorb(&mut self) -> bool {
        let leading = self.reduce();
        leading.map(|position| self.add_pivot(position)).is_some()
    }

    /// The first half of [`absorb`](Self::absorb). It drops a word that is in the span, and else
    /// gives the position at which the rest of it leads.
    pub(crate) fn reduce(&mut self) -> Option<Position> {
        let new = self.dimension();
        self.scalars.clear();
        (self.scalars).extend(self.pivots.iter().map(|&pivot| -self.words.at(new, pivot)));
        self.words.mix(new..new + 1, &self.scalars, 0..new);
        let leading = self.words.leading(new);
        if leading.is_none() {
            self.words.truncate(new);
        }
        leading
    }

    /// The second half: the word joins the basis, and clears its `position` in the others.
    pub(crate) fn add_pivot(&mut self, position: Position) {
        let new = self.dimension();
        self.words.divide(new, self.words.at(new, position));
        self.scalars.clear();
        (self.scalars).extend((0..new).map(|word| -self.words.at(word, position)));
        self.words.mix(0..new, &self.scalars, new..new + 1);
        self.pivots.push(position);
    }

    /// The indices of the words, in the order of their leading positions.
    pub(crate) fn sorted_words(&self) -> Vec<usize> {
        let mut order: Vec<usize> = (0..self.dimension()).collect();
        order.sort_unstable_by_key(|&word| self.pivots[word]);
        order
    }
}

/// With a base field as `F` this is ordinary row reduction; with an extension, each operation
/// covers m coordinates.
impl<F: FiniteField> Echelon<Vec<Vec<F>>> {
    pub(crate) fn new(rows: impl IntoIterator<Item = Vec<F>>) -> Self {
        let mut echelon = Self::empty(Vec::new(), 0);
        for row in rows {
            echelon.insert(row);
        }
        echelon
    }

    /// Adds `row`, which is as long as the others, to the span, and says whether that grew.
    pub(crate) fn insert(&mut self, row: Vec<F>) -> bool {
        self.words.push(row);
        self.absorb()
    }

    /// The basis, in the order of its leading positions.
    pub(crate) fn into_rows(mut self) -> Vec<Vec<F>> {
        let order = self.sorted_words().into_iter();
        order
            .map(|word| core::mem::take(&mut self.words[word]))
            .collect()
    }
}

impl<F: FiniteField> Words for Vec<Vec<F>> {
    type Scalar = F::Base;

    fn leading(&self, word: usize) -> Option<Position> {
        let entry = self[word].iter().position(|x| !x.is_zero_vartime())?;
        Some((entry, first_coordinate(&self[word][entry])?))
    }

    fn at(&self, word: usize, (entry, index): Position) -> F::Base {
        self[word][entry].coordinates()[index]
    }

    fn divide(&mut self, word: usize, scalar: F::Base) {
        let inverse = scalar.invert().unwrap_or(F::Base::ZERO);
        self[word].iter_mut().for_each(|x| *x = x.scale(inverse));
    }

    fn mix(&mut self, outputs: Range<usize>, scalars: &[F::Base], inputs: Range<usize>) {
        let pairs = outputs.flat_map(|output| inputs.clone().map(move |input| (output, input)));
        for ((output, input), &scalar) in pairs.zip(scalars).filter(|(_, x)| !x.is_zero_vartime()) {
            for j in 0..self[output].len() {
                let term = self[input][j].scale(scalar);
                self[output][j] += term;
            }
        }
    }

    fn truncate(&mut self, count: usize) {
        Vec::truncate(self, count);
    }
}

/// The index of the first coordinate that is not zero.
pub(super) fn first_coordinate<F: FiniteField>(element: &F) -> Option<usize> {
    element
        .coordinates()
        .iter()
        .position(|x| !x.is_zero_vartime())
}

/// A basis of the kernel of a GF(q)-linear map, from pairs (image, preimage) that span its graph.
pub(crate) fn kernel<F: FiniteField>(graph: impl Iterator<Item = (Vec<F>, Vec<F>)>) -> Vec<Vec<F>> {
    let mut image_length = 0;
    let echelon = Echelon::new(graph.map(|(image, preimage)| {
        image_length = image.len();
        [image, preimage].concat()
    }));
    let mut rows = echelon.into_rows();
    rows.retain(|row| row[..image_length].iter().all(F::is_zero_vartime));
    rows.iter().map(|row| row[image_length..].into()).collect()
}

/// Σ scalarsᵢ·elementsᵢ.
pub(crate) fn combine<F: FiniteField>(scalars: &[F::Base], elements: &[F]) -> F {
    scalars
        .iter()
        .zip(elements)
        .map(|(&scalar, element)| element.scale(scalar))
        .sum()
}
