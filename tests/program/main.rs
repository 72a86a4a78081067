//! Tests of the built program, as users run it.

mod commands;
mod goals;
mod layers;
mod review;
#[cfg(all(feature = "game", target_os = "linux"))]
mod window;

use std::{
    io::Write,
    path::Path,
    process::{Command, Stdio},
};

fn program(home: &Path) -> Command {
    let mut command = Command::new(env!("CARGO_BIN_EXE_hypertwist"));
    command.env("HYPERTWIST_HOME", home);
    command
}

struct Run {
    status: Option<i32>,
    output: String,
    errors: String,
}

impl Run {
    fn json(&self) -> Vec<serde_json::Value> {
        self.output.lines().map(|line| serde_json::from_str(line).expect(line)).collect()
    }
}

fn run(arguments: &[&str]) -> Run {
    run_with(program(tempfile::tempdir().unwrap().path()).args(arguments), "")
}

fn run_with(command: &mut Command, input: &str) -> Run {
    let mut child = command.stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::piped()).spawn().unwrap();
    child.stdin.take().unwrap().write_all(input.as_bytes()).unwrap();
    let ended = child.wait_with_output().unwrap();
    let text = |bytes| String::from_utf8(bytes).unwrap();
    Run { status: ended.status.code(), output: text(ended.stdout), errors: text(ended.stderr) }
}
