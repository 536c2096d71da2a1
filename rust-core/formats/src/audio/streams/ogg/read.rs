//! Walking the pages of one link of a chain.

use std::collections::BTreeSet;

use super::codec::Headers;
use super::page::{LARGEST_PAGE_BYTES, Page};
use crate::audio::bytes::{Slice, Window};
use crate::audio::refusal;
use crate::audio::stream::{Length, Link, Run, Source, Stamp, Stream, Tail};
use crate::audio::streams::joint;
use crate::error::Result;

/// Room for comments with a picture.
const LARGEST_PACKET_BYTES: usize = 16 << 20;
/// No encoder's first page is longer, so one that ends later was cut from a longer stream.
const LONGEST_FIRST_PAGE_S: f64 = 60.0;

pub fn open(file: &Slice) -> Result<Stream> {
    let mut file = Window::new(file);
    let mut at = 0;
    let mut chosen = None;
    let mut neighbours = BTreeSet::new();
    while let Some(page) = Page::read(&mut file, at).filter(|page| page.is_first) {
        at += page.bytes;
        neighbours.insert(page.serial);
        let headers = page
            .packets
            .first()
            .and_then(|packet| Headers::begin(packet));
        chosen = chosen.or(headers.map(|headers| (page, headers)));
    }
    let (first_page, mut headers) = match chosen {
        Some(chosen) => chosen,
        None if at == 0 => return Err(refusal::of_header("Ogg")),
        None => return Err(refusal::of_missing_track(&[])),
    };

    let mut pages = Pages {
        file,
        at,
        serial: first_page.serial,
        neighbours,
        sequence: first_page.sequence,
        tick_s: headers.tick_s,
        end_s: 0.0,
        begun: Vec::new(),
        link: Link::Whole,
        first_run: None,
        has_ended: false,
        has_orphans: false,
    };
    pages.read_headers(&mut headers)?;
    Ok(Stream {
        length: pages.length(),
        recorded: headers.recorded,
        ..Stream::new(pages, headers.codec)
    })
}

struct Pages {
    file: Window,
    at: u64,
    serial: u64,
    /// The serials of all the streams in this link.
    neighbours: BTreeSet<u64>,
    sequence: u64,
    tick_s: f64,
    /// The last stamp.
    end_s: f64,
    /// A packet that the next page continues.
    begun: Vec<u8>,
    link: Link,
    first_run: Option<Run>,
    has_ended: bool,
    /// Whether pages of a later link follow, whose own first page is lost.
    has_orphans: bool,
}

impl Pages {
    fn read_headers(&mut self, headers: &mut Headers) -> Result<()> {
        while self.first_run.is_none() {
            let mut run = self.next_run()?.ok_or_else(refusal::of_no_sound)?;
            let count = run
                .packets
                .iter()
                .take_while(|packet| headers.add(packet))
                .count();
            run.packets.drain(..count);
            self.first_run = Some(run).filter(|run| !run.packets.is_empty());
        }
        Ok(())
    }

    /// By the file's last page, which may be another link's.
    fn length(&mut self) -> Length {
        let size = self.file.size();
        let mut last_ticks = None;
        let mut at = size.saturating_sub(2 * LARGEST_PAGE_BYTES);
        while at < size {
            let page = Page::read(&mut self.file, at);
            at += page.as_ref().map_or(1, |page| page.bytes);
            if let Some(page) = page.filter(|page| page.serial == self.serial) {
                last_ticks = page.granule.or(last_ticks);
            }
        }
        match last_ticks {
            Some(ticks) if self.end_s <= LONGEST_FIRST_PAGE_S => Length::About {
                length_s: ticks as f64 * self.tick_s,
            },
            _ => Length::Unknown,
        }
    }

    fn next_page(&mut self) -> Option<Page> {
        while self.at < self.file.size() {
            match Page::read(&mut self.file, self.at) {
                Some(page) if page.is_first => break,
                Some(page) => {
                    self.at += page.bytes;
                    if page.serial == self.serial {
                        return Some(page);
                    }
                    self.has_orphans |= !self.neighbours.contains(&page.serial);
                }
                None if joint::is_joint(&mut self.file, self.at) => break,
                None => self.at += 1,
            }
        }
        None
    }

    /// The page's packets, less one whose beginning is lost.
    fn whole_packets(&mut self, page: Page) -> Vec<Box<[u8]>> {
        let is_next = page.sequence == self.sequence + 1;
        self.sequence = page.sequence;
        if !is_next {
            self.link = Link::Broken;
        }
        if !is_next || !page.is_continued || self.begun.len() > LARGEST_PACKET_BYTES {
            self.begun.clear();
        }

        let is_headless = page.is_continued && self.begun.is_empty();
        let mut packets = page.packets;
        match packets.first_mut() {
            None if is_headless => return packets,
            Some(_) if is_headless => drop(packets.remove(0)),
            Some(first) if page.is_continued => *first = [&self.begun[..], first].concat().into(),
            _ => {}
        }
        if !packets.is_empty() {
            self.begun.clear();
        }
        self.begun.extend(page.rest);
        packets
    }
}

impl Source for Pages {
    fn next_run(&mut self) -> Result<Option<Run>> {
        if self.first_run.is_some() {
            return Ok(self.first_run.take());
        }
        while let Some(page) = self.next_page() {
            self.has_ended = page.is_last;
            let end_s = page.granule.map(|ticks| ticks as f64 * self.tick_s);
            let packets = self.whole_packets(page);
            if packets.is_empty() {
                continue;
            }
            let tail = match end_s {
                Some(end_s) if self.has_ended && end_s > self.end_s => Tail::PaddedAfter {
                    sound_s: end_s - self.end_s,
                },
                _ => Tail::Sound,
            };
            self.end_s = end_s.unwrap_or(self.end_s);
            return Ok(Some(Run {
                packets,
                stamp: end_s.map_or(Stamp::Absent, |at_s| Stamp::Ends { at_s }),
                length_s: None,
                tail,
                link: std::mem::take(&mut self.link),
            }));
        }
        Ok(None)
    }

    fn end_at(&self) -> u64 {
        self.at
    }

    fn is_cut_short(&self) -> bool {
        self.has_orphans
    }
}
