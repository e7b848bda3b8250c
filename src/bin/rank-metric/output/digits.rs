//! Rates and means, to a few significant digits.

use rank_metric::dynamic::Rate;

pub fn four(number: f64) -> String {
    significant(number, 4)
}

/// The lower end, the rate and the upper end, to four digits or as many as tell them from each
/// other and from 1.
pub fn interval(rate: Rate) -> [String; 3] {
    let ascending = [rate.low, rate.observed, rate.high, 1.0];
    let tells_apart = |&digits: &usize| {
        let printed = ascending.map(|number| significant(number, digits));
        (0..3).all(|i| ascending[i] == ascending[i + 1] || printed[i] != printed[i + 1])
    };
    let digits = (4..17).find(tells_apart).unwrap_or(17);
    [rate.low, rate.observed, rate.high].map(|number| significant(number, digits))
}

/// `number` is not negative.
fn significant(number: f64, digits: usize) -> String {
    let scientific = format!("{number:.*e}", digits - 1);
    // Rounding can carry into another digit, so its result decides where the point goes.
    let exponent = scientific.split_once('e').map(|parts| parts.1.parse());
    match exponent {
        _ if number == 0.0 => "0".into(),
        Some(Ok(exponent @ -3..4isize)) => {
            format!("{number:.*}", (digits - 1).saturating_add_signed(-exponent))
        }
        _ => scientific,
    }
}

#[cfg(test)]
mod tests {
    use rank_metric::dynamic::Tally;

    #[test]
    fn a_carry_adds_no_digit() {
        let printed = [0.099_996, 0.999_96, 9999.6, 0.000_999_96, 1234.4].map(super::four);
        assert_eq!(printed, ["0.1000", "1.000", "1.000e4", "0.001000", "1234"]);
    }

    #[test]
    fn an_interval_keeps_its_width() {
        let interval = |failed: u64, decoded: u64| {
            let wrong = 0;
            super::interval(
                Tally {
                    decoded,
                    failed,
                    wrong,
                }
                .rate(failed),
            )
        };
        // With no success in N trials, Wilson's interval starts at N/(N + 3.8415).
        assert_eq!(interval(100_000, 0), ["0.99996", "1.0000", "1.0000"]);
        assert_eq!(interval(100, 0), ["0.9630", "1.000", "1.000"]);
        // Around a half it is ±0.98/√N.
        let half = 500_000_000;
        assert_eq!(interval(half, half), ["0.49997", "0.50000", "0.50003"]);
    }
}
