//! Many run-time fields in one process.

use std::collections::HashSet;

use rank_metric::dynamic::{Code, Error, Field, Plan, Points, read_name};
use serde_json::Value;

use crate::data::{lines, number};

fn limbs(field: Field, elements: &Value) -> Vec<u64> {
    let mut limbs = Vec::new();
    for element in elements.as_array().unwrap() {
        field.parse(element.as_str().unwrap(), &mut limbs).unwrap();
    }
    limbs
}

fn field_of(line: &Value) -> Field {
    let (q, m) = read_name(line["field"].as_str().unwrap()).unwrap();
    let base = Field::scalars(q).unwrap();
    let modulus = base.read_modulus(line["modulus"].as_str().unwrap());
    Field::new(q, m, Some(&modulus.unwrap())).unwrap()
}

fn code_of(line: &Value) -> Code {
    let field = field_of(line);
    let plan = Plan {
        field,
        points: Points::Given(&limbs(field, &line["points"])),
        k: number(&line["k"]),
        is_extended: line.get("default_modulus").is_none(),
        rows: number(&line["interleave"]),
    };
    Code::new(plan).unwrap()
}

/// Decodes one case `copies` times in a batch.
fn check(code: &Code, case: &Value, copies: usize) {
    let words = limbs(code.field(), &case["received"]).repeat(copies);
    let decoded = code.decode(&words).unwrap();
    assert_eq!(decoded.found, [case["message"].is_array()].repeat(copies));
    if case["message"].is_array() {
        let message = limbs(code.field(), &case["message"]);
        assert_eq!(decoded.messages, message.repeat(copies), "{code}");
    }
}

#[test]
#[expect(
    clippy::mutable_key_type,
    reason = "the tables that a field derives are not hashed"
)]
fn fields_take_turns_on_several_threads() {
    let mut lines = [lines("other-fields"), lines("general")].concat();
    lines.retain(|line| line["points"].as_array().unwrap().len() <= 12);
    let fields: HashSet<Field> = lines.iter().map(field_of).collect();
    let sizes: HashSet<String> = fields.iter().map(Field::to_string).collect();
    let bases: HashSet<Field> = fields.iter().map(|field| field.base()).collect();
    assert!(fields.len() > sizes.len() && bases.len() > 10);

    // Each thread starts at another field, and so derives some of the tables.
    let codes: Vec<_> = lines.iter().map(|_| std::sync::OnceLock::new()).collect();
    std::thread::scope(|scope| {
        for thread in 0..3 {
            let (lines, codes) = (&lines, &codes);
            scope.spawn(move || {
                for i in (0..lines.len()).map(|i| (i + 17 * thread) % lines.len()) {
                    let code = codes[i].get_or_init(|| code_of(&lines[i]));
                    let cases = lines[i]["cases"].as_array().unwrap();
                    let is_tiny = code.shape().n <= 3 && code.field().degree() <= 3;
                    // A batch of two pieces goes to the workers, which all threads share.
                    let copies = if is_tiny { 260 } else { 2 };
                    check(code, &cases[thread % cases.len()], copies);
                }
            });
        }
    });
}

#[test]
fn every_line_of_horizontal() {
    for line in lines("horizontal") {
        let code = code_of(&line).horizontal();
        for case in line["cases"].as_array().unwrap() {
            check(&code, case, 1);
        }
    }
}

#[test]
fn a_field_is_its_modulus() {
    let [default, given, other] = [None, Some(&[1, 1, 0, 1][..]), Some(&[1, 0, 1, 1])]
        .map(|modulus| Field::new(2, 3, modulus));
    assert_eq!(default, given);
    assert_ne!(default, other);
    assert!(std::ptr::eq(
        default.unwrap().modulus(),
        given.unwrap().modulus()
    ));

    // That a modulus is known does not make it one of another degree.
    let (degree, q, m) = (3, 2, 4);
    let wrong = Field::new(q, m, Some(&[1, 0, 1, 1]));
    assert_eq!(wrong, Err(Error::ModulusDegree { degree, q, m }));
    assert!(matches!(
        Field::new(3, 2, Some(&[3, 0, 1])),
        Err(Error::Coefficient(_))
    ));
}

#[test]
fn integers_are_the_elements_that_their_text_is() {
    let fields = [
        (2, 3),
        (2, 64),
        (2, 65),
        (2, 128),
        (2, 229),
        (3, 5),
        (3, 33),
        (4, 9),
        (256, 3),
        (256, 32),
        (257, 2),
    ];
    for field in fields.map(|(q, m)| Field::new(q, m, None).unwrap()) {
        let order = u128::from(field.base_order()).saturating_pow(field.degree() as u32);
        for integer in [0, 1, 7, order / 7, order - 1, order, 1 << 64, u128::MAX] {
            let (mut found, mut expected) = (vec![9], vec![9]);
            let exists = field.parse(&integer.to_string(), &mut expected).is_ok();
            assert_eq!(field.push_integer(integer, &mut found), exists);
            assert_eq!(found, expected, "{integer} in {field}");
            assert!(!exists || field.to_integer(&found[1..]) == Some(integer));
        }
    }
    let wide = Field::new(2, 229, None).unwrap();
    assert_eq!(wide.to_integer(&[1, 0, 1, 0]), None);
}
