//! A* and breadth-first search on the 2x2x2, in quarter turns.
//!
//! A state's number is the permutation and the orientation of the corners. The closed set is a byte for each number,
//! and the open set a bucket queue. The estimates come from pattern databases of single corners and of pairs
//! (`heuristic`). Not all of them are admissible, so an answer is called optimal only if the exact table of `pocket`
//! agrees.

pub mod heuristic;

use std::collections::VecDeque;

use heuristic::{Databases, Heuristic, PARTS};

use super::{
    method::{PaperRow, PublishedMethod},
    run::Run,
};
use crate::{
    puzzle::{Colours, Metric, Puzzle, Twist, is_odd_permutation},
    solve::{
        engine::{
            report::BEST_FITNESS,
            search::Search,
            settings::{Preset, Setting, SettingKind},
            solution::Solution,
        },
        solver::Solver,
        solvers::pocket::{
            Distances,
            corners::{self, ANCHORED_STATES, Corners, FREE_STATES, Turn},
        },
    },
};

/// No state needs more quarter turns.
const DIAMETER: usize = 14;

const HEURISTIC: Setting = Setting {
    key: "heuristic",
    help: "None; misplaced and twisted corners; each corner's distance; or the distances of neighbouring pairs",
    default: "h3",
    kind: SettingKind::Choice(&["bfs", "h1", "h2", "h3"]),
};
const FIXED_CORNER: Setting = Setting {
    key: "fixed-corner",
    help: "Leaves one corner alone, which halves the moves from 12 to 6",
    default: "on",
    kind: SettingKind::Switch,
};
const DIVISOR: Setting = Setting {
    key: "divisor",
    help: "Of the sum in h3. 6 and 8 are too high on some states; graded divides by just enough for each sum",
    default: "graded",
    kind: SettingKind::Choice(&["6", "8", "graded"]),
};
const ROUND_UP: Setting = Setting {
    key: "round-up",
    help: "Rounds an estimate up to whole turns of the right parity, and breaks ties by the estimate",
    default: "on",
    kind: SettingKind::Switch,
};

pub struct AStar;

impl Solver for AStar {
    fn name(&self) -> &'static str {
        "astar"
    }

    fn summary(&self) -> &'static str {
        "A* or breadth-first search for the fewest quarter turns"
    }

    fn supports(&self, puzzle: Puzzle) -> bool {
        puzzle == Puzzle::POCKET
    }

    fn settings(&self) -> Vec<Setting> {
        vec![HEURISTIC, FIXED_CORNER, DIVISOR, ROUND_UP]
    }

    fn presets(&self) -> &'static [Preset] {
        &[Preset { name: "paper", values: "heuristic=h3 fixed-corner=on divisor=6 round-up=off" }]
    }

    fn solve(&self, colours: &Colours, search: &Search) {
        let start = Corners::of(colours);
        let metric = search.options.metric;
        let Some(twists) = Graph::new(search).search(Run::new(colours, search), start) else { return };
        let solution = Solution::in_one_stage("Path", twists);
        // The proof is the exact table's, so it does not rest on the heuristic being admissible.
        let shortest = search.off_the_clock(|_| Distances::of(metric)).to_home(start);
        let is_shortest = metric.count(Puzzle::POCKET, solution.twists()) == shortest;
        search.count("quarter_turns", Metric::Qtm.count(Puzzle::POCKET, solution.twists()) as u64);
        search.offer(if is_shortest { solution.proved_optimal() } else { solution });
    }
}

impl PublishedMethod for AStar {
    fn explanation(&self) -> &'static str {
        "A* always goes on from the position whose turns so far, plus an estimate of the turns left, are fewest. If \
         the estimate is never too high, the first solution is a shortest one. The closer the estimate, the fewer \
         positions are visited: compare none at all (bfs), counting wrong corners (h1), each corner's own distance \
         (h2) and the distances of pairs (h3)."
    }

    fn watch_for(&self) -> &'static str {
        "Watch how few positions it visits on the way to a shortest solution."
    }

    fn plot_captions(&self, _: Puzzle) -> [&'static str; 2] {
        [
            "Each position that is visited creates several more to try.",
            "The fewest wrong corners so far: it may stay put until the very end.",
        ]
    }

    fn credit(&self) -> &'static str {
        "Lê Viết Hòa, Nguyễn Thái Linh, Trần Hoàng Công Toại, Nguyễn Văn Vinh Quang and Trịnh Nguyên Bảo Tuấn (2021)"
    }

    fn unit(&self) -> &'static str {
        "visited"
    }

    fn paper_rows(&self) -> Vec<PaperRow> {
        let row = |heuristic: &str, fixed: &str, seconds: f64, visited: f64, created: f64| PaperRow {
            puzzle: Puzzle::POCKET,
            settings: format!("preset=paper heuristic={heuristic} fixed-corner={fixed}"),
            scramble: Some(20),
            runs: 20,
            figures: [("qtm", 9.3), ("visited", visited), ("created", created), ("seconds", seconds)]
                .map(|(name, published)| (name, Some(published)))
                .into(),
        };
        vec![
            row("bfs", "on", 8.104, 725_193.1, 1_418_293.2),
            row("h1", "off", 106.084, 5_690_110.4, 13_999_891.9),
            row("h1", "on", 5.511, 302_043.5, 507_860.7),
            row("h2", "off", 15.781, 951_336.1, 1_849_544.2),
            row("h2", "on", 0.965, 65_509.0, 97_686.7),
            row("h3", "off", 0.867, 41_084.3, 63_234.5),
            row("h3", "on", 0.104, 5400.9, 7338.4),
        ]
    }
}

struct Graph {
    turns: Vec<&'static Turn>,
    databases: &'static Databases,
    heuristic: Heuristic,
    rounds_up: bool,
    /// For each state: 0 if it is new, else 16 times one more than its depth, plus the turn that led to it.
    marks: Vec<u8>,
    /// The open states and their depths, by priority.
    open: Vec<VecDeque<(Corners, u8)>>,
    /// No queue before this one holds anything.
    first: usize,
}

impl Graph {
    fn new(search: &Search) -> Self {
        let is_anchored = search.settings.is_on(&FIXED_CORNER);
        Self {
            turns: corners::turns(is_anchored, true),
            databases: search.off_the_clock(|_| Databases::of(is_anchored)),
            heuristic: match search.settings.text(&HEURISTIC) {
                "bfs" => Heuristic::Blind,
                "h1" => Heuristic::Misfits,
                "h2" => Heuristic::Corners,
                _ => search.settings.text(&DIVISOR).parse().map_or(Heuristic::GradedPairs, Heuristic::Pairs),
            },
            rounds_up: search.settings.is_on(&ROUND_UP),
            marks: vec![0; if is_anchored { ANCHORED_STATES } else { FREE_STATES }],
            open: Vec::new(),
            first: 0,
        }
    }

    /// `is_odd` says whether every solution has an odd number of quarter turns.
    fn push(&mut self, corners: Corners, depth: usize, is_odd: bool) {
        let estimate = self.databases.estimate(self.heuristic, corners);
        let mut priority = depth * PARTS + estimate;
        if self.rounds_up {
            let total = priority.div_ceil(PARTS);
            priority = (total + usize::from((total % 2 == 1) != is_odd)) * 16 * PARTS + estimate;
        }
        if priority >= self.open.len() {
            self.open.resize_with(priority + 1, VecDeque::new);
        }
        self.open[priority].push_back((corners, depth as u8));
        self.first = self.first.min(priority);
    }

    fn pop(&mut self) -> Option<(Corners, usize)> {
        loop {
            match self.open.get_mut(self.first)?.pop_front() {
                Some((corners, depth)) if self.marks[corners.index()] / 16 == depth + 1 => {
                    return Some((corners, depth.into()));
                }
                // A shorter way to it has been found since.
                Some(_) => {}
                None => {
                    // An empty queue would keep its memory, and together they have held every state.
                    self.open[self.first].shrink_to_fit();
                    self.first += 1;
                }
            }
        }
    }

    fn search(mut self, mut run: Run, start: Corners) -> Option<Vec<Twist>> {
        let is_odd = is_odd_permutation((0..).zip(start.0.map(|pose| pose / 3)));
        self.marks[start.index()] = 16;
        self.push(start, 0, is_odd);
        let mut visited = 0;
        let mut created = 1;
        let mut nearest = (usize::MAX, start);
        loop {
            let (corners, depth) = self.pop()?;
            visited += 1;
            let wrong = corners.0.iter().zip(Corners::SOLVED.0).filter(|&(&pose, home)| pose != home).count();
            nearest = if wrong < nearest.0 { (wrong, corners) } else { nearest };
            let is_last = wrong == 0 || visited % 1024 == 0 && run.search.should_stop();
            if is_last || run.is_due(visited) {
                let best = run.start.after(&self.path(nearest.1));
                let readings =
                    vec![("visited", visited as f64), ("created", created as f64), ("wrong corners", nearest.0 as f64)];
                run.sample(visited, "Searching", &best, readings);
            }
            if is_last {
                run.search.count("visited", visited);
                run.search.count("created", created);
                run.search.measure(BEST_FITNESS, nearest.0 as f64);
                return (wrong == 0).then(|| self.path(corners));
            }
            for number in (0..self.turns.len()).filter(|_| depth < DIAMETER) {
                let child = corners.after(self.turns[number]);
                let mark = &mut self.marks[child.index()];
                if *mark == 0 || usize::from(*mark / 16) > depth + 2 {
                    *mark = (16 * (depth + 2) + number) as u8;
                    created += 1;
                    self.push(child, depth + 1, is_odd);
                }
            }
        }
    }

    /// From the start to `corners`.
    fn path(&self, mut corners: Corners) -> Vec<Twist> {
        let mut twists = Vec::new();
        while let mark @ 32.. = self.marks[corners.index()] {
            let turn = self.turns[usize::from(mark % 16)];
            corners = corners.after(turn).after(turn).after(turn);
            twists.insert(0, turn.twist);
        }
        twists
    }
}
