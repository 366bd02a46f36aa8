//! `lathewatch`: the command line.

mod cli;
mod config;
#[cfg(test)]
#[path = "../../tests/fuzz/driver.rs"]
mod fuzz;
#[cfg(test)]
mod fuzz_targets;
mod http;
mod import;
mod outlet;
mod render;
mod service;
mod state;
mod store;
#[cfg(test)]
mod trials;

use std::io::{self, IsTerminal};
use std::path::PathBuf;
use std::process::ExitCode;

use clap::{CommandFactory, Parser, Subcommand};
use lathewatch_protocol::config_file::{ConfigError, EXIT_STATUS};
use lathewatch_protocol::manual;
use tracing::level_filters::LevelFilter;
use tracing_subscriber::filter::Targets;
use tracing_subscriber::layer::SubscriberExt;
use tracing_subscriber::util::SubscriberInitExt;

use crate::cli::{File, calibrate, check, demo, plan, replay, report, run, test_notify};
use crate::config::Config;
use crate::store::{Archive, Store};

/// Size control for CNC lathes: says which offset to change, and by how much, before a part is scrap
#[derive(Parser)]
#[command(version)]
struct Arguments {
    #[command(subcommand)]
    command: Command,
}

#[derive(Subcommand)]
enum Command {
    /// Watch simulated lathes and a grinder; needs no file and no other program
    Demo(demo::Arguments),
    /// Run the daemon until stopped; SIGHUP reloads the configuration
    Run(File),
    /// Check a configuration, and show the sign of each feature's advice
    Check(File),
    /// Run a log through the engine, to try it on your own data
    Replay(replay::Arguments),
    /// Turn a warm-up test into starting thermal coefficients
    Calibrate(calibrate::Arguments),
    /// Write a shift or a job as an HTML page with charts, and as CSV
    Report(report::Arguments),
    /// Plan a cut: a shaft's correction, a set-up, a speed, passes or a grinding cycle
    Plan(plan::Arguments),
    /// Send a test message to everyone under [[notify]]
    TestNotify(File),
    /// Copy the database, which is safe while the daemon runs
    Backup {
        /// A file that does not exist yet
        to: PathBuf,
        /// The configuration [default: /etc/lathewatch/lathewatch.toml]
        #[arg(short, long, value_name = "FILE")]
        config: Option<PathBuf>,
    },
    /// Remove a machine and all that was learned and recorded of it, while the daemon is stopped
    Forget {
        machine: String,
        /// The configuration [default: /etc/lathewatch/lathewatch.toml]
        #[arg(short, long, value_name = "FILE")]
        config: Option<PathBuf>,
    },
    /// Write the man pages and shell completions, laid out as under /usr/share
    Manual { folder: PathBuf },
}

/// A value that is wrong gets one sentence, without the pointer to the help.
fn parse() -> Arguments {
    Arguments::try_parse().unwrap_or_else(|error| {
        if error.kind() == clap::error::ErrorKind::ValueValidation {
            eprintln!("{}", error.to_string().lines().next().unwrap_or_default());
            std::process::exit(error.exit_code());
        }
        error.exit()
    })
}

fn main() -> ExitCode {
    // The embedded broker reports every client that leaves as an error.
    let targets =
        Targets::new().with_default(LevelFilter::INFO).with_target("rumqttd", LevelFilter::OFF);
    let log = tracing_subscriber::fmt().with_writer(io::stderr).with_target(false);
    // Reporting that the log cannot be written would panic, as when its disk is full.
    let log = log.log_internal_errors(false);
    log.with_ansi(io::stderr().is_terminal()).finish().with(targets).init();
    let Err(error) = carry_out(parse().command) else { return ExitCode::SUCCESS };
    // Whoever was reading, such as `head`, has seen enough.
    if error
        .downcast_ref::<io::Error>()
        .is_some_and(|error| error.kind() == io::ErrorKind::BrokenPipe)
    {
        return ExitCode::SUCCESS;
    }
    eprintln!("lathewatch: {error:#}");
    if error.is::<ConfigError>() { EXIT_STATUS.into() } else { ExitCode::FAILURE }
}

fn carry_out(command: Command) -> anyhow::Result<()> {
    let runtime = || tokio::runtime::Builder::new_current_thread().enable_all().build();
    match command {
        Command::Demo(arguments) => runtime()?.block_on(demo::run(&arguments)),
        Command::Run(file) => runtime()?.block_on(run::run(&file)),
        Command::Check(file) => {
            println!("{}The configuration is valid.", check::describe(&file.load()?));
            Ok(())
        }
        Command::Replay(arguments) => replay::run(&arguments, io::stdout().lock()),
        Command::Calibrate(arguments) => calibrate::run(&arguments),
        Command::Report(arguments) => report::run(&arguments),
        Command::Plan(arguments) => plan::run(&arguments),
        Command::Backup { to, config } => {
            Archive::open(&Config::open(config.as_deref())?.database)?.back_up(&to)
        }
        Command::Forget { machine, config } => {
            Store::open(&Config::open(config.as_deref())?.database)?.forget(&machine)
        }
        Command::Manual { folder } => Ok(manual::write(Arguments::command(), &folder)?),
        Command::TestNotify(file) => runtime()?.block_on(test_notify::run(file.load()?.notify)),
    }
}
