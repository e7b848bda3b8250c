//! SageMath's default modulus of GF(2ᵐ) for each m: the Conway polynomial where it has one.
//! These are part of the stored format.

use super::DefaultModulus;
use crate::field::Fp;

// The degree m, then the integer of the terms below xᵐ.
listed_by_tail! {
    2: 2 0x3, 3 0x3, 4 0x3, 5 0x5, 6 0x1b, 7 0x3, 8 0x1d, 9 0x11, 10 0x6f, 11 0x5, 12 0xeb, 13 0x1b,
    14 0xa9, 15 0x35, 16 0x2d, 17 0x9, 18 0x1403, 19 0x27, 20 0x6f3, 21 0x65, 22 0x1f61, 23 0x21,
    24 0x1e6a9, 25 0x145, 26 0x45d3, 27 0x16ad, 28 0x20e5, 29 0x5, 30 0x328af, 31 0x9, 32 0x8299,
    33 0x3d49, 34 0x199f7, 35 0xca5, 36 0xda6163, 37 0x3f, 38 0x4727, 39 0x9ee5, 40 0xa5b12b,
    41 0x9, 42 0x47141a67, 43 0x59, 44 0x10b001b, 45 0x12d841, 46 0xb24001, 47 0x21, 48 0x2821d89,
    49 0x55f, 50 0x380b7755, 51 0x19241, 52 0x1ea2c493, 53 0x47, 54 0x5ea27a097, 55 0xe91,
    56 0x244486b1d, 57 0x292d7f, 58 0xa7451deb, 59 0x7b, 60 0x3697464a113d, 61 0x27, 62 0x17f3f7043,
    63 0x1c38b1f, 64 0x247f43cb7, 65 0xf6a3, 66 0x6547e9e928f5, 67 0x27, 68 0x87450e333,
    69 0x1064731, 70 0x18bf6538ff8d, 71 0x2b, 72 0x19049eae49111, 73 0x1d, 74 0x3ffd233909,
    75 0x122c05233, 76 0x7eab98c027, 77 0xc815, 78 0x5caf1b6eebd3, 79 0x1d, 80 0x14643a772ab75,
    81 0xda38ed9, 82 0x3f1163badf, 83 0x95, 84 0x211c2a197333bb5, 85 0x55c0c5, 86 0x9408a6157e7,
    87 0x54117dab, 88 0xb252d92cfbbb, 89 0x69, 90 0x1f7adf5f557055c95, 91 0x3b613,
    92 0x11f6341e7d235, 93 0x5, 94 0x200001, 95 0x127734b, 96 0xb844512311bdebdd, 97 0x41,
    98 0x16d50809c44cd4b, 99 0x4b, 100 0x391fa3ccb598b69, 101 0xc3, 102 0x102fdab2a05b810401,
    103 0xbd, 104 0x1b, 105 0x11, 106 0x8001, 107 0xaf, 108 0x50ea44fc6fe5948f8d, 109 0x35,
    110 0x134fc10cba36126c47, 111 0x401, 112 0x39, 113 0x2d, 114 0x2af3d3d4853cde35aa89,
    115 0x246fed3, 116 0x17, 117 0x27, 118 0x200000001, 119 0x37e087, 120 0x6a8a9a151df754f20370bd,
    121 0x3cc5, 122 0x47, 123 0x5, 124 0x80001, 125 0x4bbe69, 126 0x2e2a4d15b18bfb0135bad63,
    127 0x3, 128 0x87, 129 0x21, 130 0x9, 131 0xf3, 132 0xb3120e2921c1ae84d9506b1, 133 0x27ba961,
    134 0x200000000000001, 135 0x801, 136 0x2d, 137 0x13d, 138 0x183, 139 0xaf, 140 0x8001,
    141 0x413, 142 0x200001, 143 0x1235897, 144 0x95, 145 0x10000000000001,
    146 0x800000000000000001, 147 0x4001, 148 0x8000001, 149 0x2fb,
    150 0xd6bc3da79a0f5efca21c9e55516b, 151 0x9, 152 0x4d, 153 0x3, 154 0x8001,
    155 0x4000000000000001, 156 0x201, 157 0x65, 158 0x161, 159 0x80000001, 160 0x2d, 161 0x40001,
    162 0x8000001, 163 0xc9, 164 0x581, 165 0x309, 166 0x2000000001, 167 0x41, 168 0x800d,
    169 0x35369, 170 0x801, 171 0x65, 172 0x3, 173 0x125, 174 0x2001, 175 0x41, 176 0x80d,
    177 0x101, 178 0x80000001, 179 0x17, 180 0x9, 181 0xc3, 182 0x200000000000000000001,
    183 0x100000000000001, 184 0x381, 185 0x1000001, 186 0x801, 187 0xe1, 188 0x65, 189 0x65,
    190 0x1c1, 191 0xbb, 192 0x87, 193 0x1f7, 194 0x8000000000000000000001, 195 0x10d, 196 0x9,
    197 0x1ef, 198 0x201, 199 0xed, 200 0x2d, 201 0x4001, 202 0x80000000000001, 203 0x183,
    204 0x8000001, 205 0x225, 206 0x621, 207 0x80000000001, 208 0x20b, 209 0x41, 210 0x81,
    211 0x26b, 212 0x200000000000000000000000001, 213 0x65, 214 0x2000000000000000001, 215 0x800001,
    216 0x8b, 217 0x200000000001, 218 0x801, 219 0x113, 220 0x81, 221 0x145, 222 0x35, 223 0x35,
    224 0x309, 225 0x100000001, 226 0x489, 227 0x7b, 228 0x20000000000000000000000000001, 229 0x267,
    230 0x1c1, 231 0x4000001, 232 0x215, 233 0xbd, 234 0x80000001, 235 0x243, 236 0x21, 237 0x93,
    238 0x2000000000000000001, 239 0x3f, 240 0x129, 241 0x179, 242 0x800000000000000000000001,
    243 0x123, 244 0x8000000000000000000000000001, 245 0x53, 246 0x807, 247 0x400000000000000000001,
    248 0xc401, 249 0x800000001, 250 0x80000000000000000000000001, 251 0x95, 252 0x8001,
    253 0x400000000001, 254 0x87, 255 0x10000000000001, 256 0x425;
}

/// The degrees at which SageMath has no Conway polynomial, so that the modulus here is another.
pub(super) const NOT_CONWAY: &[u16] = &[
    93, 94, 99, 104, 105, 106, 111, 112, 116, 117, 118, 122, 123, 124, 128, 129, 130, 134, 135,
    136, 138, 140, 141, 142, 144, 145, 146, 147, 148, 152, 153, 154, 155, 156, 158, 159, 160, 161,
    162, 164, 165, 166, 168, 170, 171, 172, 174, 175, 176, 177, 178, 180, 182, 183, 184, 185, 186,
    187, 188, 189, 190, 192, 194, 195, 196, 198, 200, 201, 202, 203, 204, 205, 206, 207, 208, 209,
    210, 212, 213, 214, 215, 216, 217, 218, 219, 220, 221, 222, 224, 225, 226, 228, 230, 231, 232,
    234, 235, 236, 237, 238, 240, 242, 243, 244, 245, 246, 247, 248, 249, 250, 252, 253, 254, 255,
    256,
];

/// Evaluating all 255 fields at compile time is slow, so the same functions are run here.
#[cfg(test)]
mod tests {
    use std::format;
    use std::string::String;
    use std::vec::Vec;

    use crate::field::binary::Ring;
    use crate::field::catalogue::listed;

    fn all() -> Vec<Vec<u16>> {
        (2..=256).map(|m| listed(2, m).unwrap()).collect()
    }

    fn line(m: usize, bits: impl Fn(usize) -> u128) -> String {
        let digit = |index: usize| (0..4).map(|bit| bits(4 * index + bit) << bit).sum::<u128>();
        let digits: String = (0..65)
            .rev()
            .map(|index| format!("{:x}", digit(index)))
            .collect();
        format!("{m} 0x{}", digits.trim_start_matches('0'))
    }

    #[test]
    fn the_moduli_are_irreducible_and_are_those_of_sagemath() {
        let written = |c: &Vec<u16>| line(c.len() - 1, |i| c.get(i).map_or(0, |&bit| bit.into()));
        let expected: Vec<_> = include_str!("../../../tests/data/binary-moduli.txt")
            .lines()
            .collect();
        assert_eq!(all().iter().map(written).collect::<Vec<_>>(), expected);
        assert!(
            all()
                .iter()
                .all(|coefficients| Ring::new(coefficients).is_field())
        );
    }

    #[test]
    fn the_normal_elements_are_pinned() {
        let pinned = include_str!("../../../tests/data/normal-elements.txt");
        let mut pinned = pinned.lines().filter_map(|line| line.strip_prefix("2^"));
        for coefficients in &all() {
            let element = Ring::new(coefficients).normal_basis()[0];
            let bit = |i: usize| element.get(i / 128).map_or(0, |half| half >> (i % 128) & 1);
            assert_eq!(pinned.next().unwrap(), line(coefficients.len() - 1, bit));
        }
    }

    #[test]
    fn as_many_polynomials_pass_as_are_irreducible() {
        // The counts of binary necklaces without a shorter period, OEIS A001037.
        for (m, irreducible) in [
            (2, 1),
            (3, 2),
            (4, 3),
            (5, 6),
            (6, 9),
            (7, 18),
            (8, 30),
            (9, 56),
        ] {
            let coefficients = |bits: u16| (0..=m).map(|i| bits >> i & 1).collect::<Vec<_>>();
            let fields = (1 << m..2 << m).filter(|&bits| Ring::new(&coefficients(bits)).is_field());
            assert_eq!(fields.count(), irreducible, "degree {m}");
        }
    }
}
