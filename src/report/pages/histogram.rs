//! How scores are spread.

/// More different scores than this are gathered into as many bins.
const BINS: usize = 10;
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
        let counts: Vec<(String, usize)> = if values.len() <= BINS + 1 {
            values
                .iter()
                .map(|value| (value.to_string(), scores.iter().filter(|score| *score == value).count()))
                .collect()
        } else {
            let edge = |bin: usize| hundredths(most * bin as f64 / BINS as f64);
            let bin_of = |score: f64| (1..=BINS).take_while(|&bin| edge(bin) <= score).count();
            let label = |bin: usize| format!("{}{}", edge(bin), if bin == BINS { "" } else { "+" });
            (0..=BINS).map(|bin| (label(bin), scores.iter().filter(|&&score| bin_of(score) == bin).count())).collect()
        };
        let tallest = counts.iter().map(|(_, count)| *count).max().unwrap_or(0).max(1);
        let bar =
            |(label, count): (String, usize)| Bar { label, count, height: 1 + (count * HEIGHT).div_ceil(tallest) };
        Self { bars: counts.into_iter().map(bar).collect(), count: scores.len(), mean }
    }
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
