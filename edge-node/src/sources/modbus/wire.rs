//! One connection or serial port, and one exchange on it at a time.

use std::pin::Pin;
use std::str::FromStr;
use std::sync::{Arc, Mutex, PoisonError};
use std::task::{Context, Poll};
use std::time::Duration;
use std::{fmt, io};

use lathewatch_protocol::Quality;
use lathewatch_protocol::broker::host_and_port;
use lathewatch_protocol::config_file::Mistake;
use serde::Deserialize;
use tokio::io::{AsyncRead, AsyncReadExt, AsyncWrite, ReadBuf};
use tokio::net::TcpStream;
use tokio::time::{Instant, sleep, sleep_until, timeout};
use tokio_modbus::client::{self, Client, rtu, tcp};
use tokio_modbus::slave::SlaveContext;
use tokio_modbus::{ExceptionCode, Request, Response, Slave};

use super::plan::{Block, Table};
use crate::observation::Fault;
use crate::sources::serial::{Framing, Port};

#[derive(Clone, Debug, PartialEq, Eq, Deserialize)]
#[serde(try_from = "String")]
pub(crate) enum Address {
    Tcp(String),
    RtuOverTcp(String),
    Serial(Port),
}

impl FromStr for Address {
    type Err = String;

    fn from_str(url: &str) -> Result<Self, String> {
        let socket =
            |address| host_and_port(address, 502).map(|(host, port)| format!("{host}:{port}"));
        let address = match url.split_once("://") {
            Some(("tcp", address)) => socket(address).map(Self::Tcp),
            Some(("rtu+tcp", address)) => socket(address).map(Self::RtuOverTcp),
            None if url.starts_with('/') => Some(Self::Serial(Port::new(url.into(), 9600))),
            _ => None,
        };
        address.ok_or_else(|| {
            format!(
                "{url:?} is not a Modbus line: write \
             tcp://HOST:502, rtu+tcp://HOST:PORT or /dev/PORT"
            )
        })
    }
}

impl TryFrom<String> for Address {
    type Error = String;

    fn try_from(url: String) -> Result<Self, String> {
        url.parse()
    }
}

impl fmt::Display for Address {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Tcp(socket) => write!(f, "tcp://{socket}"),
            Self::RtuOverTcp(socket) => write!(f, "rtu+tcp://{socket}"),
            Self::Serial(port) => port.fmt(f),
        }
    }
}

impl Address {
    pub fn with_serial(self, baud: Option<u32>, framing: Option<Framing>) -> Result<Self, Mistake> {
        match self {
            Self::Serial(port) => port.with(baud, framing).map(Self::Serial),
            _ if baud.is_none() && framing.is_none() => Ok(self),
            _ => Err(Mistake::at(
                "url",
                "baud and framing are for a serial port: set them in the gateway",
            )),
        }
    }

    /// RTU frames carry no transaction number, so a late reply looks like the next one.
    pub fn is_rtu(&self) -> bool {
        !matches!(self, Self::Tcp(_))
    }
}

#[derive(Clone, Copy, Debug)]
pub(crate) struct Timing {
    pub timeout: Duration,
    /// Between one exchange and the next.
    pub pause: Duration,
    pub connect_pause: Duration,
}

#[derive(Debug, thiserror::Error)]
pub(crate) enum Failure {
    #[error("cannot be reached: {0}")]
    Line(io::Error),
    #[error("gave no answer in {} ms", .0.as_millis())]
    Timeout(Duration),
    #[error("gave an answer that {0}")]
    Garbled(&'static str),
    #[error("refused the request: {}", .0.to_string().to_lowercase())]
    Refused(ExceptionCode),
    #[error("gave its gateway no answer")]
    Unreached,
}

impl Failure {
    pub fn of(&self, device: &str) -> Fault {
        let quality = match self {
            Self::Line(_) => Quality::Disconnected,
            Self::Timeout(_) | Self::Unreached => Quality::Timeout,
            Self::Garbled(_) => Quality::Garbled,
            Self::Refused(_) => Quality::Refused,
        };
        Fault::new(quality, format!("{device} {self}"))
    }
}

trait Stream: AsyncRead + AsyncWrite + Unpin + Send {}

impl<T: AsyncRead + AsyncWrite + Unpin + Send> Stream for T {}

/// A stream that the Modbus client can own while it is still drained from outside.
#[derive(Clone)]
struct Shared(Arc<Mutex<Box<dyn Stream>>>);

impl Shared {
    fn with<T>(&self, act: impl FnOnce(Pin<&mut dyn Stream>) -> T) -> T {
        act(Pin::new(&mut **self.0.lock().unwrap_or_else(PoisonError::into_inner)))
    }
}

impl AsyncRead for Shared {
    fn poll_read(
        self: Pin<&mut Self>,
        cx: &mut Context,
        into: &mut ReadBuf,
    ) -> Poll<io::Result<()>> {
        self.with(|stream| stream.poll_read(cx, into))
    }
}

impl AsyncWrite for Shared {
    fn poll_write(self: Pin<&mut Self>, cx: &mut Context, bytes: &[u8]) -> Poll<io::Result<usize>> {
        self.with(|stream| stream.poll_write(cx, bytes))
    }

    fn poll_flush(self: Pin<&mut Self>, cx: &mut Context) -> Poll<io::Result<()>> {
        self.with(|stream| stream.poll_flush(cx))
    }

    fn poll_shutdown(self: Pin<&mut Self>, cx: &mut Context) -> Poll<io::Result<()>> {
        self.with(|stream| stream.poll_shutdown(cx))
    }
}

enum Connection {
    Tcp(client::Context),
    Rtu(Shared),
}

pub(crate) struct Wire {
    pub address: Address,
    timing: Timing,
    connection: Option<Connection>,
    free_at: Instant,
}

impl Wire {
    pub fn new(address: Address, timing: Timing) -> Self {
        Self { address, timing, connection: None, free_at: Instant::now() }
    }

    /// Reads a block, a coil or a discrete input coming as a register of 0 or 1.
    pub async fn read(&mut self, unit: u8, block: Block) -> Result<Vec<u16>, Failure> {
        let Block { table, first, count } = block;
        let request = match table {
            Table::Coil => Request::ReadCoils(first, count),
            Table::Discrete => Request::ReadDiscreteInputs(first, count),
            Table::Holding => Request::ReadHoldingRegisters(first, count),
            Table::Input => Request::ReadInputRegisters(first, count),
        };
        let count = usize::from(count);
        // The library's own length check is made in debug builds only.
        match self.call(unit, request, if table.has_bits() { count / 8 } else { 2 * count }).await?
        {
            Response::ReadCoils(bits) | Response::ReadDiscreteInputs(bits)
                if bits.len().div_ceil(8) == count.div_ceil(8) =>
            {
                Ok(bits.into_iter().take(count).map(u16::from).collect())
            }
            Response::ReadHoldingRegisters(words) | Response::ReadInputRegisters(words)
                if words.len() == count =>
            {
                Ok(words)
            }
            _ => Err(Failure::Garbled("has the wrong length")),
        }
    }

    /// One exchange, which moves about `bytes` of data.
    pub async fn call(
        &mut self,
        unit: u8,
        request: Request<'_>,
        bytes: usize,
    ) -> Result<Response, Failure> {
        // A gateway may close a connection that it finds idle, which shows only at the next use.
        let reused = self.connection.is_some();
        let mut result = self.exchange(unit, request.clone(), bytes).await;
        if reused && matches!(result, Err(Failure::Line(_))) {
            result = self.exchange(unit, request, bytes).await;
        }
        result
    }

    async fn exchange(
        &mut self,
        unit: u8,
        request: Request<'_>,
        bytes: usize,
    ) -> Result<Response, Failure> {
        if Instant::now() < self.free_at {
            sleep_until(self.free_at).await;
        }
        let mut connection = match self.connection.take() {
            Some(connection) => connection,
            None => Self::connect(&self.address, self.timing).await.map_err(Failure::Line)?,
        };
        let (patience, silence) = match &self.address {
            // Above 19,200 baud the specification fixes the silence between frames at 1.75 ms.
            Address::Serial(port) => (
                self.timing.timeout + port.time_of(bytes as f64 + 13.0),
                port.time_of(3.5).max(Duration::from_micros(1750)),
            ),
            _ => (self.timing.timeout, Duration::from_millis(1)),
        };
        let answer = match &mut connection {
            Connection::Tcp(client) => {
                client.set_slave(Slave(unit));
                timeout(patience, client.call(request)).await
            }
            Connection::Rtu(stream) => {
                let drained = timeout(patience + silence, drain(stream, silence)).await;
                drained.map_err(|_| {
                    Failure::Garbled("never ends: something else talks on the line")
                })??;
                timeout(patience, rtu::attach_slave(stream.clone(), Slave(unit)).call(request))
                    .await
            }
        };
        self.free_at = Instant::now() + self.timing.pause;
        let result = match answer {
            Ok(Ok(Ok(response))) => Ok(response),
            Ok(Ok(Err(
                ExceptionCode::GatewayPathUnavailable | ExceptionCode::GatewayTargetDevice,
            ))) => Err(Failure::Unreached),
            Ok(Ok(Err(code))) => Err(Failure::Refused(code)),
            Ok(Err(tokio_modbus::Error::Transport(error)))
                if error.kind() != io::ErrorKind::InvalidData =>
            {
                return Err(Failure::Line(error));
            }
            Ok(Err(_)) => Err(Failure::Garbled("does not fit the request")),
            Err(_) => Err(Failure::Timeout(self.timing.timeout)),
        };
        let in_step = !matches!(result, Err(Failure::Timeout(_) | Failure::Garbled(_)));
        self.connection = (in_step || self.address.is_rtu()).then_some(connection);
        result
    }

    async fn connect(address: &Address, timing: Timing) -> io::Result<Connection> {
        let dial = async |socket: &str| {
            let patience = timing.timeout.max(Duration::from_secs(2));
            let stream = timeout(patience, TcpStream::connect(socket)).await??;
            stream.set_nodelay(true).map(|()| stream)
        };
        let shared =
            |stream: Box<dyn Stream>| Connection::Rtu(Shared(Arc::new(Mutex::new(stream))));
        let connection = match address {
            Address::Tcp(socket) => Connection::Tcp(tcp::attach(dial(socket).await?)),
            Address::RtuOverTcp(socket) => shared(Box::new(dial(socket).await?)),
            Address::Serial(port) => shared(Box::new(port.open()?)),
        };
        sleep(timing.connect_pause).await;
        Ok(connection)
    }
}

/// Throws away whatever arrives, until the line has been silent for long enough to start a frame.
async fn drain(stream: &mut Shared, silence: Duration) -> Result<(), Failure> {
    while let Ok(read) = timeout(silence, stream.read(&mut [0; 256])).await {
        if read.map_err(Failure::Line)? == 0 {
            return Err(Failure::Line(io::ErrorKind::UnexpectedEof.into()));
        }
    }
    Ok(())
}
