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
    let (first, rest) = lines.split_first()?;
    let mut tracks: Vec<Vec<Peak>> = first.iter().map(|&peak| vec![peak]).collect();
    for line in rest {
        tracks = line
            .iter()
            .filter_map(|peak| best_ending_in(peak, &tracks))
            .collect();
    }

    let track = highest_scoring(tracks.iter())?;
    let is_wheeze = total_db(track) >= least_db * lines.len() as f32;
    is_wheeze.then(|| track.iter().map(|peak| peak.hz).collect())
}

/// The best of the tracks that a peak can carry on, with that peak added.
fn best_ending_in(peak: &Peak, tracks: &[Vec<Peak>]) -> Option<Vec<Peak>> {
    let ends_near = |track: &&Vec<Peak>| track.last().is_some_and(|end| is_near(end, peak));
    let best = highest_scoring(tracks.iter().filter(ends_near))?;
    Some([best.as_slice(), &[*peak]].concat())
}

fn highest_scoring<'a>(tracks: impl Iterator<Item = &'a Vec<Peak>>) -> Option<&'a Vec<Peak>> {
    tracks.max_by(|a, b| total_db(a).total_cmp(&total_db(b)))
}

fn total_db(track: &[Peak]) -> f32 {
    track.iter().map(|peak| peak.score_db).sum()
}
