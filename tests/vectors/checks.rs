//! One function for each file of vectors.

use rank_metric::field::{BaseField, Gf, Modulus};
use rank_metric::skew::LinearizedPolynomial;
use rank_metric::{FiniteField, Gabidulin, SkewRing, rank};
use serde_json::{Value, json};

use crate::data::{element, elements, lines_of, name, number, text};

pub fn modulus<P: Modulus>() {
    let name = name::<Gf<P>>();
    let line = &lines_of(&name, "fields")[0];
    assert_eq!(line["p"], P::Base::CHARACTERISTIC);
    assert_eq!(line["modulus"], json!(P::COEFFICIENTS));
    if let Some(coefficients) = line["base_modulus"].as_array() {
        let scalar = |integer: usize| P::Base::from_integer(integer as u128).unwrap();
        let root = scalar(number(&line["p"]));
        let value = coefficients
            .iter()
            .rev()
            .fold(P::Base::ZERO, |sum, c| sum * root + scalar(number(c)));
        assert_eq!(value, P::Base::ZERO);
    }
    let pin = format!("{name} {:#x}", Gf::<P>::normal_element());
    assert!(
        text("normal-elements.txt").lines().any(|line| line == pin),
        "{pin}"
    );
}

pub fn arithmetic<F: FiniteField>() {
    for line in lines_of(&name::<F>(), "arithmetic") {
        let get = |key: &str| element::<F>(&line[key]);
        let (a, b) = (get("a"), get("b"));
        assert_eq!(
            [a + b, a - b, a * b],
            ["sum", "difference", "product"].map(get),
            "{line}"
        );
        assert_eq!(a * b.invert().unwrap(), get("quotient"), "{line}");
        assert_eq!(
            [a.frobenius(1), get("frobenius").frobenius(-1)],
            [get("frobenius"), a],
            "{line}"
        );
        assert_eq!(
            [a.trace(), a.norm()],
            [element(&line["trace"]), element(&line["norm"])],
            "{line}"
        );
    }
}

pub fn skew<F: FiniteField>() {
    for line in lines_of(&name::<F>(), "skew") {
        let get = |key: &str| LinearizedPolynomial::<F>::from_coefficients(elements(&line[key]));
        let (a, b, points) = (get("a"), get("b"), elements::<F>(&line["points"]));
        let (right, left) = (a.right_divide(&b).unwrap(), a.left_divide(&b).unwrap());
        for (key, found) in [
            ("a_after_b", &a * &b),
            ("right_quotient", right.0),
            ("right_remainder", right.1),
            ("left_quotient", left.0),
            ("left_remainder", left.1),
            ("right_gcd", a.right_gcd(&b)),
            ("left_gcd", a.left_gcd(&b)),
            ("left_lcm", a.left_lcm(&b)),
            ("right_lcm", a.right_lcm(&b)),
            ("annihilator", SkewRing::annihilator(&points)),
            (
                "lagrange",
                SkewRing::lagrange(&points, &elements(&line["values"])).unwrap(),
            ),
        ] {
            assert_eq!(
                found.coefficients(),
                elements::<F>(&line[key]),
                "{key} of {line}"
            );
        }
        for (j, &point) in points.iter().enumerate() {
            assert_eq!(
                a.evaluate(point),
                element(&line["a_at_points"][j]),
                "{line}"
            );
        }
    }
}

fn code<F: FiniteField>(line: &Value) -> Gabidulin<F> {
    Gabidulin::new(&elements(&line["points"]), number(&line["k"])).unwrap()
}

pub fn decode<F: FiniteField>() {
    for line in lines_of(&name::<F>(), "decode") {
        let code = code::<F>(&line);
        for case in line["cases"].as_array().unwrap() {
            let word = elements(&case["received"]);
            let found = code.decode(&word).unwrap().into_option();
            assert_eq!(found.is_none(), case["message"].is_null(), "{case}");
            if let Some(message) = found {
                assert_eq!(message, elements::<F>(&case["message"]), "{case}");
                assert_eq!(
                    rank::distance(&word, &code.encode(&message).unwrap()),
                    Ok(number(&case["distance"]))
                );
            }
        }
    }
}

pub fn lists<F: FiniteField>() {
    for line in lines_of(&name::<F>(), "lists") {
        let (code, word) = (code::<F>(&line), elements(&line["received"]));
        let within = line["within"].as_array().unwrap();
        let closest = within
            .iter()
            .take_while(|entry| entry["distance"] == within[0]["distance"])
            .count();
        let decoder = code.list_decoder();
        for (decoder, count) in [
            (decoder.radius(number(&line["radius"])), within.len()),
            (decoder, closest),
        ] {
            let list = decoder.decode(&word).unwrap();
            assert_eq!(list.len(), count, "{}", line["received"]);
            for (found, expected) in list.iter().zip(within) {
                assert_eq!(found.message, elements::<F>(&expected["message"]));
                assert_eq!(found.distance, number(&expected["distance"]));
            }
        }
    }
}
