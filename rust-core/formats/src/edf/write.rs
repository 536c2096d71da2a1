//! Writing EDF+C, strictly, with records of one second.

use jiff::civil::DateTime;

use super::Annotation;

/// The header's fields hold printable ASCII alone, and the patient's name must leave room for the rest.
const LONGEST_NAME: usize = 70;

/// A signal to write.
pub struct Channel<'a> {
    /// Up to 16 ASCII characters.
    pub label: &'a str,
    /// Up to 80.
    pub transducer: &'a str,
    /// Up to 8.
    pub unit: &'a str,
    /// Samples a second.
    pub rate_hz: usize,
    /// The physical size of one digital step.
    pub step: f32,
    /// Values are held to plus and minus this, which must be at most 32,767 steps.
    pub limit: u16,
    /// The last value fills the last record.
    pub samples: &'a [f32],
}

/// A file to write.
pub struct Recording<'a> {
    /// A name that the header cannot hold is written there as `X`, and in full as a UTF-8 annotation.
    pub patient: Option<&'a str>,
    /// Local time. Without it, the header has the standard's marks for an unknown date.
    pub start: Option<DateTime>,
    /// ASCII without spaces.
    pub equipment: &'a str,
    /// Rounded up to whole records.
    pub length_s: f64,
    /// The signals.
    pub channels: Vec<Channel<'a>>,
    /// In any order.
    pub annotations: Vec<Annotation>,
}

fn seconds(value: f64) -> String {
    format!("{value:.6}")
        .trim_end_matches('0')
        .trim_end_matches('.')
        .to_owned()
}

impl Recording<'_> {
    /// The whole file.
    pub fn to_bytes(mut self) -> Vec<u8> {
        let fits = |name: &&str| {
            name.len() <= LONGEST_NAME && name.bytes().all(|byte| (b' '..=b'~').contains(&byte))
        };
        let name = self.patient.filter(fits).map(|name| name.replace(' ', "_"));
        let spelt_out = self
            .patient
            .filter(|_| name.is_none())
            .map(|name| format!("Patient name: {name}"));
        self.annotations.extend(spelt_out.map(|text| Annotation {
            start_s: 0.0,
            length_s: 0.0,
            text,
        }));
        let lists = self.annotation_lists();
        let list_bytes = lists
            .iter()
            .map(String::len)
            .max()
            .unwrap_or(0)
            .next_multiple_of(2);
        let mut bytes = self
            .header(name.as_deref().unwrap_or("X"), lists.len(), list_bytes)
            .into_bytes();
        for (record, list) in lists.iter().enumerate() {
            for channel in &self.channels {
                let sample = |i: usize| {
                    channel
                        .samples
                        .get(i)
                        .or(channel.samples.last())
                        .copied()
                        .unwrap_or(0.0)
                };
                let digital = |i: usize| {
                    (sample(i).clamp(-f32::from(channel.limit), channel.limit.into())
                        / channel.step)
                        .round() as i16
                };
                bytes.extend(
                    (record * channel.rate_hz..(record + 1) * channel.rate_hz)
                        .flat_map(|i| digital(i).to_le_bytes()),
                );
            }
            bytes.extend(list.bytes().chain(std::iter::repeat(0)).take(list_bytes));
        }
        bytes
    }

    /// Each record's time stamp and annotations. Every record is as large as the fullest, so they are spread out.
    fn annotation_lists(&mut self) -> Vec<String> {
        let mut lists: Vec<String> = (0..(self.length_s.ceil() as usize).max(1))
            .map(|record| format!("+{record}\x14\x14\0"))
            .collect();
        self.annotations
            .sort_by(|a, b| a.start_s.total_cmp(&b.start_s));
        let mut free = 0;
        for Annotation {
            start_s,
            length_s,
            text,
        } in &self.annotations
        {
            let record = (*start_s as usize).max(free).min(lists.len() - 1);
            let length = if *length_s > 0.0 {
                format!("\x15{}", seconds(*length_s))
            } else {
                String::new()
            };
            lists[record] += &format!(
                "+{}{length}\x14{}\x14\0",
                seconds(*start_s),
                text.replace(char::is_control, " ")
            );
            free = record + 1;
        }
        lists
    }

    fn header(&self, name: &str, records: usize, list_bytes: usize) -> String {
        let start = self
            .start
            .filter(|start| (1985..2085).contains(&start.year()));
        let date = start.map_or("X".into(), |start| {
            start.strftime("%d-%b-%Y").to_string().to_uppercase()
        });
        let short = |start: DateTime| {
            format!(
                "{}{:02}{}",
                start.strftime("%d.%m."),
                start.year() % 100,
                start.strftime("%H.%M.%S")
            )
        };
        let clock = start.map_or("01.01.8500.00.00".into(), short);
        let (patient, recording) = (
            format!("X X X {name}"),
            format!("Startdate {date} X X {}", self.equipment),
        );
        let signals = self.channels.len() + 1;
        let mut header = format!(
            "{:<8}{patient:<80.80}{recording:<80.80}{clock}{:<8}{:<44}{records:<8}{:<8}{signals:<4}",
            0,
            256 * (signals + 1),
            "EDF+C",
            1
        );
        let describe = |channel: &Channel| {
            let (limit, steps) = (
                i32::from(channel.limit),
                (f32::from(channel.limit) / channel.step).round() as i32,
            );
            let numbers = [-limit, limit, -steps, steps].map(|number| number.to_string());
            [
                &[channel.label, channel.transducer, channel.unit].map(String::from)[..],
                &numbers,
                &[String::new(), channel.rate_hz.to_string(), String::new()],
            ]
            .concat()
        };
        let notes = [
            "EDF Annotations",
            "",
            "",
            "-1",
            "1",
            "-32768",
            "32767",
            "",
            &(list_bytes / 2).to_string(),
            "",
        ]
        .map(String::from);
        let rows: Vec<Vec<String>> = self
            .channels
            .iter()
            .map(describe)
            .chain([notes.to_vec()])
            .collect();
        for (field, width) in [16, 80, 8, 8, 8, 8, 8, 80, 8, 32].into_iter().enumerate() {
            rows.iter()
                .for_each(|row| header += &format!("{:<width$.width$}", row[field]));
        }
        header
    }
}
