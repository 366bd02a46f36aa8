//! A copy of all that passes between the node and a control, for `check --record`.

use std::fmt::Write;
use std::io;
use std::pin::Pin;
use std::sync::{Arc, Mutex, PoisonError};
use std::task::{Context, Poll, ready};

use tokio::io::{AsyncRead, AsyncWrite, ReadBuf};

/// What comes after so many characters is left out.
const MOST_LENGTH: usize = 4 << 20;

tokio::task_local! {
    /// The recording of the task that talks to the control.
    static RECORDING: Option<Recording>;
}

/// Lines of bytes in hex. One that begins with `>` was sent, and one with `<` was received.
#[derive(Clone, Default)]
pub(crate) struct Recording(Arc<Mutex<(String, char)>>);

impl Recording {
    /// Has every [`Recorded`] stream that `task` opens copied into `recording`.
    pub(super) async fn around(recording: Option<Self>, task: impl Future<Output = ()>) {
        RECORDING.scope(recording, task).await
    }

    fn note(&self, direction: char, bytes: &[u8]) {
        let (text, last) = &mut *self.0.lock().unwrap_or_else(PoisonError::into_inner);
        if text.len() > MOST_LENGTH || bytes.is_empty() {
            return;
        }
        if std::mem::replace(last, direction) != direction {
            text.extend(['\n', direction]);
        }
        for byte in bytes.iter() {
            _ = write!(text, " {byte:02x}");
        }
    }

    pub fn text(&self) -> String {
        self.0.lock().unwrap_or_else(PoisonError::into_inner).0.clone()
    }
}

pub(super) struct Recorded<S> {
    pub stream: S,
    recording: Option<Recording>,
}

impl<S> Recorded<S> {
    pub fn new(stream: S) -> Self {
        Self { stream, recording: RECORDING.try_with(Clone::clone).ok().flatten() }
    }
}

impl<S: AsyncRead + Unpin> AsyncRead for Recorded<S> {
    fn poll_read(
        mut self: Pin<&mut Self>,
        context: &mut Context<'_>,
        buffer: &mut ReadBuf<'_>,
    ) -> Poll<io::Result<()>> {
        let before = buffer.filled().len();
        ready!(Pin::new(&mut self.stream).poll_read(context, buffer))?;
        for recording in self.recording.iter() {
            recording.note('<', &buffer.filled()[before..]);
        }
        Poll::Ready(Ok(()))
    }
}

impl<S: AsyncWrite + Unpin> AsyncWrite for Recorded<S> {
    fn poll_write(
        mut self: Pin<&mut Self>,
        context: &mut Context<'_>,
        bytes: &[u8],
    ) -> Poll<io::Result<usize>> {
        let count = ready!(Pin::new(&mut self.stream).poll_write(context, bytes))?;
        for recording in self.recording.iter() {
            recording.note('>', &bytes[..count]);
        }
        Poll::Ready(Ok(count))
    }

    fn poll_flush(mut self: Pin<&mut Self>, context: &mut Context<'_>) -> Poll<io::Result<()>> {
        Pin::new(&mut self.stream).poll_flush(context)
    }

    fn poll_shutdown(mut self: Pin<&mut Self>, context: &mut Context<'_>) -> Poll<io::Result<()>> {
        Pin::new(&mut self.stream).poll_shutdown(context)
    }
}

/// Each request of some recordings in the folder of public data, with its reply.
#[cfg(test)]
pub(super) fn public_exchanges(names: &[&str]) -> Vec<[Vec<u8>; 2]> {
    let usual = concat!(env!("CARGO_MANIFEST_DIR"), "/../../shared/data");
    let folder = std::env::var_os("LATHEWATCH_DATA").unwrap_or(usual.into());
    let read = |name| std::fs::read_to_string(format!("{}/controls/{name}.txt", folder.display()));
    let text = String::from_iter(names.iter().map(|name| read(name).unwrap()));
    let frames = Vec::from_iter(text.lines().filter(|line| line.starts_with(['<', '>'])));
    let hex = |line: &str| {
        Vec::from_iter(line.split(' ').skip(1).map(|byte| u8::from_str_radix(byte, 16).unwrap()))
    };
    frames.chunks(2).map(|pair| [hex(pair[0]), hex(pair[1])]).collect()
}
