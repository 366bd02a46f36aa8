//! `lathewatch`: the command line.

mod cli;
mod config;
#[cfg(test)]
#[path = "../../tests/fuzz/driver.rs"]
mod fuzz;
#[cfg(test)]
mod fuzz_targets;
mod gauge_room;
mod http;
mod import;
mod library;
mod outlet;
mod people;
mod record;
mod render;
mod service;
mod state;
mod store;
mod throttle;
#[cfg(test)]
mod trials;

use std::io::{self, IsTerminal};
use std::process::ExitCode;

use clap::{CommandFactory, Parser};
use lathewatch_protocol::config_file::{ConfigError, EXIT_STATUS};
use lathewatch_protocol::{Clock, SystemClock, manual};
use tracing::level_filters::LevelFilter;
use tracing_subscriber::filter::Targets;
use tracing_subscriber::layer::SubscriberExt;
use tracing_subscriber::util::SubscriberInitExt;

use crate::cli::{
    Arguments, Command, calibrate, check, demo, plan, replay, report, run, test_notify,
};
use crate::config::Config;
use crate::store::{Archive, Store};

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
            Archive::open(&Config::open_or_default(config.as_deref())?.database)?.back_up(&to)
        }
        Command::Forget { machine, config } => {
            Store::open(&Config::open_or_default(config.as_deref())?.database)?.forget(&machine)
        }
        Command::Adopt { machine, from, config } => {
            let mut store = Store::open(&Config::open_or_default(config.as_deref())?.database)?;
            let outcome = match store.adopt(
                &Archive::open(&from)?,
                &machine,
                SystemClock.now_s(),
            )? {
                true => "It goes on from where it was.",
                false => {
                    "Its old daemon had not let it go, so it gives no advice until a part has been measured."
                }
            };
            println!("{machine} is now in this database. {outcome}");
            Ok(())
        }
        Command::Manual { folder } => Ok(manual::write(Arguments::command(), &folder)?),
        Command::TestNotify(file) => runtime()?.block_on(test_notify::run(file.load()?.notify)),
    }
}
