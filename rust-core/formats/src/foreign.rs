//! Files that people take for recordings: what each is, and what to do instead.

use crate::error::Error;

/// The first key of a phone's problem report, which is JSON.
pub const PROBLEM_MARK: &str = "\"nares_problem_report\"";

/// A kind of file that Nares knows and does not read.
#[derive(Clone, Copy)]
pub enum Foreign {
    Packer(&'static str),
    Spreadsheet,
    OldOffice,
    Document,
    Pdf,
    Image,
    Database,
    GarminFit,
    AppleHealth,
    ProblemReport,
    Json,
    Xml,
    WebPage,
    MacSidecar,
}

/// The bytes by which a kind of file is known.
struct Mark {
    at: usize,
    bytes: &'static [u8],
    kind: Foreign,
}

impl Mark {
    const fn new(at: usize, bytes: &'static [u8], kind: Foreign) -> Self {
        Self { at, bytes, kind }
    }

    fn is_in(&self, head: &[u8]) -> bool {
        head.get(self.at..)
            .is_some_and(|rest| rest.starts_with(self.bytes))
    }
}

const MARKS: [Mark; 23] = [
    Mark::new(0, b"7z\xbc\xaf\x27\x1c", Foreign::Packer("7z")),
    Mark::new(0, b"Rar!\x1a\x07", Foreign::Packer("rar")),
    Mark::new(0, b"\xfd7zXZ\0", Foreign::Packer("xz")),
    Mark::new(4, b"1AY&SY", Foreign::Packer("bzip2")),
    Mark::new(0, b"\x28\xb5\x2f\xfd", Foreign::Packer("zstd")),
    Mark::new(0, b"\x04\x22\x4d\x18", Foreign::Packer("lz4")),
    Mark::new(257, b"ustar\0", Foreign::Packer("tar")),
    Mark::new(257, b"ustar  \0", Foreign::Packer("tar")),
    Mark::new(0, b"\xd0\xcf\x11\xe0", Foreign::OldOffice),
    Mark::new(0, b"{\\rtf", Foreign::Document),
    Mark::new(0, b"%PDF-", Foreign::Pdf),
    Mark::new(0, b"\x89PNG", Foreign::Image),
    Mark::new(0, b"\xff\xd8\xff", Foreign::Image),
    Mark::new(0, b"GIF87a", Foreign::Image),
    Mark::new(0, b"GIF89a", Foreign::Image),
    Mark::new(0, b"II*\0", Foreign::Image),
    Mark::new(0, b"MM\0*", Foreign::Image),
    Mark::new(8, b"WEBPVP8", Foreign::Image),
    Mark::new(4, b"ftyphei", Foreign::Image),
    Mark::new(4, b"ftypavif", Foreign::Image),
    Mark::new(0, b"SQLite format 3\0", Foreign::Database),
    Mark::new(8, b".FIT", Foreign::GarminFit),
    Mark::new(0, b"\0\x05\x16\x07", Foreign::MacSidecar),
];

impl Foreign {
    pub fn of_head(head: &[u8]) -> Option<Self> {
        let mark = MARKS.iter().find(|mark| mark.is_in(head))?;
        Some(mark.kind)
    }

    /// For text that is no table.
    pub fn of_text(head: &str) -> Option<Self> {
        let head = head.trim_start().to_lowercase();
        if head.starts_with('{') && head.contains(PROBLEM_MARK) {
            return Some(Self::ProblemReport);
        }
        if let Some(items) = head.strip_prefix(['{', '[']) {
            let is_json = items.trim_start().starts_with(['{', '[', '"']);
            return is_json.then_some(Self::Json);
        }
        // A table's title may be in tags, but not its last row.
        let last_whole_line = head.lines().nth_back(1).unwrap_or(&head);
        let is_declared = head.starts_with("<?xml") || head.starts_with("<!doctype");
        let is_tagged = head.starts_with('<') && last_whole_line.contains('<');
        if !is_declared && !is_tagged {
            None
        } else if head.contains("healthdata") {
            Some(Self::AppleHealth)
        } else if head.contains("office:spreadsheet") {
            Some(Self::Spreadsheet)
        } else if head.contains("<html") || head.contains("<table") {
            Some(Self::WebPage)
        } else {
            Some(Self::Xml)
        }
    }

    /// For a zip that is some program's own file, known by one of its entries.
    pub fn of_zip_entry(name: &str) -> Option<Self> {
        match name {
            "xl/workbook.xml" | "xl/workbook.bin" | "Index/Document.iwa" => Some(Self::Spreadsheet),
            "content.xml" => Some(Self::OldOffice),
            "word/document.xml" | "ppt/presentation.xml" => Some(Self::Document),
            _ if name.starts_with("apple_health_export/") => Some(Self::AppleHealth),
            _ => None,
        }
    }

    pub fn refusal(self) -> Error {
        let what = self.description();
        let remedy = self.remedy();
        match self {
            Self::ProblemReport => Error::ProblemReport(format!("it is {what}")),
            _ => Error::Unsupported(format!("it is {what}; {remedy}")),
        }
    }

    fn description(self) -> String {
        let what = match self {
            Self::Packer(name) => return format!("packed with {name}, which Nares does not open"),
            Self::Spreadsheet => "a spreadsheet",
            Self::OldOffice => "a spreadsheet or another office document",
            Self::Document => "a text document, not a recording",
            Self::Pdf => "a PDF report, not a recording",
            Self::Image => "an image, not a recording",
            Self::Database => "an app's database",
            Self::GarminFit => "a watch's FIT file, which Nares does not read",
            Self::AppleHealth => "an Apple Health export, which Nares does not read",
            Self::ProblemReport => "a phone's problem report, not a recording",
            Self::Json => "JSON, not a table of readings",
            Self::Xml => "XML, not a table of readings",
            Self::WebPage => "a web page, not a recording",
            Self::MacSidecar => "a note that macOS keeps beside a file",
        };
        what.into()
    }

    fn remedy(self) -> &'static str {
        match self {
            Self::Packer(_) => "unpack it and give Nares the recording inside",
            Self::Spreadsheet | Self::OldOffice => "save the sheet with the readings as CSV",
            Self::GarminFit | Self::AppleHealth => "convert one night's times and SpO2 to CSV",
            Self::MacSidecar => "use the file of the same name without the leading \"._\"",
            _ => "export the night from the device's app as CSV or EDF",
        }
    }
}
