//! The programs, run as their users run them.
//!
//! A test whose name starts with `recorded_` needs the public recordings.

#![allow(clippy::unwrap_used)]

mod agent;
mod automatic;
mod cell;
mod cluster;
mod clustered_brokers;
mod configuration;
mod controls;
mod demo;
mod devices;
mod fanuc;
mod fault_injection;
mod faults;
mod field;
mod haas;
#[path = "../../../tests/macros/macro_b.rs"]
mod macro_b;
mod macros;
mod mazak;
mod mock;
mod mock_loop;
mod nodes;
mod outages;
mod plan;
mod plant;
mod printed;
mod recordings;
mod replay;
mod rig;
mod sensors;
mod service;
mod sick_disk;
mod siemens;
mod unattended;
mod virtual_node;
