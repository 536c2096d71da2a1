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

fn mentions(name: &str, list: &str) -> bool {
    let name = name
        .to_lowercase()
        .replace('₂', "2")
        .replace(['\u{301}', '\u{308}'], "");
    let words = || name.split(|c: char| !c.is_alphanumeric());
    list.split(' ').any(|entry| match entry.strip_suffix('$') {
        Some(whole) => words().any(|word| word == whole),
        None if entry.is_ascii() => words().any(|word| word.starts_with(entry)),
        None => name.contains(entry),
    })
}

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
        let all = |list| {
            let fits = move |&i: &usize| {
                names[i].len() < 100 && mentions(names[i], list) && !mentions(names[i], ASIDE)
            };
            (0..names.len()).filter(fits)
        };
        let spo2 = all("spo2 sao2")
            .chain(all(SPO2))
            .next()
            .filter(|_| names.len() > 1)?;
        let pulse = all(PULSE).find(|&i| i != spo2 && !mentions(names[i], "wave pleth"));
        let motion = all(MOTION).next();
        let is_free = |&i: &usize| i != spo2 && ![pulse, motion].contains(&Some(i));
        let mut times: Vec<usize> = all(DATE).chain(all(TIME)).filter(is_free).collect();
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
        1 + self.times.len() + self.pulse.iter().count() + self.motion.iter().count()
    }
}

/// The unit of a column of elapsed times.
pub fn unit_s(name: &str) -> f64 {
    let units = [
        ("ms$ msec milli", 0.001),
        ("min$ mins$ minut", 60.0),
        ("h$ hours$ hrs$", 3600.0),
    ];
    units
        .into_iter()
        .find(|(list, _)| mentions(name, list))
        .map_or(1.0, |(_, unit_s)| unit_s)
}

/// Whether the name says that its times count from the start.
pub fn is_elapsed(name: &str) -> bool {
    mentions(name, "elapsed duration dauer durée relative")
}
