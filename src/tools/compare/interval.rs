//! How far a ratio of times can be trusted.

use std::time::Duration;

/// Student's t for a 95% interval, for 1 to 10 degrees of freedom.
const STUDENT: [f64; 10] = [12.706, 4.303, 3.182, 2.776, 2.571, 2.447, 2.365, 2.306, 2.262, 2.228];

/// The 95% interval of the ratio between the runs of each pair, which takes at least two pairs.
///
/// The engines take turns, so a slow spell of the machine touches both runs of a pair. Ratios
/// multiply, so the statistics are of their logarithms.
pub fn of_pairs(first: &[Duration], second: &[Duration]) -> Option<[f64; 2]> {
    let logarithms: Vec<_> =
        first.iter().zip(second).map(|(a, &b)| a.div_duration_f64(b).ln()).collect();
    let (count, freedom) = (logarithms.len() as f64, logarithms.len().checked_sub(2)? + 1);
    let mean = logarithms.iter().sum::<f64>() / count;
    let variance = logarithms.iter().map(|it| (it - mean).powi(2)).sum::<f64>() / freedom as f64;
    // Beyond the table, this is within 0.2% of the true figure.
    let student = STUDENT.get(freedom - 1).copied().unwrap_or(1.96 + 2.4 / (freedom as f64 - 1.0));
    let margin = student * (variance / count).sqrt();
    Some([mean - margin, mean + margin].map(f64::exp))
}

/// The interval of a geometric mean, given each ratio with its own. Their errors are independent.
pub fn of_mean(mean: f64, parts: &[(f64, [f64; 2])]) -> [f64; 2] {
    let margin = |side: usize| {
        let squares = parts.iter().map(|(ratio, interval)| (interval[side] / ratio).ln().powi(2));
        squares.sum::<f64>().sqrt() / parts.len() as f64
    };
    [mean / margin(0).exp(), mean * margin(1).exp()]
}

#[test]
fn an_interval_is_students_for_the_logarithms() {
    let times = |all: &[u64]| all.iter().copied().map(Duration::from_millis).collect::<Vec<_>>();
    let [low, high] = of_pairs(&times(&[100, 200, 400]), &times(&[100; 3])).unwrap();
    let margin = 2_f64.powf(4.303 / 3_f64.sqrt());
    assert!((low - 2.0 / margin).abs() < 1e-9 && (high - 2.0 * margin).abs() < 1e-9);
    assert_eq!(of_pairs(&times(&[100]), &times(&[100])), None);
    let [low, high] = of_mean(2.0, &[(2.0, [0.5, 8.0]); 4]);
    assert!((low - 1.0).abs() < 1e-9 && (high - 4.0).abs() < 1e-9);
}
