//! Paints the laid-out pages as a PDF.

use krilla::Document;
use krilla::color::rgb;
use krilla::geom::{PathBuilder, Point, Rect};
use krilla::metadata::Metadata;
use krilla::page::PageSettings;
use krilla::paint::{Fill, LineJoin, Paint, Stroke};
use krilla::surface::Surface;
use krilla::text::{Font, TextDirection};

use super::{Report, layout};
use crate::drawing::{Ink, Shape};

fn paint(ink: Ink) -> Paint {
    let [red, green, blue] = ink.rgb();
    rgb::Color::new(red, green, blue).into()
}

fn draw(surface: &mut Surface, shape: &Shape, fonts: &[Font; 2]) -> Option<()> {
    let mut path = PathBuilder::new();
    let fill = |ink: &Ink| {
        Some(Fill {
            paint: paint(*ink),
            ..Fill::default()
        })
    };
    surface.set_stroke(None);
    match shape {
        Shape::Bar {
            x,
            y,
            width,
            height,
            ink,
        } => {
            surface.set_fill(fill(ink));
            path.push_rect(Rect::from_xywh(*x, *y, *width, *height)?);
        }
        Shape::Line {
            points,
            thickness,
            ink,
        } => {
            surface.set_fill(None);
            surface.set_stroke(Some(Stroke {
                paint: paint(*ink),
                width: *thickness,
                line_join: LineJoin::Round,
                ..Stroke::default()
            }));
            let (&[x, y], later) = points.as_chunks().0.split_first()?;
            path.move_to(x, y);
            later.iter().for_each(|&[x, y]| path.line_to(x, y));
        }
        Shape::Label {
            x,
            y,
            text,
            size,
            bold,
            ink,
            ..
        } => {
            surface.set_fill(fill(ink));
            surface.draw_text(
                Point::from_xy(*x, *y),
                fonts[usize::from(*bold)].clone(),
                *size,
                text,
                false,
                TextDirection::Auto,
            );
        }
    }
    surface.draw_path(&path.finish()?);
    Some(())
}

/// For paper of this size in points. `None` only if the built-in fonts are broken.
pub fn render(report: &Report, paper: (f32, f32)) -> Option<Vec<u8>> {
    let [regular, bold] = layout::fonts().map(|bytes| Font::new(bytes.into(), 0));
    let (fonts, mut document) = ([regular?, bold?], Document::new());
    document.set_metadata(
        Metadata::new()
            .title(report.title.clone())
            .language("en".into()),
    );
    for drawing in layout::pages(report, paper)? {
        let mut page = document.start_page_with(PageSettings::from_wh(paper.0, paper.1)?);
        let mut surface = page.surface();
        for shape in &drawing.shapes {
            // A shape of no size has no path, and is left out.
            let _ = draw(&mut surface, shape, &fonts);
        }
        surface.finish();
        page.finish();
    }
    document.finish().ok()
}
