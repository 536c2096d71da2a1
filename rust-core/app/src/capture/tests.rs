use super::ring::ring;
use super::watchdog::Opened;
use super::*;

/// What reached the sink: runs of sound by their rate, and gaps by their reason, each with its length.
#[derive(Default)]
struct Log(Vec<(std::result::Result<u32, Reason>, f64)>);

impl Log {
    fn add(&mut self, what: std::result::Result<u32, Reason>, length_s: f64) {
        match self.0.last_mut() {
            Some(last) if last.0 == what => last.1 += length_s,
            _ => self.0.push((what, length_s)),
        }
    }

    fn whole_seconds(&self) -> Vec<(std::result::Result<u32, Reason>, u32)> {
        self.0
            .iter()
            .map(|&(what, length_s)| (what, length_s.round() as u32))
            .collect()
    }
}

impl Sink for Log {
    fn sound(&mut self, samples: &[f32], rate_hz: u32) {
        self.add(Ok(rate_hz), samples.len() as f64 / f64::from(rate_hz));
    }

    fn gap(&mut self, reason: Reason, length_s: f64) {
        self.add(Err(reason), length_s);
    }
}

fn pushed(log: &mut Log) -> (Inlet, Watchdog) {
    let (mut watchdog, (inlet, outlet)) =
        (Watchdog::new(None, 0.0).unwrap(), ring(8_000, 1).unwrap());
    watchdog.replace(outlet, 0.0, log);
    (inlet, watchdog)
}

/// A second of sound, and a poll at its end, for each of the seconds.
fn feed(inlet: &mut Inlet, watchdog: &mut Watchdog, log: &mut Log, seconds: std::ops::Range<u32>) {
    for second in seconds {
        inlet.push(&[0.1f32; 8_000]);
        watchdog.poll(f64::from(second + 1), log);
    }
}

#[test]
fn the_audio_thread_allocates_nothing_even_when_it_overruns() {
    let (mut inlet, mut outlet) = ring(8_000, 2).unwrap();
    let (mut log, second) = (Log::default(), vec![100i16; 16_000]);
    for _ in 0..2 {
        assert_eq!(
            allocation_counter::measure(|| (0..47).for_each(|_| inlet.push(&second))).count_total,
            0
        );
        outlet.drain(&mut log);
    }
    assert_eq!(
        allocation_counter::measure(|| drop(std::hint::black_box(vec![1]))).count_total,
        1,
        "the counter counts"
    );
    assert_eq!(
        log.whole_seconds(),
        [(Ok(8_000), 40), (Err(Reason::Overrun), 7), (Ok(8_000), 40)]
    );
}

#[test]
fn a_vanished_device_is_reopened_with_back_off_and_may_return_at_another_rate() {
    // The clock, the open device, and the times at which an open was tried.
    type World = (u32, Option<(Inlet, usize)>, Vec<u32>);
    let world: Arc<Mutex<World>> = Arc::default();
    let theirs = Arc::clone(&world);
    let opener = move || {
        let (now_s, device, tries) = &mut *lock(&theirs);
        tries.push(*now_s);
        let rate_hz = match *now_s {
            0 => 8_000,
            100.. => 16_000,
            _ => return Err(Error::Audio("gone".into())),
        };
        let (inlet, outlet) = ring(rate_hz, 1)?;
        *device = Some((inlet, rate_hz as usize));
        Ok(Opened {
            outlet,
            stream: None,
        })
    };
    let (mut watchdog, mut log) = (
        Watchdog::new(Some(Box::new(opener)), 0.0).unwrap(),
        Log::default(),
    );
    for now_s in 1..=150 {
        lock(&world).0 = now_s;
        if let Some((inlet, rate_hz)) = lock(&world)
            .1
            .as_mut()
            .filter(|_| !(21..100).contains(&now_s))
        {
            inlet.push(&vec![0.1f32; *rate_hz]);
        }
        watchdog.poll(now_s.into(), &mut log);
    }
    assert_eq!(lock(&world).2, [0, 23, 25, 29, 37, 53, 83, 113]);
    assert_eq!(
        log.whole_seconds(),
        [
            (Ok(8_000), 20),
            (Err(Reason::DeviceLost), 93),
            (Ok(16_000), 37)
        ]
    );
}

#[test]
fn a_suspend_is_a_gap_of_its_true_length() {
    let mut log = Log::default();
    let (mut inlet, mut watchdog) = pushed(&mut log);
    feed(&mut inlet, &mut watchdog, &mut log, 0..10);
    feed(&mut inlet, &mut watchdog, &mut log, 3610..3620);
    assert_eq!(
        log.whole_seconds(),
        [
            (Ok(8_000), 10),
            (Err(Reason::DeviceLost), 3600),
            (Ok(8_000), 10)
        ]
    );
}

#[test]
fn a_reported_interruption_is_a_gap_whatever_arrives_during_it() {
    let mut log = Log::default();
    let (mut inlet, mut watchdog) = pushed(&mut log);
    feed(&mut inlet, &mut watchdog, &mut log, 0..10);
    watchdog.set_interrupted(true, 10.0, &mut log);
    feed(&mut inlet, &mut watchdog, &mut log, 10..70);
    watchdog.set_interrupted(false, 70.0, &mut log);
    feed(&mut inlet, &mut watchdog, &mut log, 70..80);
    assert_eq!(
        log.whole_seconds(),
        [
            (Ok(8_000), 10),
            (Err(Reason::Interruption), 60),
            (Ok(8_000), 10)
        ]
    );
}

#[test]
fn a_slow_sound_card_and_late_deliveries_make_no_gap() {
    let mut log = Log::default();
    let (mut inlet, mut watchdog) = pushed(&mut log);
    for second in 1..=20_000 {
        if second % 2 == 0 {
            inlet.push(&[0.1f32; 16_000]);
        }
        watchdog.poll(f64::from(second) * 1.0003, &mut log);
    }
    assert_eq!(log.whole_seconds(), [(Ok(8_000), 20_000)]);
}
