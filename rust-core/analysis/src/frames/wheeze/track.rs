//! Joins the peaks of neighbouring lines into tracks.

use super::peaks::Peak;

/// The most that a pitch moves from one line to the next: wheezes glide, but noise peaks jump.
const GLIDE_HZ: f32 = 55.0;

fn is_near(a: &Peak, b: &Peak) -> bool {
    (a.hz - b.hz).abs() <= GLIDE_HZ
}

/// The peaks of `line` that carry on one of `ends`.
pub fn carried_on(ends: &[Peak], line: &[Peak]) -> Vec<Peak> {
    line.iter()
        .filter(|peak| ends.iter().any(|end| is_near(end, peak)))
        .copied()
        .collect()
}

/// The pitches of the best track through all the lines, if its mean score reaches `least_db`.
pub fn best(lines: &[Vec<Peak>], least_db: f32) -> Option<Vec<f32>> {
    let total_db = |track: &[Peak]| track.iter().map(|peak| peak.score_db).sum::<f32>();
    let by_score = |a: &&Vec<Peak>, b: &&Vec<Peak>| total_db(a).total_cmp(&total_db(b));
    let (first, rest) = lines.split_first()?;
    let mut tracks: Vec<Vec<Peak>> = first.iter().map(|&peak| vec![peak]).collect();
    for line in rest {
        let extend = |peak: &Peak| {
            let near = tracks
                .iter()
                .filter(|track| track.last().is_some_and(|end| is_near(end, peak)));
            Some([&near.max_by(by_score)?[..], &[*peak]].concat())
        };
        tracks = line.iter().filter_map(extend).collect();
    }
    let track = tracks.iter().max_by(by_score)?;
    (total_db(track) >= least_db * lines.len() as f32)
        .then(|| track.iter().map(|peak| peak.hz).collect())
}
