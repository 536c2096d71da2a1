//! Which column is which, by its name.

// Each list holds word beginnings in lower case. A closing `$` asks for the whole word.
const SPO2: &str = "spo2 sp02 sao2 spo$ o2 osat sat$ sats$ satura saturó oxygen oxigen oxígen oxigên oxygèn ossigen \
    sauerstoff sättigung zuurstof syre oksygen oksijen happi tlen kyslík кислород сатурац 血氧 酸素 산소";
const PULSE: &str = "puls pr$ prbpm hr$ bpm$ heart herz pouls cardi cardí fc$ hf$ battit hartslag polsslag syke tętno \
    tep$ nabız пульс чсс 脉 脈 心率 心拍 맥박 심박";
const MOTION: &str =
    "motion movement beweg mouvement movim rörelse ruch движ 体动 體動 体動 动作 움직임";
const DATE: &str = "date datum data$ fecha dato$ päivä tarih дата 日期 日付 날짜";
const TIME: &str = "time clock epoch unix elapsed sec$ secs$ second sekunde minute t$ s$ ms$ zeit uhrzeit messzeit \
    heure temps horodat hora tiempo tempo ora$ orario tijd tid$ tids klokke aika czas godzina čas saat zaman время \
    时间 時間 時刻 日時 시간 시각";
/// Columns that are about a quantity without being it.
const ASIDE: &str =
    "remind alarm alert erinnerung rappel status state quality valid threshold limit zone 提醒";
/// Anything longer is a sentence.
const LONGEST_NAME_BYTES: usize = 99;

/// Places in a row.
pub struct Columns {
    /// The columns that may hold the date, the time or both.
    pub times: Vec<usize>,
    pub spo2: usize,
    pub pulse: Option<usize>,
    pub motion: Option<usize>,
}

impl Columns {
    /// `None` unless one of the names is that of SpO2.
    pub fn find(names: &[&str]) -> Option<Self> {
        if names.len() < 2 {
            return None;
        }
        let plainly_spo2 = columns_of(names, "spo2 sao2");
        let spo2 = plainly_spo2.chain(columns_of(names, SPO2)).next()?;
        let pulse =
            columns_of(names, PULSE).find(|&i| i != spo2 && !mentions(names[i], "wave pleth"));
        let motion = columns_of(names, MOTION).next();

        let taken = [Some(spo2), pulse, motion];
        let mut times: Vec<usize> = columns_of(names, DATE)
            .chain(columns_of(names, TIME))
            .filter(|&i| !taken.contains(&Some(i)))
            .collect();
        times.sort_unstable();
        times.dedup();

        Some(Self {
            times,
            spo2,
            pulse,
            motion,
        })
    }

    /// How many were recognised.
    pub fn count(&self) -> usize {
        let optional = [self.pulse, self.motion].into_iter().flatten();
        1 + self.times.len() + optional.count()
    }
}

/// The unit of a column of elapsed times.
pub fn unit_s(name: &str) -> f64 {
    if mentions(name, "ms$ msec milli") {
        0.001
    } else if mentions(name, "min$ mins$ minut") {
        60.0
    } else if mentions(name, "h$ hours$ hrs$") {
        3600.0
    } else {
        1.0
    }
}

/// Whether the name says that its times count from the start.
pub fn is_elapsed(name: &str) -> bool {
    mentions(name, "elapsed duration dauer durée relative")
}

/// The columns that are named for the quantity of this list.
fn columns_of(names: &[&str], list: &str) -> impl Iterator<Item = usize> {
    (0..names.len()).filter(move |&i| {
        let name = names[i];
        name.len() <= LONGEST_NAME_BYTES && mentions(name, list) && !mentions(name, ASIDE)
    })
}

fn mentions(name: &str, list: &str) -> bool {
    let combining_accents = ['\u{301}', '\u{308}'];
    let name = name
        .to_lowercase()
        .replace('₂', "2")
        .replace(combining_accents, "");
    list.split(' ').any(|entry| has_entry(&name, entry))
}

fn has_entry(name: &str, entry: &str) -> bool {
    let mut words = name.split(|c: char| !c.is_alphanumeric());
    match entry.strip_suffix('$') {
        Some(whole) => words.any(|word| word == whole),
        None if entry.is_ascii() => words.any(|word| word.starts_with(entry)),
        None => name.contains(entry),
    }
}
