//! Where printed lines come from. The node only ever listens, and asks for no handshake, so a control
//! has nothing to wait for.

use std::path::PathBuf;
use std::time::Duration;
use std::{fmt, io};

use socket2::{SockRef, TcpKeepalive};
use tokio::io::{AsyncRead, AsyncReadExt};
use tokio::net::TcpStream;
use tokio::sync::mpsc;
use tokio::time::{sleep, timeout};

use super::tail::Tail;
use crate::sources::serial::Port;

const LOOK_EVERY: Duration = Duration::from_millis(250);
const RETRY: Duration = Duration::from_secs(1);
const CONNECT_WITHIN: Duration = Duration::from_secs(2);
/// A control that is switched off closes no connection, so a quiet one is tested after this long.
const QUIET: Duration = Duration::from_secs(10);

#[derive(Clone)]
pub(crate) enum Feed {
    Serial(Port),
    Tcp(String),
    File(PathBuf),
}

pub(super) enum News {
    /// It can be read. A file gives what it held when it was first looked at.
    Opened(Vec<u8>),
    Bytes(Vec<u8>),
    Failed(io::Error),
}

impl fmt::Display for Feed {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Serial(port) => port.fmt(f),
            Self::Tcp(socket) => socket.fmt(f),
            Self::File(path) => path.display().fmt(f),
        }
    }
}

impl Feed {
    /// It is read until the receiver is dropped.
    pub(super) fn start(self) -> mpsc::Receiver<News> {
        let (tell, news) = mpsc::channel(16);
        match self {
            // A shared folder that has gone can hold a reader for minutes.
            Self::File(path) => drop(std::thread::spawn(move || follow(Tail::new(path), &tell))),
            _ => drop(tokio::spawn(async move {
                let listen = async {
                    loop {
                        let Err(error) = self.listen(&tell).await;
                        let _ = tell.send(News::Failed(error)).await;
                        sleep(RETRY).await;
                    }
                };
                tokio::select! { () = listen => {}, () = tell.closed() => {} }
            })),
        }
        news
    }

    async fn listen(&self, tell: &mpsc::Sender<News>) -> io::Result<std::convert::Infallible> {
        let mut stream: Box<dyn AsyncRead + Send + Unpin> = match self {
            Self::Serial(port) => Box::new(port.open()?),
            _ => {
                let stream =
                    timeout(CONNECT_WITHIN, TcpStream::connect(self.to_string())).await??;
                let keepalive = TcpKeepalive::new().with_time(QUIET).with_interval(RETRY);
                SockRef::from(&stream).set_tcp_keepalive(&keepalive)?;
                Box::new(stream)
            }
        };
        let _ = tell.send(News::Opened(Vec::new())).await;
        loop {
            let mut bytes = Vec::with_capacity(4096);
            if stream.read_buf(&mut bytes).await? == 0 {
                return Err(io::Error::other("it closed the connection"));
            }
            let _ = tell.send(News::Bytes(bytes)).await;
        }
    }
}

fn follow(mut tail: Tail, tell: &mpsc::Sender<News>) {
    let (mut is_open, mut is_to_come) = (false, false);
    while !tell.is_closed() {
        let looked = tail.look();
        let news = match (std::mem::replace(&mut is_open, looked.is_ok()), looked) {
            (false, Ok(bytes)) if is_to_come => vec![News::Opened(Vec::new()), News::Bytes(bytes)],
            (false, Ok(bytes)) => vec![News::Opened(bytes)],
            (true, Ok(bytes)) => Vec::from_iter((!bytes.is_empty()).then_some(News::Bytes(bytes))),
            (_, Err(error)) => vec![News::Failed(error)],
        };
        is_to_come = !is_open && (is_to_come || tail.is_to_come());
        for news in news {
            drop(tell.blocking_send(news));
        }
        std::thread::sleep(LOOK_EVERY);
    }
}
