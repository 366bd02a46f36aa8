//! `lathewatch plan`: the process engineer's calculations. `docs/plan.md` is their manual.

mod answer;
mod cutting;
mod grind;
mod learned;
mod passes;
mod quantity;
mod setup;
mod shaft;
mod speed;

use std::io::Write;
use std::path::PathBuf;

use anyhow::{Context, Result};

#[derive(clap::Args)]
pub struct Arguments {
    #[command(subcommand)]
    question: Question,
    /// Write the answer as JSON
    #[arg(long, global = true, help_heading = "Output")]
    json: bool,
    /// Also draw it in this file
    #[arg(long, global = true, value_name = "FILE", help_heading = "Output")]
    svg: Option<PathBuf>,
}

#[derive(clap::Subcommand)]
enum Question {
    /// Correct a long shaft for deflection and wear, as a table and as G-code
    Shaft(Box<shaft::Arguments>),
    /// Budget a tolerance: where to set the size, and how often to readjust
    Setup(Box<setup::Arguments>),
    /// Find the cutting speeds for least cost, greatest output and longest path
    Speed(Box<speed::Arguments>),
    /// Split the stock into passes
    Passes(passes::Arguments),
    /// Stage a plunge grinding cycle, and speed it up after dressing
    Grind(Box<grind::Arguments>),
}

pub fn answer(arguments: &Arguments) -> Result<answer::Recommendation> {
    match &arguments.question {
        Question::Shaft(asked) => shaft::answer(asked, arguments.json),
        Question::Setup(asked) => setup::answer(asked),
        Question::Speed(asked) => speed::answer(asked),
        Question::Passes(asked) => passes::answer(asked),
        Question::Grind(asked) => grind::answer(asked),
    }
}

pub fn run(arguments: &Arguments) -> Result<()> {
    let answer = answer(arguments)?;
    if let Some(path) = &arguments.svg {
        let failed = || format!("--svg cannot write {}", path.display());
        std::fs::write(path, answer.drawing.svg()).with_context(failed)?;
    }
    for warning in &answer.warnings {
        eprintln!("lathewatch: warning: {warning}");
    }
    let text = if arguments.json { answer.json() } else { answer.text() };
    Ok(std::io::stdout().write_all(text.as_bytes())?)
}
