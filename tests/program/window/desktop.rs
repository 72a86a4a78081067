//! The game on a private X server, driven by xdotool.

use std::{
    io::{BufRead, BufReader},
    path::PathBuf,
    process::{Child, Command, ExitStatus, Stdio},
    thread::sleep,
    time::Duration,
};

use x11rb::{
    connection::Connection,
    protocol::xproto::{ClientMessageEvent, ConnectionExt, EventMask},
};

use crate::{program, run};

/// Killed when dropped, so that a failing test leaves nothing running.
struct Process(Child);

impl Drop for Process {
    fn drop(&mut self) {
        self.0.kill().ok();
        self.0.wait().ok();
    }
}

pub struct Screen {
    _server: Process,
    pub display: String,
}

impl Screen {
    pub fn start() -> Self {
        // With room for the whole 1280x720 window.
        let mut xvfb = Command::new("Xvfb");
        xvfb.args(["-displayfd", "1", "-nolisten", "tcp", "-noreset", "-screen", "0", "1400x900x24"]);
        let mut server = Process(xvfb.stdout(Stdio::piped()).stderr(Stdio::null()).spawn().expect("Xvfb is needed"));
        let mut number = String::new();
        BufReader::new(server.0.stdout.as_mut().unwrap()).read_line(&mut number).unwrap();
        Self { _server: server, display: format!(":{}", number.trim()) }
    }

    pub fn set_layout(&self, layout: &str) {
        let setxkbmap = Command::new("setxkbmap").args(["-display", &self.display, layout]).status();
        assert!(setxkbmap.expect("setxkbmap is needed").success());
    }
}

pub struct Desktop {
    game: Process,
    screen: Screen,
    home: tempfile::TempDir,
}

fn start(screen: &Screen, home: &tempfile::TempDir, arguments: &[&str]) -> Process {
    Process(
        program(home.path()).args(arguments).env("DISPLAY", &screen.display).current_dir(home.path()).spawn().unwrap(),
    )
}

impl Desktop {
    pub fn launch(arguments: &[&str]) -> Self {
        Self::launch_on(Screen::start(), arguments)
    }

    pub fn launch_on(screen: Screen, arguments: &[&str]) -> Self {
        let home = tempfile::tempdir().unwrap();
        let desktop = Self { game: start(&screen, &home, arguments), screen, home };
        desktop.wait_until_drawn();
        desktop
    }

    /// Kills the game with no warning, and starts it again.
    pub fn crash(&mut self) {
        self.game.0.kill().unwrap();
        self.game.0.wait().unwrap();
        self.start_again(&[]);
    }

    pub fn start_again(&mut self, arguments: &[&str]) {
        self.wait_for("the window to go", || self.title().is_empty());
        self.game = start(&self.screen, &self.home, arguments);
        self.wait_until_drawn();
    }

    /// Returns what presses the close button: it sends the message that a window manager would.
    pub fn close_button(&self) -> impl FnOnce() + use<> {
        let window = String::from_utf8(self.output("xdotool", &["search", "--name", "Hypertwist"])).unwrap();
        let window: u32 = window.trim().parse().unwrap();
        let (connection, _) = x11rb::connect(Some(&self.screen.display)).unwrap();
        let atom = |name: &str| connection.intern_atom(false, name.as_bytes()).unwrap().reply().unwrap().atom;
        let message = ClientMessageEvent::new(32, window, atom("WM_PROTOCOLS"), [atom("WM_DELETE_WINDOW"), 0, 0, 0, 0]);
        move || {
            connection.send_event(false, window, EventMask::NO_EVENT, message).unwrap().check().unwrap();
            connection.flush().unwrap();
        }
    }

    pub fn signal(&self, name: &str) {
        let kill = format!("kill -s {name} {}", self.game.0.id());
        assert!(Command::new("sh").args(["-c", &kill]).status().unwrap().success());
    }

    /// The limit only turns a hang into a failure.
    pub fn wait_for_exit(&mut self) -> ExitStatus {
        for _ in 0..6000 {
            if let Some(status) = self.game.0.try_wait().unwrap() {
                return status;
            }
            sleep(Duration::from_millis(20));
        }
        panic!("the game did not end");
    }

    fn wait_until_drawn(&self) {
        self.wait_for("the puzzle to be drawn", || self.colourful_share() > 0.03);
        self.xdotool("search --name Hypertwist windowfocus --sync");
    }

    pub fn file(&self, name: &str) -> PathBuf {
        self.home.path().join(name)
    }

    fn output(&self, tool: &str, arguments: &[&str]) -> Vec<u8> {
        Command::new(tool).args(arguments).env("DISPLAY", &self.screen.display).output().expect(tool).stdout
    }

    /// Runs one chain of xdotool commands, and leaves the game a few frames to react.
    pub fn xdotool(&self, commands: &str) {
        self.xdotool_at_once(commands);
        sleep(Duration::from_millis(500));
    }

    pub fn xdotool_at_once(&self, commands: &str) {
        self.output("xdotool", &commands.split(' ').collect::<Vec<_>>());
    }

    pub fn click(&self, (x, y): (u32, u32), button: u8) {
        self.xdotool(&format!("mousemove {x} {y} sleep 0.3 click {button}"));
    }

    pub fn type_line(&self, text: &str) {
        self.output("xdotool", &["type", text]);
        self.xdotool("sleep 0.3 key Return");
    }

    pub fn title(&self) -> String {
        String::from_utf8(self.output("xdotool", &["search", "--name", "Hypertwist", "getwindowname"])).unwrap()
    }

    /// The share of the window's pixels that have a strong colour.
    pub fn colourful_share(&self) -> f64 {
        let pixels = self.output("import", &["-window", "root", "-crop", "1280x720+0+0", "-depth", "8", "rgb:-"]);
        let is_strong = |pixel: &&[u8]| pixel.iter().max().unwrap() - pixel.iter().min().unwrap() > 100;
        pixels.chunks(3).filter(is_strong).count() as f64 * 3.0 / pixels.len().max(1) as f64
    }

    /// The limit only turns a hang into a failure.
    pub fn wait_for(&self, what: &str, is_done: impl Fn() -> bool) {
        for _ in 0..600 {
            if is_done() {
                return;
            }
            sleep(Duration::from_millis(200));
        }
        panic!("gave up waiting for {what}; the title is {:?}", self.title());
    }

    pub fn wait_for_title(&self, part: &str) {
        self.wait_for(part, || self.title().contains(part));
    }

    /// The texts of the automatic saves.
    pub fn games(&self) -> Vec<String> {
        let paths = std::fs::read_dir(self.file("games")).into_iter().flatten().map(|entry| entry.unwrap().path());
        let saves = paths.filter(|path| path.extension().is_some_and(|extension| extension == "ron"));
        saves.filter_map(|path| std::fs::read_to_string(path).ok()).collect()
    }

    pub fn wait_for_saved(&self, text: &str) {
        self.wait_for(text, || self.games().iter().any(|save| save.contains(text)));
    }

    pub fn check(&self, name: &str) -> serde_json::Value {
        run(&["check", self.file(name).to_str().unwrap(), "--json"]).json().remove(0)
    }
}
