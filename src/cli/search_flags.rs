//! The flags that `solve` and `bench` share.

use std::time::Duration;

use crate::{
    platform::{
        folders,
        threads::{self, Priority},
    },
    puzzle::Metric,
    solve::{Cache, Options},
};

#[derive(clap::Args)]
pub struct SearchFlags {
    /// One of the solver's settings; may be repeated
    #[arg(long = "set", value_name = "KEY=VALUE", value_parser = key_and_value)]
    settings: Vec<(String, String)>,
    /// Stop as soon as a solution is this short
    #[arg(long, value_name = "L")]
    max_length: Option<usize>,
    /// What makes one solution shorter than another
    #[arg(long, value_enum, default_value = "stm", ignore_case = true)]
    metric: MetricFlag,
    /// Seeds the solver's random choices
    #[arg(long, value_name = "N", default_value_t = 0)]
    pub seed: u64,
    /// [default: one for each core]
    #[arg(long, value_name = "N", value_parser = clap::value_parser!(u16).range(1..=1024))]
    threads: Option<u16>,
}

#[derive(Clone, Copy, clap::ValueEnum)]
enum MetricFlag {
    /// Any turn of parallel layers counts 1
    Stm,
    /// Quarter turns
    Qtm,
}

impl SearchFlags {
    pub fn options(&self, solver: &str, time: Duration) -> Options {
        Options {
            solver: Some(solver.into()),
            settings: self.settings.clone(),
            time,
            most_off_the_clock: Options::LONGEST,
            may_overrun: true,
            max_length: self.max_length,
            count: 1,
            metric: match self.metric {
                MetricFlag::Stm => Metric::Stm,
                MetricFlag::Qtm => Metric::Qtm,
            },
            seed: self.seed,
            threads: self.threads.map_or(threads::cores(), usize::from),
            priority: Priority::Normal,
            cache: Cache::new(folders::table_folder(), true, time),
        }
    }
}

fn key_and_value(text: &str) -> Result<(String, String), &'static str> {
    text.split_once('=').map(|(key, value)| (key.trim().into(), value.into())).ok_or("expected KEY=VALUE")
}

pub fn seconds(text: &str) -> Result<Duration, &'static str> {
    let seconds = text.parse().ok().filter(|&seconds: &f64| seconds > 0.0 && seconds <= Options::LONGEST.as_secs_f64());
    seconds.map(Duration::from_secs_f64).ok_or("expected seconds above 0 and up to a year, such as 0.5")
}
