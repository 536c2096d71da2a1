//! The built-in fonts: which characters they have, how wide those are, and the glyphs for a text.

use harfrust::{GlyphInfo, ShapeOptions, ShaperData, UnicodeBuffer};
use krilla::text::{Font, GlyphId, KrillaGlyph};
use skrifa::charmap::Charmap;
use skrifa::instance::{LocationRef, Size};
use skrifa::metrics::GlyphMetrics;
use skrifa::{FontRef, MetadataProvider};

pub struct Fonts {
    regular: Face,
    bold: Face,
}

impl Fonts {
    pub fn load() -> Option<Self> {
        Some(Self {
            regular: Face::load(dejavu::sans::regular())?,
            bold: Face::load(dejavu::sans::bold())?,
        })
    }

    pub fn face(&self, is_bold: bool) -> &Face {
        if is_bold { &self.bold } else { &self.regular }
    }
}

pub struct Face {
    /// As the PDF embeds it.
    pub embedded: Font,
    tables: FontRef<'static>,
    characters: Charmap<'static>,
    metrics: GlyphMetrics<'static>,
    shaping: ShaperData,
}

impl Face {
    fn load(bytes: &'static [u8]) -> Option<Self> {
        let tables = FontRef::new(bytes).ok()?;
        Some(Self {
            embedded: Font::new(bytes.into(), 0)?,
            characters: tables.charmap(),
            metrics: tables.glyph_metrics(Size::unscaled(), LocationRef::default()),
            shaping: ShaperData::new(&tables),
            tables,
        })
    }

    /// Spells out each character that the font lacks, as `[U+5C71]`.
    pub fn printable(&self, text: &str) -> String {
        let spell = |character: char| match self.characters.map(character) {
            Some(_) => character.to_string(),
            None => format!("[U+{:04X}]", u32::from(character)),
        };
        text.chars().map(spell).collect()
    }

    /// Without kerning, which is near enough to break lines by.
    pub fn width_em(&self, text: &str) -> f32 {
        let glyphs = text
            .chars()
            .filter_map(|character| self.characters.map(character));
        let units: f32 = glyphs
            .filter_map(|glyph| self.metrics.advance_width(glyph))
            .sum();
        units / self.embedded.units_per_em()
    }

    /// From left to right. Each glyph knows its part of the text, so that the PDF can be searched and copied from.
    pub fn shape(&self, text: &str) -> Vec<KrillaGlyph> {
        let mut buffer = UnicodeBuffer::new();
        buffer.push_str(text);
        buffer.guess_segment_properties();
        let shaper = self.shaping.shaper(&self.tables).build();
        let shaped = shaper.shape(buffer, ShapeOptions::new());

        let starts = cluster_starts(shaped.glyph_infos());
        let em = |units: i32| units as f32 / self.embedded.units_per_em();
        let mut glyphs = Vec::new();
        for (info, position) in shaped.glyph_infos().iter().zip(shaped.glyph_positions()) {
            let start = info.cluster as usize;
            let next = starts.partition_point(|&other| other <= start);
            let end = starts.get(next).copied().unwrap_or(text.len());
            glyphs.push(KrillaGlyph::new(
                GlyphId::new(info.glyph_id),
                em(position.x_advance),
                em(position.x_offset),
                em(position.y_offset),
                em(position.y_advance),
                start..end,
                None,
            ));
        }
        glyphs
    }
}

/// Where in the text each run of characters that is drawn as one begins, in the text's order.
fn cluster_starts(glyphs: &[GlyphInfo]) -> Vec<usize> {
    let mut starts: Vec<usize> = glyphs.iter().map(|glyph| glyph.cluster as usize).collect();
    starts.sort_unstable();
    starts
}
