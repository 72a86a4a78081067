//! `hypertwist review`

use std::{path::PathBuf, time::Duration};

use serde_json::{Value, json};

use super::{
    failure::Failure,
    methods::named_method,
    position::{self, Reading},
    progress::Watcher,
    search_flags::seconds,
    streams::print,
};
use crate::{
    coach::{MethodName, capitalised},
    notation::{self, count},
    platform::{clock::Instant, folders},
    puzzle::{Puzzle, Twist},
    session::review::{Attempt, Cutting, Practice, ProgressPoint, Review, ReviewedStage},
    solve::{Cache, Monitor, Options},
};

const PLOT_WIDTH: usize = 60;
const BARS: [char; 8] = ['▁', '▂', '▃', '▄', '▅', '▆', '▇', '█'];

#[derive(clap::Args)]
pub struct Arguments {
    /// A save, a log, a link, or a text with a scramble and a solution
    file: PathBuf,
    /// Of a text that does not name its own
    #[arg(long, short)]
    puzzle: Option<Puzzle>,
    /// beginner or cfop; shortest cuts where blocks grow [default: the one that the solve follows]
    #[arg(long, value_name = "NAME")]
    method: Option<MethodName>,
    /// Seconds for all the searches for shorter ways [default: 6 on a 2x2x2 or a 3x3x3, and else 18]
    #[arg(long, value_name = "S", value_parser = seconds)]
    time: Option<Duration>,
    #[command(flatten)]
    reading: Reading,
}

pub fn run(arguments: &Arguments, json: bool) -> Result<(), Failure> {
    let session = position::open(&arguments.file, arguments.puzzle, arguments.reading)?;
    let puzzle = session.puzzle();
    let cutting = match arguments.method {
        Some(name) => named_method(name, puzzle)?.map_or(Cutting::Blocks, Cutting::Method),
        None => Cutting::Detected,
    };
    let attempt = Attempt::of(&session).map_err(|cause| Failure::BadInput(cause.to_string()))?;
    let mut review = Review::new(&attempt, cutting, &Monitor::default());
    search(&mut review, arguments.time.unwrap_or(Review::usual_time(puzzle)));
    let practice = review.practice();
    if !json {
        return print(as_text(&attempt, &review, practice.as_ref()));
    }
    for (number, stage) in review.stages.iter().enumerate() {
        print(as_json(&attempt, &review, stage, practice.as_ref().filter(|practice| practice.stage == number)))?;
    }
    Ok(())
}

/// After Ctrl-C, the stages that are left get the player's own twists without the wasted ones.
fn search(review: &mut Review, time: Duration) {
    let watcher = Watcher::install();
    let started = Instant::now();
    // Cached tables are used, but building any would take longer than the review.
    let cache = Cache::new(folders::table_folder(), true, Duration::ZERO);
    while let Some((number, time)) = review.next_search(time.saturating_sub(started.elapsed())) {
        let label = format!("Stage {} of {}, {}: ", number + 1, review.stages.len(), review.stages[number].name);
        let options = Options { time, cache: cache.clone(), ..Options::default() };
        let stage = &mut review.stages[number];
        stage.better = Some(watcher.watch_as(&label, |monitor| stage.search.run(&options, monitor)));
    }
}

fn better_twists(stage: &ReviewedStage) -> &[Twist] {
    stage.better.as_ref().map_or(&[], |better| &better.twists)
}

fn as_json(attempt: &Attempt, review: &Review, stage: &ReviewedStage, practice: Option<&Practice>) -> Value {
    let puzzle = review.puzzle;
    let mut fields = json!({
        "stage": stage.name,
        "method": review.method.map(|method| method.name),
        "also": stage.also,
        "pairs": stage.pairs,
        "finished": stage.is_finished,
        "twists": notation::format(puzzle, &attempt.twists[stage.twists.clone()]),
        "length": stage.length,
        "wasted": stage.wasted,
        "better": notation::format(puzzle, better_twists(stage)),
        "better_length": better_twists(stage).len(),
        "optimal": stage.better.as_ref().is_some_and(|better| better.is_optimal),
        "progress": progress_in(review, stage),
    });
    if let Some(pace) = &stage.pace {
        fields["seconds"] = pace.time.as_secs_f64().into();
        if let Some(pauses) = &pace.pauses {
            fields["pauses"] = pauses.iter().map(|(_, pause)| pause.as_secs_f64()).collect();
        }
    }
    if let Some(practice) = practice {
        fields["practise"] = practice.sentence.clone().into();
        fields["drill"] = practice.drill.map(|drill| drill.key()).into();
    }
    fields
}

/// In whole percent.
fn progress_in(review: &Review, stage: &ReviewedStage) -> Vec<u8> {
    let points =
        review.progress.iter().filter(|point| (stage.twists.start + 1..=stage.twists.end).contains(&point.twists));
    points.map(|point| (100.0 * point.matching).round() as u8).collect()
}

fn as_text(attempt: &Attempt, review: &Review, practice: Option<&Practice>) -> String {
    let puzzle = review.puzzle;
    let time = review.time().map_or(String::new(), |time| format!(" in {:.2} s", time.as_secs_f64()));
    let mut lines = vec![format!("{puzzle}, {}{time}. {}", count(review.length, "twist"), review.cutting_in_words())];
    lines.push(format!("Progress: {}", plot(review)));
    for stage in &review.stages {
        lines.push(format!("\n{}: {}", capitalised(&stage.title()), figures(stage)));
        lines.push(format!("  Yours: {}", notation::format(puzzle, &attempt.twists[stage.twists.clone()])));
        if let Some(better) = &stage.better {
            let is_shorter = stage.shorter().is_some();
            let way =
                if is_shorter { format!(": {}", notation::format(puzzle, &better.twists)) } else { String::new() };
            lines.push(format!("  {}{way}", better.verdict(stage.length)));
        }
    }
    if let Some(practice) = practice {
        lines.push(format!("\n{}", practice.sentence));
        lines.extend(practice.drill.map(|drill| {
            format!("The drill for it: {}, {}, \"{}\".", drill.method.puzzle, drill.method.name.title(), drill.title())
        }));
    }
    lines.join("\n")
}

fn figures(stage: &ReviewedStage) -> String {
    let mut figures = vec![count(stage.length, "twist"), format!("{} wasted", stage.wasted)];
    if let Some(pace) = &stage.pace {
        figures.push(format!("{:.2} s", pace.time.as_secs_f64()));
        figures.extend(pace.pauses_in_words());
    }
    figures.join(", ")
}

/// Each bar is the furthest point of its part of the solve.
fn plot(review: &Review) -> String {
    let bar = |points: &[ProgressPoint]| {
        let furthest = points.iter().map(|point| point.matching).fold(0.0, f32::max);
        BARS[(furthest * (BARS.len() - 1) as f32) as usize]
    };
    review.progress.chunks(review.progress.len().div_ceil(PLOT_WIDTH)).map(bar).collect()
}
