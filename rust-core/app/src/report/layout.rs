//! Sets a report's blocks on pages, as drawings.

use rustybuzz::ttf_parser::Face;

use super::{Block, CHART_WIDTH, Report};
use crate::drawing::{Anchor, Drawing, Ink, Shape};
use crate::{Section, Tone};

const MARGIN: f32 = 40.0;
const BODY_SIZE: f32 = 8.6;
/// Page one is set smaller, step by step, until it fits.
const FRONT_SCALES: [f32; 7] = [1.0, 0.95, 0.9, 0.85, 0.8, 0.76, 0.72];
const LINE_SPACING: f32 = 1.32;

/// The regular and the bold font.
pub fn fonts() -> [&'static [u8]; 2] {
    [dejavu::sans::regular(), dejavu::sans::bold()]
}

#[derive(Clone, Copy)]
struct Style {
    /// As a multiple of the body size.
    size: f32,
    bold: bool,
    ink: Ink,
}

const BODY: Style = Style {
    size: 1.0,
    bold: false,
    ink: Ink::Text,
};
const LABEL: Style = Style {
    ink: Ink::Faint,
    ..BODY
};
const STRONG: Style = Style { bold: true, ..BODY };
const SMALL: Style = Style {
    size: 0.84,
    ..LABEL
};
const HEADING: Style = Style {
    size: 1.15,
    ..STRONG
};
const TITLE: Style = Style {
    size: 1.7,
    ..STRONG
};

struct Setter<'a> {
    faces: &'a [Face<'static>; 2],
    body: f32,
    width: f32,
}

impl Setter<'_> {
    fn measure(&self, text: &str, style: Style) -> f32 {
        let face = &self.faces[usize::from(style.bold)];
        let units: f32 = text
            .chars()
            .filter_map(|c| face.glyph_hor_advance(face.glyph_index(c)?))
            .map(f32::from)
            .sum();
        units / f32::from(face.units_per_em()) * style.size * self.body
    }

    /// Spells out each character that the font lacks, as `[U+5C71]`.
    fn printable(&self, text: &str, style: Style) -> String {
        let face = &self.faces[usize::from(style.bold)];
        text.chars()
            .map(|c| {
                face.glyph_index(c)
                    .map_or_else(|| format!("[U+{:04X}]", u32::from(c)), |_| c.into())
            })
            .collect()
    }

    /// Breaks at spaces, and within a word only if it is wider than the line.
    fn text(&self, text: &str, style: Style, width: f32) -> Drawing {
        let mut lines = vec![String::new()];
        for word in self.printable(text, style).split_inclusive(' ') {
            let is_wide = self.measure(word.trim_end(), style) > width;
            for piece in word.split_inclusive(|_| is_wide) {
                match lines.last_mut() {
                    Some(line)
                        if self.measure(line, style) + self.measure(piece.trim_end(), style)
                            <= width =>
                    {
                        *line += piece
                    }
                    _ => lines.push(piece.into()),
                }
            }
        }
        let (size, mut drawing) = (style.size * self.body, Drawing::default());
        for line in lines
            .iter()
            .map(|line| line.trim_end())
            .filter(|line| !line.is_empty())
        {
            drawing.shapes.push(Shape::Label {
                x: 0.0,
                y: drawing.height + size,
                text: line.into(),
                size,
                bold: style.bold,
                anchor: Anchor::Start,
                ink: style.ink,
            });
            drawing.height += LINE_SPACING * size;
        }
        drawing
    }

    fn stack(&self, parts: impl IntoIterator<Item = Drawing>, gap: f32) -> Drawing {
        parts
            .into_iter()
            .fold(Drawing::default(), |mut whole, part| {
                whole.place(
                    part,
                    (
                        0.0,
                        whole.height
                            + if whole.height > 0.0 {
                                gap * self.body
                            } else {
                                0.0
                            },
                    ),
                );
                whole
            })
    }

    fn ruled(&self, mut drawing: Drawing, width: f32, ink: Ink) -> Drawing {
        drawing.line(
            vec![0.0, drawing.height + 1.0, width, drawing.height + 1.0],
            0.6,
            ink,
        );
        Drawing {
            height: drawing.height + 2.5,
            ..drawing
        }
    }

    /// Cells side by side, each with its share of the width.
    fn row(
        &self,
        cells: impl IntoIterator<Item = (impl AsRef<str>, Style, f32)>,
        width: f32,
    ) -> Drawing {
        let (mut row, mut left) = (Drawing::default(), 0.0);
        for (text, style, share) in cells {
            row.place(
                self.text(text.as_ref(), style, share * width - 3.0),
                (left, 0.0),
            );
            left += share * width;
        }
        row
    }

    fn section(&self, section: &Section, width: f32) -> Drawing {
        let title = self.ruled(self.text(&section.title, STRONG, width), width, Ink::Faint);
        let rows = section.figures.iter().map(|figure| {
            self.row(
                [(&figure.label, LABEL, 0.42), (&figure.value, BODY, 0.58)],
                width,
            )
        });
        self.stack(
            [title]
                .into_iter()
                .chain(rows)
                .chain([self.text(&section.meaning, SMALL, width)]),
            0.1,
        )
    }

    /// Two columns; each section goes under the shorter one.
    fn sections(&self, sections: &[Section]) -> Drawing {
        let (width, mut columns, mut whole) =
            ((self.width - 16.0) / 2.0, [0.0f32; 2], Drawing::default());
        for section in sections {
            let (part, column) = (
                self.section(section, width),
                usize::from(columns[1] < columns[0]),
            );
            let top = columns[column];
            columns[column] += part.height + 0.8 * self.body;
            whole.place(part, (column as f32 * (self.width - width), top));
        }
        whole
    }

    /// Content on a grey ground, with a bar of `ink` at its side.
    fn boxed(&self, content: Drawing, ink: Ink) -> Drawing {
        let (mut whole, height) = (Drawing::default(), content.height + 1.2 * self.body);
        whole.bar(0.0..self.width, 0.0..height, Ink::Grid);
        whole.bar(0.0..5.0, 0.0..height, ink);
        whole.place(content, (13.0, 0.5 * self.body));
        Drawing { height, ..whole }
    }

    fn block(&self, block: &Block) -> Drawing {
        let width = self.width;
        match block {
            Block::Heading(text) => self.text(text, HEADING, width),
            Block::Paragraph(text) => self.text(text, BODY, width),
            Block::Note(text) => self.text(
                text,
                Style {
                    ink: Ink::Text,
                    ..SMALL
                },
                width,
            ),
            Block::Caution(text) => self.boxed(self.text(text, STRONG, width - 20.0), Ink::Medium),
            Block::Result {
                headline,
                text,
                tone,
            } => {
                let parts = [
                    self.text(
                        headline,
                        Style {
                            size: 1.5,
                            ..STRONG
                        },
                        width - 20.0,
                    ),
                    self.text(text, BODY, width - 20.0),
                ];
                let ink = match tone {
                    Tone::Concern => Ink::Strong,
                    Tone::Calm => Ink::Soft,
                    Tone::Unknown => Ink::Faint,
                };
                self.boxed(self.stack(parts, 0.2), ink)
            }
            Block::Sections(sections) => self.sections(sections),
            Block::Chart { caption, drawing } => {
                self.stack([self.text(caption, STRONG, width), drawing.clone()], 0.3)
            }
            Block::Table(rows) => {
                let row = |(i, cells): (usize, &Vec<String>)| {
                    let cells = cells
                        .iter()
                        .zip([0.36, 0.2, 0.2, 0.24])
                        .map(|(cell, share)| (cell, if i == 0 { STRONG } else { BODY }, share));
                    self.ruled(self.row(cells, width), width, Ink::Grid)
                };
                self.stack(rows.iter().enumerate().map(row), 0.1)
            }
            Block::Blanks(names) => self.stack(
                names
                    .iter()
                    .map(|name| self.ruled(self.text(name, LABEL, width), width, Ink::Faint)),
                1.6,
            ),
        }
    }

    fn head(&self, report: &Report) -> Drawing {
        let mut parts = vec![
            self.text(&report.title, TITLE, self.width),
            self.text(&report.subtitle, Style { size: 1.15, ..BODY }, self.width),
        ];
        if self.printable(&report.subtitle, BODY) != report.subtitle {
            parts.push(self.text(&say!("report-missing-characters"), SMALL, self.width));
        }
        self.stack(parts, 0.1)
    }

    /// Fills pages with the parts, keeping each heading with what follows it.
    fn paginate(&self, head: Drawing, blocks: &[Block], height: f32) -> Vec<Drawing> {
        let mut pages = vec![head];
        for group in blocks.chunk_by(|block, _| matches!(block, Block::Heading(_))) {
            let part = self.stack(group.iter().map(|block| self.block(block)), 0.3);
            match pages.pop() {
                Some(page)
                    if page.height == 0.0 || page.height + self.body + part.height <= height =>
                {
                    pages.push(self.stack([page, part], 1.0))
                }
                full => pages.extend(full.into_iter().chain([part])),
            }
        }
        pages.retain(|page| page.height > 0.0);
        pages
    }
}

/// The report's pages, for paper of this size in points.
pub fn pages(report: &Report, (width, height): (f32, f32)) -> Option<Vec<Drawing>> {
    let faces = [
        Face::parse(fonts()[0], 0).ok()?,
        Face::parse(fonts()[1], 0).ok()?,
    ];
    let setter = |scale: f32| Setter {
        faces: &faces,
        body: scale * BODY_SIZE,
        width: CHART_WIDTH,
    };
    let (room, plain) = (height - 2.0 * MARGIN - 4.0, setter(1.0));
    let fronts = FRONT_SCALES
        .into_iter()
        .map(setter)
        .map(|setter| setter.paginate(setter.head(report), &report.front, room));
    let mut contents = fronts.min_by_key(Vec::len)?;
    contents.extend(plain.paginate(Drawing::default(), &report.rest, room));
    let (count, left) = (contents.len(), (width - CHART_WIDTH) / 2.0);
    let page = |(i, content): (usize, Drawing)| {
        let mut page = Drawing::default();
        page.place(content, (left, MARGIN - 8.0));
        // A loose page must say whose it is. A long name is cut; page one has it whole.
        let whose: String = plain
            .printable(&report.subtitle, SMALL)
            .chars()
            .take(if i == 0 { 0 } else { 50 })
            .collect();
        page.place(
            plain.text(&whose, SMALL, CHART_WIDTH),
            (left, MARGIN - 24.0),
        );
        page.place(
            plain.text(&report.footer, SMALL, CHART_WIDTH),
            (left, height - MARGIN),
        );
        page.label(
            (left + CHART_WIDTH, height - MARGIN + SMALL.size * BODY_SIZE),
            format!("{} / {count}", i + 1),
            SMALL.size * BODY_SIZE,
            Anchor::End,
        );
        // The PDF places text by its start.
        for shape in &mut page.shapes {
            if let Shape::Label {
                x,
                text,
                size,
                anchor,
                ..
            } = shape
            {
                let length = plain.measure(
                    text,
                    Style {
                        size: *size / BODY_SIZE,
                        ..BODY
                    },
                );
                *x -= length * [0.0, 0.5, 1.0][std::mem::replace(anchor, Anchor::Start) as usize];
            }
        }
        page
    };
    Some(contents.into_iter().enumerate().map(page).collect())
}
