//! The list of recent games.

use bevy::prelude::*;
use bevy_egui::{EguiPrimaryContextPass, egui};

use super::{Layer, canvas::Canvas, theme};
use crate::{
    formats::recent::Entry,
    game::{
        autosave::Autosave,
        command::Command,
        files::FileRequest,
        worker::{Reply, in_background},
    },
    notation,
};

const PAGE: usize = 30;

pub(super) fn plugin(app: &mut App) {
    app.add_systems(EguiPrimaryContextPass, draw.in_set(Layer::Cards));
}

type Entries = Box<dyn ExactSizeIterator<Item = Entry> + Send + Sync>;

/// Some games, and those before them, which are not read yet.
type Page = (Vec<Entry>, Entries);

struct List {
    shown: Vec<Entry>,
    /// `None` while a page is being read.
    older: Option<Entries>,
    reading: Option<Reply<Page>>,
}

fn read_page(mut entries: Entries) -> Page {
    (entries.by_ref().take(PAGE).collect(), entries)
}

fn draw(
    mut canvas: ResMut<Canvas>,
    mut commands: MessageReader<Command>,
    mut autosave: ResMut<Autosave>,
    mut requests: MessageWriter<FileRequest>,
    mut open: Local<Option<List>>,
) {
    if Command::RecentGames.is_among(&mut commands) {
        let reading = autosave.ask(|archive| read_page(Box::new(archive.list())));
        *open = Some(List { shown: Vec::new(), older: None, reading });
    }
    let Some(List { shown, older, reading }) = &mut *open else { return };
    if reading.is_some() {
        canvas.ctx.request_repaint();
    }
    if let Some((page, rest)) = Reply::take(reading) {
        shown.extend(page);
        *older = Some(rest);
    }
    canvas.is_modal = true;
    let (mut chosen, height) = (None, canvas.ctx.viewport_rect().height() - 240.0);
    let modal = egui::Modal::new("recent".into()).frame(theme::card()).show(&canvas.ctx, |ui| {
        ui.set_width(500.0);
        ui.heading("Recent games");
        ui.weak(if reading.is_some() {
            "Reading…"
        } else if shown.is_empty() {
            "There are none yet. Every game is kept here as you play."
        } else {
            "Every game is kept here as you play."
        });
        egui::ScrollArea::vertical().max_height(height).min_scrolled_height(height).auto_shrink([false, true]).show(
            ui,
            |ui| {
                egui::Grid::new("games").striped(true).num_columns(5).spacing([22.0, 4.0]).show(ui, |ui| {
                    chosen = shown.iter().filter(|entry| row(ui, entry)).map(|entry| entry.path.clone()).last();
                });
                let count = older.as_ref().map_or(0, ExactSizeIterator::len);
                if count > 0 && ui.button(format!("Show older ones ({count})")).clicked() {
                    *reading = older.take().map(|entries| in_background(|| read_page(entries)));
                }
            },
        );
        ui.button("Close").clicked()
    });
    if modal.inner || modal.should_close() || chosen.is_some() {
        *open = None;
    }
    requests.write_batch(chosen.map(FileRequest::Resume));
}

/// Returns whether it was chosen.
fn row(ui: &mut egui::Ui, Entry { path, saved_at, outline }: &Entry) -> bool {
    let is_chosen =
        ui.add_enabled(outline.is_ok(), egui::Button::new("Open")).on_hover_text(path.display().to_string()).clicked();
    ui.weak(match saved_at.elapsed().unwrap_or_default().as_secs() as usize {
        ..60 => "Just now".into(),
        seconds @ ..3600 => notation::count(seconds / 60, "minute") + " ago",
        seconds @ ..86_400 => notation::count(seconds / 3600, "hour") + " ago",
        seconds => notation::count(seconds / 86_400, "day") + " ago",
    });
    match outline {
        Ok(outline) => {
            ui.label(format!("{:.26}", outline.name));
            ui.label(match (outline.done, outline.to_redo) {
                (0, 0) => "Not begun".into(),
                (done, 0) => notation::count(done, "move"),
                (done, to_redo) => format!("Move {done} of {}", done + to_redo),
            });
            ui.weak(theme::clock(outline.time));
        }
        Err(cause) => {
            _ = ui.colored_label(theme::ERROR, "Cannot be read").on_hover_text(format!("{}: {cause}", path.display()))
        }
    }
    ui.end_row();
    is_chosen
}
