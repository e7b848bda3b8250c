//! Fields of a downstream crate, and code that is generic in them.

mod by_hand;

pub use by_hand::Cubic;
use rank_metric::field::{Fp, Fq, Gf};
use rank_metric::{FiniteField, Gabidulin, modulus};

modulus! {
    pub struct AesModulus: Fp<2> = 0x11b;
    pub struct OddModulus: Fp<7> = [4, 1, 0, 0, 0, 1];
    pub struct NibbleModulus: Fp<2> = 0b10011;
    pub struct TowerModulus: Fq<NibbleModulus> = [2, 0, 0, 0, 0, 1];
}

pub type Aes = Gf<AesModulus>;
pub type Odd = Gf<OddModulus>;
pub type Tower = Gf<TowerModulus>;

/// What the unique decoder and the list decoder make of `message` under an error of rank 1.
pub fn round_trip<F: FiniteField>(message: F) -> Result<[F; 2], Box<dyn std::error::Error>> {
    let code = Gabidulin::<F>::with_length(3, 1)?;
    let mut word = code.encode(&[message])?;
    word.iter_mut()
        .for_each(|symbol| *symbol += F::generator().frobenius(-1));
    Ok([
        code.decode_vartime(&word)?[0],
        code.list_decoder().decode(&word)?[0].message[0],
    ])
}
