//! Annihilators and Lagrange polynomials, a point at a time.

use alloc::vec;
use alloc::vec::Vec;

use super::SkewRing;
use super::action::Action;
use super::multiples::{from_lanes, is_zero, to_lanes};
use super::side::{Side, Working, to_working, twist_of};
use crate::Error;
use crate::field::FiniteField;
use crate::field::lanes::{Job, LanesFor, whole_groups};

pub(super) fn annihilator<R: SkewRing>(points: &[R::Field]) -> R {
    newton(points, None).unwrap_or_else(|_| unreachable!("without values, any points will do"))
}

pub(super) fn lagrange<R: SkewRing>(points: &[R::Field], values: &[R::Field]) -> Result<R, Error> {
    Error::check_length("list of values", points.len(), values.len())?;
    newton(points, Some(values)).map_err(|index| match twist_of::<R>() {
        0 => Error::RepeatedPoint { index },
        _ => Error::DependentPoints { index },
    })
}

fn newton<R: SkewRing>(points: &[R::Field], values: Option<&[R::Field]>) -> Result<R, usize> {
    let (points, multipliers) = match twist_of::<R>() {
        0 => (vec![FiniteField::ONE; points.len()], to_working(points)),
        _ => (to_working(points), Vec::new()),
    };
    let coefficients = Working::<R>::dispatch(Newton {
        twist: Side::Right.twist::<R>(),
        points,
        multipliers,
        values: values.map(to_working),
    })?;
    Ok(Side::Right.store(&coefficients))
}

/// It gives the Lagrange polynomial of the `values`, or else the first point that depends on earlier
/// ones. Without values it gives the annihilator.
struct Newton<W> {
    twist: usize,
    points: Vec<W>,
    multipliers: Vec<W>,
    values: Option<Vec<W>>,
}

impl<W: FiniteField<Working = W>> Job<W> for Newton<W> {
    type Output = Result<Vec<W>, usize>;

    /// A row holds the values of a polynomial at the points, and then its coefficients, so nothing is
    /// evaluated. That of Λ holds Λ(gⱼ) − rⱼ, and all of it times a scale, so one inversion is enough.
    fn run<E: LanesFor<W>>(self) -> Self::Output {
        let (n, one) = (self.points.len(), E::splat(W::ONE));
        let mut action = Action::new(self.twist, to_lanes(&self.multipliers));
        let (mut annihilator, mut degree) = (to_lanes::<E>(&self.points), 0);
        annihilator.push(one);
        let mut lagrange = self.values.map(|values| to_lanes::<E>(&values));
        let mut scale = E::default() - one;
        for j in 0..n {
            let root = annihilator[j];
            match (is_zero(&root), &lagrange) {
                (true, Some(_)) => return Err(j),
                (true, None) => continue,
                (false, _) => degree += 1,
            }
            let end = n + usize::next_multiple_of(degree + 1, E::GROUP);
            let start = whole_groups::<E>(j + 1..n).start;
            annihilator.resize(end, E::default());
            if let Some(row) = &mut lagrange {
                row.resize(end, E::default());
                let miss = row[j];
                E::cancel_row(&root, &mut row[start..], &miss, &annihilator[start..]);
                scale = scale * root;
            }
            let (values, coefficients) = annihilator.split_at_mut(n);
            action.raise(j, root, &mut values[start..], coefficients);
        }
        let Some(mut row) = lagrange else {
            return Ok(from_lanes(&annihilator[n..]));
        };
        let inverses = vec![scale.invert(); row.len() - n];
        E::multiply_row(&mut row[n..], &inverses);
        Ok(from_lanes(&row[n..]))
    }
}
