//! The list of recent games.

use std::path::PathBuf;

use bevy::prelude::*;
use bevy_egui::{EguiPrimaryContextPass, egui};

use crate::{
    formats::player::recent::{RecentGame, SaveSummary},
    game::{
        play::command::Command,
        storage::{
            autosave::{Autosave, DeleteGame},
            files::FileRequest,
        },
        ui::widgets::{
            canvas::Canvas,
            fonts::{icon, icons},
            order::UiSet,
            theme,
        },
    },
    notation,
    platform::{
        clock::SystemTime,
        worker::{Reply, in_background},
    },
};

const PAGE: usize = 30;

pub(super) fn plugin(app: &mut App) {
    app.add_systems(EguiPrimaryContextPass, draw.in_set(UiSet::Cards));
}

type Games = Box<dyn ExactSizeIterator<Item = RecentGame> + Send + Sync>;

/// Some games, and those before them, which are not read yet.
type Page = (Vec<RecentGame>, Games);

struct List {
    shown: Vec<RecentGame>,
    /// `None` while a page is being read.
    older: Option<Games>,
    reading: Option<Reply<Page>>,
    /// The game whose deletion has been asked for once.
    doomed: Option<PathBuf>,
}

enum Choice {
    Open,
    Delete,
}

fn read_page(mut entries: Games) -> Page {
    (entries.by_ref().take(PAGE).collect(), entries)
}

fn draw(
    mut canvas: ResMut<Canvas>,
    mut commands: MessageReader<Command>,
    mut autosave: ResMut<Autosave>,
    mut deletions: MessageWriter<DeleteGame>,
    mut requests: MessageWriter<FileRequest>,
    mut open: Local<Option<List>>,
) {
    if Command::RecentGames.is_among(&mut commands) {
        let reading = autosave.ask(|archive| read_page(Box::new(archive.list())));
        *open = Some(List { shown: Vec::new(), older: None, reading, doomed: None });
    }
    let Some(List { shown, older, reading, doomed }) = &mut *open else { return };
    if reading.is_some() {
        canvas.ctx.request_repaint();
    }
    if let Some((page, rest)) = Reply::take(reading) {
        shown.extend(page);
        *older = Some(rest);
    }
    canvas.is_modal = true;
    let mut chosen = None;
    let height = canvas.ctx.viewport_rect().height() - 240.0;
    let is_narrow = canvas.is_narrow;
    let width = canvas.dialog_size(egui::Vec2::splat(560.0)).x;
    let modal = egui::Modal::new("recent".into()).frame(theme::card()).show(&canvas.ctx, |ui| {
        ui.set_width(width);
        ui.heading("Recent games");
        ui.weak(if reading.is_some() {
            "Reading…"
        } else if shown.is_empty() {
            "There are none yet. Every game is kept here as you play."
        } else {
            "Every game is kept here as you play."
        });
        egui::ScrollArea::both().max_height(height).min_scrolled_height(height).auto_shrink([false, true]).show(
            ui,
            |ui| {
                egui::Grid::new("games").striped(true).num_columns(6).spacing([14.0, 4.0]).show(ui, |ui| {
                    for game in shown.iter() {
                        if let Some(choice) = row(ui, game, doomed.as_ref() == Some(&game.path), is_narrow) {
                            chosen = Some((choice, game.path.clone()));
                        }
                    }
                });
                let count = older.as_ref().map_or(0, ExactSizeIterator::len);
                if count > 0
                    && ui.button(format!("Show older ones ({count})")).clicked()
                    && let Some(entries) = older.take()
                {
                    *reading = Some(in_background(|| read_page(entries)));
                }
            },
        );
        ui.button("Close").clicked()
    });
    match chosen {
        Some((Choice::Open, path)) => {
            requests.write(FileRequest::Resume(path));
            *open = None;
        }
        Some((Choice::Delete, path)) if doomed.as_ref() == Some(&path) => {
            shown.retain(|game| game.path != path);
            deletions.write(DeleteGame(path));
        }
        Some((Choice::Delete, path)) => *doomed = Some(path),
        None if modal.inner || modal.should_close() => *open = None,
        None => {}
    }
}

fn row(
    ui: &mut egui::Ui,
    RecentGame { path, saved_at, summary }: &RecentGame,
    is_doomed: bool,
    is_narrow: bool,
) -> Option<Choice> {
    let is_chosen =
        ui.add_enabled(summary.is_ok(), egui::Button::new("Open")).on_hover_text(path.display().to_string()).clicked();
    let age = age(*saved_at);
    match summary {
        Ok(summary) if is_narrow => {
            ui.label(format!("{:.26}\n{}\n{age}", summary.name, progress(summary)));
        }
        Ok(summary) => {
            ui.weak(age);
            ui.label(format!("{:.26}", summary.name));
            ui.label(progress(summary));
            ui.weak(theme::clock(summary.time));
        }
        Err(cause) => {
            ui.colored_label(theme::ERROR, "Cannot be read").on_hover_text(format!("{}: {cause}", path.display()));
        }
    }
    let delete = if is_doomed {
        egui::Button::new(egui::RichText::new("Delete it").color(theme::ERROR))
    } else {
        theme::flat(icon(icons::TRASH), false)
    };
    let is_deleted = ui.add(delete).on_hover_text("Delete this game for good").clicked();
    ui.end_row();
    is_chosen.then_some(Choice::Open).or(is_deleted.then_some(Choice::Delete))
}

fn age(saved_at: SystemTime) -> String {
    match saved_at.elapsed().unwrap_or_default().as_secs() as usize {
        ..60 => "Just now".into(),
        seconds @ ..3600 => notation::count(seconds / 60, "minute") + " ago",
        seconds @ ..86_400 => notation::count(seconds / 3600, "hour") + " ago",
        seconds => notation::count(seconds / 86_400, "day") + " ago",
    }
}

fn progress(summary: &SaveSummary) -> String {
    match (summary.done, summary.to_redo) {
        (0, 0) => "Not begun".into(),
        (done, 0) => notation::count(done, "move"),
        (done, to_redo) => format!("Move {done} of {}", done + to_redo),
    }
}
