//! A simulated night, for someone who has no cannula yet.

use jiff::ZonedDateTime;
use nares_analysis::{Listener, Pickup};
use nares_simulate::{Acoustics, Plan, Trouble};

use crate::timeline::Timeline;
use crate::{Error, Night, Origin, Progress, Result};

fn acoustics() -> Acoustics {
    let troubles = vec![
        (Trouble::Level(-5.0), 5_400.0..11_000.0),
        (Trouble::Off, 12_300.0..13_100.0),
        (Trouble::Snoring(6.0, 95.0), 5_760.0..8_300.0),
        (Trouble::Snoring(8.0, 110.0), 14_000.0..16_500.0),
    ];
    Acoustics {
        troubles,
        ..Acoustics::default()
    }
}

/// The simulated sound once more, as blocks with their rate.
pub(crate) fn with_sound<T>(
    work: impl FnOnce(&mut dyn Iterator<Item = (Vec<f32>, u32)>) -> T,
) -> T {
    let (breathing, acoustics) = (Plan::demo().breathe(), acoustics());
    work(
        &mut breathing
            .sound(&acoustics)
            .map(|block| (block, acoustics.rate_hz)),
    )
}

/// Simulates the sound of a night and scores it like any other.
pub fn demo_night(progress: Progress) -> Result<Night> {
    let (breathing, acoustics) = (Plan::demo().breathe(), acoustics());
    let (mut timeline, mut listener) = (Timeline::default(), Listener::new(Pickup::Cannula));
    for block in breathing.sound(&acoustics) {
        timeline
            .sound(&block, acoustics.rate_hz)
            .map_err(|error| Error::Internal(error.to_string()))?;
        listener.push(&timeline.take());
        progress(timeline.seconds() / breathing.seconds());
    }
    timeline.close();
    listener.push(&timeline.take());
    let bedtime = ZonedDateTime::now()
        .yesterday()
        .and_then(|day| day.with().time(jiff::civil::time(23, 20, 0, 0)).build());
    Ok(Night::scored(
        listener.finish(timeline.seconds()),
        Origin::Simulated,
        bedtime.ok().map(Into::into),
    ))
}
