//! How scores are spread.

/// More different scores than this are gathered into at most as many bins.
const BINS: usize = 11;
/// The tallest bar, in pixels.
const HEIGHT: usize = 56;

pub struct Histogram {
    pub bars: Vec<Bar>,
    pub count: usize,
    /// Lacking where nothing is scored yet.
    pub mean: Option<f64>,
}

pub struct Bar {
    pub label: String,
    pub count: usize,
    pub height: usize,
}

impl Histogram {
    /// A bar for each score, where there are few, with 0 and `most` always among them.
    pub fn of(mut scores: Vec<f64>, most: f64) -> Self {
        scores.sort_by(f64::total_cmp);
        let mean = (!scores.is_empty()).then(|| hundredths(scores.iter().sum::<f64>() / scores.len() as f64));
        let mut values: Vec<f64> = scores.iter().copied().chain([0.0, most]).collect();
        values.sort_by(f64::total_cmp);
        values.dedup();
        let counts: Vec<(String, usize)> = if values.len() <= BINS {
            values
                .iter()
                .map(|value| (value.to_string(), scores.iter().filter(|score| *score == value).count()))
                .collect()
        } else {
            let width = bin_width(most);
            let edges: Vec<f64> =
                (0..=BINS).map(|bin| hundredths(width * bin as f64)).filter(|&edge| edge < most).collect();
            let within = |low: f64, high: f64| scores.iter().filter(|score| (low..high).contains(score)).count();
            let bins = edges.iter().zip(edges.iter().skip(1).chain([&most]));
            let bins = bins.map(|(&low, &high)| (format!("{low}+"), within(low, high)));
            bins.chain([(most.to_string(), within(most, f64::INFINITY))]).collect()
        };
        let tallest = counts.iter().map(|(_, count)| *count).max().unwrap_or(0).max(1);
        let bar =
            |(label, count): (String, usize)| Bar { label, count, height: 1 + (count * HEIGHT).div_ceil(tallest) };
        Self { bars: counts.into_iter().map(bar).collect(), count: scores.len(), mean }
    }
}

/// The least of 0.01, 0.02, 0.05, 0.1, … that covers the range in so many bins.
fn bin_width(most: f64) -> f64 {
    let scales = std::iter::successors(Some(1.0), |scale| Some(scale * 10.0)).take(20);
    let mut widths = scales.flat_map(|scale| [scale, 2.0 * scale, 5.0 * scale]).map(|width| width / 100.0);
    widths.find(|width| width * BINS as f64 >= most).unwrap_or(most)
}

fn hundredths(number: f64) -> f64 {
    (number * 100.0).round() / 100.0 + 0.0
}

#[cfg(test)]
mod tests {
    use super::*;

    fn bars(scores: Vec<f64>, most: f64) -> Vec<String> {
        Histogram::of(scores, most).bars.iter().map(|bar| format!("{}:{}", bar.label, bar.count)).collect()
    }

    #[test]
    fn few_scores_get_a_bar_each_and_many_are_binned() {
        assert_eq!(bars(vec![1.5, 4.0, 1.5], 4.0), ["0:0", "1.5:2", "4:1"]);
        let many = bars((0..=40).map(|quarter| f64::from(quarter) / 4.0).collect(), 10.0);
        assert_eq!([&many[0], &many[9], &many[10]], ["0+:4", "9+:4", "10:1"]);
    }
}
