//! What takes the microphone's sound just now. The core's thread sets it, and the shell's pushes sound to it.

use std::sync::{Arc, Mutex};
use std::time::Duration;

use crate::model::Result;
use crate::record::{Check, CheckState, Inlet, Recorder, Sampler};
use crate::system::sync::lock;

/// Pushed sound waits this long for room before it is dropped as an overrun.
const PATIENCE_MS: u32 = 5_000;

#[derive(Clone)]
pub enum SoundTaker {
    Check(Arc<Check>),
    Night(Arc<Recorder>),
    Sample(Arc<Sampler>),
}

impl SoundTaker {
    fn inlet(&self, rate_hz: u32) -> Result<Inlet> {
        match self {
            Self::Check(check) => check.inlet(rate_hz, 1),
            Self::Night(recorder) => recorder.inlet(rate_hz, 1),
            Self::Sample(sampler) => sampler.inlet(rate_hz),
        }
    }

    fn hurry(&self) {
        match self {
            // Looking at its state wakes it.
            Self::Check(check) => drop(check.state()),
            Self::Night(recorder) => recorder.hurry(),
            Self::Sample(sampler) => sampler.hurry(),
        }
    }

    fn is_running(&self) -> bool {
        match self {
            Self::Check(check) => check.state().result.is_none(),
            Self::Night(recorder) => recorder.is_running(),
            Self::Sample(sampler) => sampler.is_running(),
        }
    }
}

struct Active {
    taker: SoundTaker,
    /// For the rate of the last pushed sound.
    way_in: Option<WayIn>,
}

struct WayIn {
    rate_hz: u32,
    inlet: Inlet,
}

impl Active {
    fn inlet(&mut self, rate_hz: u32) -> Result<&mut Inlet> {
        let way_in = match self.way_in.take_if(|way_in| way_in.rate_hz == rate_hz) {
            Some(way_in) => way_in,
            None => WayIn {
                rate_hz,
                inlet: self.taker.inlet(rate_hz)?,
            },
        };
        Ok(&mut self.way_in.insert(way_in).inlet)
    }
}

#[derive(Default)]
pub struct Listening(Mutex<Option<Active>>);

impl Listening {
    pub fn start(&self, taker: SoundTaker) {
        *lock(&self.0) = Some(Active {
            taker,
            way_in: None,
        });
    }

    pub fn stop(&self) {
        let active = lock(&self.0).take();
        // Dropping waits for the worker, so the lock is let go first.
        drop(active);
    }

    pub fn is_open(&self) -> bool {
        lock(&self.0).is_some()
    }

    pub fn is_running(&self) -> bool {
        lock(&self.0)
            .as_ref()
            .is_some_and(|active| active.taker.is_running())
    }

    pub fn recorder(&self) -> Option<Arc<Recorder>> {
        match self.taker()? {
            SoundTaker::Night(recorder) => Some(recorder),
            _ => None,
        }
    }

    pub fn check(&self) -> Option<Arc<Check>> {
        match self.taker()? {
            SoundTaker::Check(check) => Some(check),
            _ => None,
        }
    }

    pub fn check_state(&self) -> Option<CheckState> {
        Some(self.check()?.state())
    }

    pub fn seal_in_words(&self) -> Option<String> {
        self.check()?.seal_in_words()
    }

    pub fn sampler(&self) -> Option<Arc<Sampler>> {
        match self.taker()? {
            SoundTaker::Sample(sampler) => Some(sampler),
            _ => None,
        }
    }

    fn taker(&self) -> Option<SoundTaker> {
        lock(&self.0).as_ref().map(|active| active.taker.clone())
    }

    /// Sound that nothing is waiting for is dropped.
    pub fn push(&self, samples: &[i16], rate_hz: u32) -> Result<()> {
        for second in samples.chunks(rate_hz.max(1) as usize) {
            let mut waited_ms = 0;
            while !self.try_push(second, rate_hz, waited_ms == PATIENCE_MS)? {
                std::thread::sleep(Duration::from_millis(1));
                waited_ms += 1;
            }
        }
        Ok(())
    }

    /// Says whether the block has been dealt with.
    fn try_push(&self, block: &[i16], rate_hz: u32, may_overrun: bool) -> Result<bool> {
        let mut active = lock(&self.0);
        let Some(active) = active.as_mut().filter(|active| active.taker.is_running()) else {
            return Ok(true);
        };
        let inlet = active.inlet(rate_hz)?;
        if inlet.room() < block.len() && !may_overrun {
            active.taker.hurry();
            return Ok(false);
        }
        inlet.push(block);
        Ok(true)
    }
}
