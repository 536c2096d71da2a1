//! A rich screen in plain items, for a shell that knows no others. Every button keeps its id.

use super::screen::{Screen, Update};
use crate::phone::rich::{Block, Card, Chip, RichScreen, RichUpdate};
use crate::phone::surface::{ButtonKind, Item, TextRole};
use crate::present::art::Picture;

impl From<RichUpdate> for Update {
    fn from(update: RichUpdate) -> Self {
        Self {
            screen: update.screen.map(Screen::from),
            requests: update.requests,
            failures: update.failures,
        }
    }
}

impl From<RichScreen> for Screen {
    fn from(screen: RichScreen) -> Self {
        Self {
            page: screen.page,
            title: screen.title,
            items: screen.blocks.into_iter().flat_map(items).collect(),
            back: screen.back,
            dim: screen.dim,
            keep_awake: screen.keep_awake,
            icon: screen.icon,
        }
    }
}

fn items(block: Block) -> Vec<Item> {
    match block {
        Block::Plain { item } => vec![item],
        Block::Heading { text } => vec![words(text)],
        Block::Tile { card } => of_card(card),
        Block::Timeline { picture } => vec![chart(picture)],
        Block::Rows { rows } => rows
            .into_iter()
            .map(|row| button(row.id, row.label, row.detail))
            .collect(),
        Block::Icons { buttons } => buttons
            .into_iter()
            .map(|icon| button(icon.id, icon.icon.drawing.description, String::new()))
            .collect(),
        Block::Chips { chips } => chips.into_iter().map(of_chip).collect(),
        // Such a shell can read it, and not change it.
        Block::Time { label, minutes, .. } => {
            let time = format!("{:02}:{:02}", minutes / 60, minutes % 60);
            vec![words(format!("{label} {time}"))]
        }
    }
}

fn of_card(card: Card) -> Vec<Item> {
    let figure = format!("{} {}", card.value, card.unit);
    let mut lines = vec![card.headline.as_str(), figure.trim(), &card.text];
    lines.retain(|line| !line.is_empty());
    let detail = lines.join("\n");

    let mut items = Vec::new();
    if let Some(tone) = card.tone {
        items.push(Item::Outcome {
            headline: card.headline,
            text: card.text,
            tone,
        });
    } else if !card.id.is_empty() {
        items.push(button(card.id, card.title, detail));
    } else if !detail.is_empty() {
        items.push(words(format!("{}\n{detail}", card.title)));
    }
    items.extend(card.picture.map(chart));
    items
}

fn of_chip(chip: Chip) -> Item {
    Item::Button {
        id: chip.id,
        label: chip.label,
        detail: String::new(),
        kind: if chip.is_on {
            ButtonKind::Primary
        } else {
            ButtonKind::Plain
        },
    }
}

fn words(text: String) -> Item {
    Item::Words {
        text,
        role: TextRole::Body,
    }
}

fn chart(picture: Picture) -> Item {
    Item::Chart {
        drawing: picture.outlined(),
    }
}

fn button(id: String, label: String, detail: String) -> Item {
    Item::Button {
        id,
        label,
        detail,
        kind: ButtonKind::Plain,
    }
}
