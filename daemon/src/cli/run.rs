//! `lathewatch run`: the daemon under systemd, which is started, watched, reloaded and stopped.

use std::net::SocketAddr;
use std::os::unix::fs::MetadataExt;
use std::path::Path;
use std::sync::Arc;
use std::sync::atomic::Ordering::Relaxed;

use anyhow::{Context, Result, anyhow, ensure};
use lathewatch_protocol::{Clock, SystemClock, systemd};
use tokio::signal::unix::{Signal, SignalKind, signal};
use tracing::{error, info, warn};

use super::File;
use crate::config::{Config, Mqtt};
use crate::gauge_room::{self, Statuses};
use crate::http;
use crate::library::Library;
use crate::people::People;
use crate::service::Service;
use crate::store::Store;

pub async fn run(file: &File) -> Result<()> {
    // A reload that is asked for while the daemon starts is made once it has.
    let hangup = signal(SignalKind::hangup())?;
    systemd::accept_reloads();
    let config = Config::open_or_default(file.path())?;
    if Config::is_absent(file.path()) {
        let database = std::path::absolute(&config.database)?;
        info!("there is no configuration file; what you enter is kept in {}", database.display());
    }
    Daemon::start(config, Arc::new(SystemClock)).await?.run(hangup, || Ok(file.load()?)).await
}

/// The service, with its page.
pub struct Daemon {
    pub service: Service,
    pub page: SocketAddr,
}

impl Daemon {
    pub async fn start(mut config: Config, clock: Arc<dyn Clock>) -> Result<Self> {
        let store = Store::open(&config.database)?;
        let socket = http::listen(config.listen)
            .with_context(|| format!("cannot listen on {}", config.listen))?;
        let (page, tls) = (socket.local_addr()?, config.tls.clone());
        let site =
            http::Site { listen: page, has_tls: tls.is_some(), keep_local: config.keep_local };
        let people = Arc::new(People::open(&store, &config.database, config.users.clone())?);
        let library = Library::open(&store, &config.database);
        let languages = config.languages.clone();
        config
            .language_faults
            .iter()
            .for_each(|fault| warn!("a message of the shop's own is left out: {fault}"));
        let (rooms, statuses) = (std::mem::take(&mut config.gauge_rooms), Statuses::default());
        let mut service = Service::start(config, store, clock).await?;
        for room in rooms {
            service.tasks.spawn(gauge_room::watch(room, service.handle.clone(), statuses.clone()));
        }
        let listener = http::Listener::new(socket, site, people.network.subscribe(), tls);
        let router =
            http::router(service.handle.clone(), people, library, statuses, languages, site);
        service.tasks.spawn(listener.serve(router));
        info!("the page is at {}://{page}/", if site.has_tls { "https" } else { "http" });
        if let Some(address) = service.embedded_broker {
            info!("the broker is at mqtt://{address}");
        }
        Ok(Self { service, page })
    }

    /// Runs until a signal asks it to stop, and then saves everything. On SIGHUP it starts afresh,
    /// if `reload` gives a configuration that can be used.
    pub async fn run(
        mut self,
        mut hangup: Signal,
        reload: impl Fn() -> Result<Config>,
    ) -> Result<()> {
        let (mut interrupt, mut terminate) =
            (signal(SignalKind::interrupt())?, signal(SignalKind::terminate())?);
        let (handle, embedded) =
            (self.service.handle.clone(), self.service.embedded_broker.is_some());
        self.service.tasks.spawn(async move {
            loop {
                // The engine's own thread must answer, and so must a broker that is part of us.
                let heard = !embedded || handle.mqtt.connected.load(Relaxed);
                if heard && handle.ask(|_| ()).await.is_ok() {
                    systemd::alive();
                }
                tokio::time::sleep(systemd::watchdog_period()).await;
            }
        });
        systemd::ready();
        let again = loop {
            tokio::select! {
                _ = interrupt.recv() => break Ok(false),
                _ = terminate.recv() => break Ok(false),
                _ = hangup.recv() => match self.prepare_reload(&reload).await {
                    Ok(()) => break Ok(true),
                    Err(why) => error!("the configuration is left as it was: {why:#}"),
                },
                _ = &mut self.service.shop_ended => return Err(anyhow!("the engine stopped")),
                Some(ended) = self.service.tasks.join_next() => break ended?.and(Err(anyhow!("a part of the daemon stopped"))),
            }
        };
        if matches!(again, Ok(true)) {
            systemd::reloading()
        } else {
            systemd::stopping()
        }
        match self.service.stop().await {
            // The disk has failed in the moment since it was tried, and staying down would not help.
            Err(why) if matches!(again, Ok(true)) => error!("{why:#}"),
            stopped => stopped?,
        }
        if again? {
            info!("reloading");
            return Err(systemd::start_again()).context("cannot start again");
        }
        Ok(())
    }

    /// Starting afresh would lose whatever is only in memory.
    async fn prepare_reload(&self, reload: impl Fn() -> Result<Config>) -> Result<()> {
        self.vet(&reload()?)?;
        let saved = matches!(self.service.handle.save().await, Ok(Ok(_)));
        ensure!(saved, "the database cannot be written just now, so reload again once it can be");
        Ok(())
    }

    /// Tries the ports and the database that are new.
    fn vet(&self, config: &Config) -> Result<()> {
        let broker = match config.mqtt {
            Mqtt::Embedded { listen, .. } => Some(listen),
            Mqtt::Outside(_) => None,
        };
        let held = [Some(self.page), self.service.embedded_broker];
        for mut address in [config.listen].into_iter().chain(broker) {
            let wanted = address;
            if held.iter().flatten().any(|own| own.port() == address.port()) {
                address.set_port(0);
            }
            std::net::TcpListener::bind(address)
                .with_context(|| format!("cannot listen on {wanted}"))?;
        }
        ensure!(
            broker != Some(config.listen) || config.listen.port() == 0,
            "the page and the broker need a port each"
        );
        let file = |path: &Path| path.metadata().ok().map(|about| (about.dev(), about.ino()));
        if file(&self.service.handle.database) != file(&config.database) {
            Store::open(&config.database)?;
        }
        Ok(())
    }
}
