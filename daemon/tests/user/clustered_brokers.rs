//! Three servers that are one MQTT broker: RabbitMQ's, or those of NATS.

use std::fs;
use std::process::Command;

use tempfile::TempDir;

use crate::rig::{Process, await_port, free_port, signal, until};

#[derive(Clone, Copy, PartialEq)]
pub enum Make {
    RabbitMq,
    Nats,
}

#[derive(Clone, Copy)]
struct Ports {
    mqtt: u16,
    /// For the other servers.
    cluster: u16,
    /// Only NATS has these.
    clients: u16,
    monitor: u16,
}

pub struct Cluster {
    make: Make,
    ports: [Ports; 3],
    servers: Vec<Process>,
    /// Erlang's name server, by which RabbitMQ's servers find each other, and its port.
    names: Option<(Process, u16)>,
    pub folder: TempDir,
}

impl Cluster {
    pub fn start(make: Make) -> Self {
        let ports = [(); 3].map(|()| {
            let [mqtt, cluster, clients, monitor] = [(); 4].map(|()| free_port());
            Ports { mqtt, cluster, clients, monitor }
        });
        let names = (make == Make::RabbitMq).then(|| {
            let (port, mut epmd) = (free_port(), Command::new("epmd"));
            let process =
                Process::start(epmd.args(["-address", "127.0.0.1", "-port", &port.to_string()]));
            await_port(port);
            (process, port)
        });
        let folder = tempfile::tempdir().unwrap();
        let mut cluster = Self { make, ports, servers: Vec::new(), names, folder };
        for at in 0..3 {
            cluster.servers.push(cluster.server(at));
            // RabbitMQ's servers join the first. Those of NATS are well only once they are a majority.
            if make == Make::RabbitMq || at == 2 {
                cluster.await_health();
            }
        }
        cluster
    }

    /// The line for a daemon's or a node's file.
    pub fn key(&self) -> String {
        let urls = self.ports.map(|ports| format!("mqtt://127.0.0.1:{}", ports.mqtt));
        format!("mqtt.url = {urls:?}\n")
    }

    pub fn kill(&mut self, at: usize) {
        signal(&self.servers[at], "KILL");
        self.servers[at].child.wait().unwrap();
    }

    pub fn revive(&mut self, at: usize) {
        self.servers[at] = self.server(at);
        self.await_health();
    }

    fn await_health(&self) {
        for (server, ports) in self.servers.iter().zip(self.ports) {
            if self.make == Make::RabbitMq {
                server.logged("Server startup complete");
                continue;
            }
            // Consumers are checked last, and NATS 2.9 can leave a killed server's own stalled for good.
            until("a server to catch up", || {
                let url = format!("http://127.0.0.1:{}/healthz", ports.monitor);
                let request = ureq::get(url).config().http_status_as_error(false);
                let says = request.build().call().ok()?.body_mut().read_to_string().ok()?;
                (says.contains("\"ok\"") || says.contains("consumer")).then_some(())
            });
        }
    }

    fn server(&self, at: usize) -> Process {
        let (mut command, text) = match &self.names {
            Some((_, names)) => self.rabbitmq(at, *names),
            None => self.nats(at),
        };
        fs::write(self.folder.path().join(format!("{at}.conf")), text).unwrap();
        Process::start(command.current_dir(self.folder.path()))
    }

    /// Gives a server's command and its file.
    fn nats(&self, at: usize) -> (Command, String) {
        let Ports { mqtt, cluster, clients, monitor } = self.ports[at];
        let routes = self.ports.map(|ports| format!("'nats://127.0.0.1:{}'", ports.cluster));
        let text = format!(
            "server_name: s{at}\nhttp: '127.0.0.1:{monitor}'\nlisten: '127.0.0.1:{clients}'\n\
             jetstream {{ store_dir: 'store{at}' }}\nmqtt {{ listen: '127.0.0.1:{mqtt}' }}\n\
             cluster {{ name: shop, listen: '127.0.0.1:{cluster}', routes: [{}] }}\n",
            routes.join(", ")
        );
        let mut command = Command::new("/usr/sbin/nats-server");
        command.args(["-c", &format!("{at}.conf")]);
        (command, text)
    }

    fn rabbitmq(&self, at: usize, names: u16) -> (Command, String) {
        let (Ports { mqtt, cluster, .. }, folder) = (self.ports[at], self.folder.path());
        let text = format!(
            "listeners.tcp = none\nmqtt.listeners.tcp.1 = 127.0.0.1:{mqtt}\nmqtt.allow_anonymous = true\n\
             distribution.listener.interface = 127.0.0.1\n\
             cluster_formation.peer_discovery_backend = classic_config\n\
             cluster_formation.classic_config.nodes.1 = s0@localhost\n"
        );
        fs::write(folder.join("plugins"), "[rabbitmq_mqtt].").unwrap();
        let mut command = Command::new("/usr/lib/rabbitmq/bin/rabbitmq-server");
        command
            .env("HOME", folder)
            // With this the script becomes the server, which a kill then reaches.
            .env("RUNNING_UNDER_SYSTEMD", "true")
            .env("ERL_EPMD_PORT", names.to_string())
            .env("RABBITMQ_NODENAME", format!("s{at}@localhost"))
            .env("RABBITMQ_DIST_PORT", cluster.to_string())
            .env("RABBITMQ_CONFIG_FILE", folder.join(format!("{at}.conf")))
            .env("RABBITMQ_ENABLED_PLUGINS_FILE", folder.join("plugins"))
            .env("RABBITMQ_MNESIA_BASE", folder)
            .env("RABBITMQ_LOG_BASE", folder)
            .env("RABBITMQ_LOGS", "-");
        (command, text)
    }
}
