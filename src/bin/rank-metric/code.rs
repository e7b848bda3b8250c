//! The code that the flags describe.

use rank_metric::dynamic::{Code, Field, MAX_LENGTH, Plan, Points};

use crate::args::{Common, Family};
use crate::failure::Failure;
use crate::input::{self, Generator};

/// `span` is the rank and the seed of random points.
pub fn choose(
    field: Field,
    generator: Option<&Generator>,
    common: &Common,
    family: Family,
    span: Option<(usize, u64)>,
) -> Result<Code, Failure> {
    let is_extended = family.extended || span.is_some();
    let (m, n) = (field.degree(), common.n.unwrap_or(field.degree()));
    let given = common.points.as_ref();
    let given = given
        .map(|text| read_points(field, generator, text))
        .transpose()?;
    let points = match (&given, span) {
        (Some(limbs), _) => Points::Given(limbs),
        _ if is_extended && n > MAX_LENGTH => {
            return Err(Failure::Usage(format!("--n must be at most {MAX_LENGTH}")));
        }
        (_, Some((span, _))) if span > n.min(m) => {
            return Err(Failure::Usage(format!(
                "--span must be at most n = {n} and m = {m}"
            )));
        }
        (_, Some((span, seed))) => Points::Random { n, span, seed },
        (_, None) => Points::Powers(n),
    };
    let code = Code::new(Plan {
        field: field.with_twist(common.twist),
        points,
        k: common.k,
        is_extended,
        rows: family.interleave,
    })?;
    Ok(if family.horizontal {
        code.horizontal()
    } else {
        code
    })
}

fn read_points(
    field: Field,
    generator: Option<&Generator>,
    text: &str,
) -> Result<Vec<u64>, Failure> {
    let cells = input::read_points(text, generator, &|cell| field.parse(cell, &mut Vec::new()))?;
    let mut limbs: Vec<u64> = Vec::new();
    // Each cell has passed the same call.
    cells
        .iter()
        .for_each(|cell| _ = field.parse(cell, &mut limbs));
    Ok(limbs)
}
