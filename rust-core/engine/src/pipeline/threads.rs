//! The pipeline for a whole recording, on three threads. The first reads the sound and cuts it while it is still in that
//! processor's cache, the second measures it, and the third listens.

use std::sync::mpsc::{Receiver, Sender, SyncSender, channel, sync_channel};

use nares_analysis::halves::{Cut, Cutter, Measurer};
use nares_analysis::{Frame, Framer, Pickup, frames_in};

use super::consumer::FrameConsumer;
use crate::model::{Cause, Result};

/// The measurer's thread is woken once for this many frames, and this many cuts may wait for it.
const CUT_FRAMES: usize = frames_in(10.0);
const CUT_QUEUE: usize = 4;
/// Likewise for the listener's thread.
const BATCH_FRAMES: usize = frames_in(60.0);
const BATCH_QUEUE: usize = 6;

enum Order {
    /// The cuts that follow are of a new stretch.
    Begin(Box<Measurer>),
    Measure(Cut),
}

/// Unbroken sound at one rate.
struct Stretch {
    rate_hz: u32,
    cutter: Cutter,
}

/// Where the sound of a whole recording goes in.
pub struct SoundInput {
    pickup: Pickup,
    open: Option<Stretch>,
    /// The length of all before the open stretch.
    closed_s: f64,
    cut: Cut,
    to_measurer: SyncSender<Order>,
    /// Cuts go round, so that none is allocated twice.
    spare_cuts: Receiver<Cut>,
}

/// Gives the consumer all that `give` passes to the input. The answer is the sound's length.
pub fn run(
    pickup: Pickup,
    consumer: &mut FrameConsumer,
    give: impl FnOnce(&mut SoundInput) -> Result<()> + Send,
) -> Result<f64> {
    let (to_measurer, orders) = sync_channel(CUT_QUEUE);
    let (to_input, spare_cuts) = channel();
    let (to_consumer, batches) = sync_channel(BATCH_QUEUE);
    let mut input = SoundInput {
        pickup,
        open: None,
        closed_s: 0.0,
        cut: Cut::default(),
        to_measurer,
        spare_cuts,
    };
    std::thread::scope(|scope| {
        let cutting = scope.spawn(move || give(&mut input).map(|()| input.finish()));
        let measuring = scope.spawn(move || measure(orders, &to_input, &to_consumer));
        let listening = scope.spawn(move || listen(batches, consumer));
        match (cutting.join(), measuring.join(), listening.join()) {
            (Ok(length_s), Ok(()), Ok(())) => length_s,
            _ => Err(Cause::Fault.into()),
        }
    })
}

impl SoundInput {
    /// Sound at a rate that cannot be framed is dropped. Every source refuses such a rate before it gets here.
    pub fn sound(&mut self, samples: &[f32], rate_hz: u32) {
        if self.open.as_ref().map(|open| open.rate_hz) != Some(rate_hz) {
            self.close();
            self.begin(rate_hz);
        }
        if let Some(open) = &mut self.open {
            open.cutter.push(samples, &mut self.cut);
        }
        if self.cut.frames() >= CUT_FRAMES {
            self.pass_on();
        }
    }

    fn begin(&mut self, rate_hz: u32) {
        log::debug!("framing sound at {rate_hz} Hz");
        if let Ok(framer) = Framer::new(rate_hz, self.pickup) {
            let (cutter, measurer) = framer.into_halves();
            self.open = Some(Stretch { rate_hz, cutter });
            self.send(Order::Begin(Box::new(measurer)));
        }
    }

    fn close(&mut self) {
        if let Some(open) = self.open.take() {
            self.closed_s += open.cutter.seconds();
            open.cutter.finish(&mut self.cut);
            self.pass_on();
        }
    }

    fn finish(mut self) -> f64 {
        self.close();
        self.closed_s
    }

    fn pass_on(&mut self) {
        let spare = self.spare_cuts.try_recv().unwrap_or_default();
        let cut = std::mem::replace(&mut self.cut, spare);
        self.send(Order::Measure(cut));
    }

    fn send(&self, order: Order) {
        // A send fails only if a later thread has panicked, which joining it shows.
        let _ = self.to_measurer.send(order);
    }
}

fn measure(orders: Receiver<Order>, to_input: &Sender<Cut>, to_consumer: &SyncSender<Vec<Frame>>) {
    let mut measurer = None;
    let mut frames = Vec::new();
    for order in orders {
        match order {
            Order::Begin(next) => measurer = Some(next),
            Order::Measure(mut cut) => {
                if let Some(measurer) = &mut measurer {
                    measurer.push(&mut cut, &mut frames);
                }
                let _ = to_input.send(cut);
            }
        }
        if frames.len() >= BATCH_FRAMES {
            let _ = to_consumer.send(std::mem::take(&mut frames));
        }
    }
    let _ = to_consumer.send(frames);
}

fn listen(batches: Receiver<Vec<Frame>>, consumer: &mut FrameConsumer) {
    for frames in batches {
        consumer.push(&frames);
    }
}
