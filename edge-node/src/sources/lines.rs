//! Lines of text from a port or a socket that may also carry noise.

use std::io;

use tokio::io::{AsyncBufReadExt, AsyncRead, BufReader};

pub(crate) struct Lines<R> {
    reader: BufReader<R>,
    line: Vec<u8>,
    most: usize,
}

impl<R: AsyncRead + Unpin> Lines<R> {
    /// A line longer than `most` bytes comes cut short, with a mark that nothing parses.
    pub fn new(reader: R, most: usize) -> Self {
        Self { reader: BufReader::new(reader), line: Vec::new(), most }
    }

    /// The next line that is not empty, ended by CR, LF or both. Safe to cancel.
    pub async fn next(&mut self) -> io::Result<String> {
        loop {
            let buffer = self.reader.fill_buf().await?;
            if buffer.is_empty() {
                return Err(io::Error::new(
                    io::ErrorKind::UnexpectedEof,
                    "it closed the connection",
                ));
            }
            let end = buffer.iter().position(|byte| b"\r\n".contains(byte));
            let length = end.unwrap_or(buffer.len());
            let room = (self.most + 1).saturating_sub(self.line.len());
            self.line.extend_from_slice(&buffer[..length.min(room)]);
            self.reader.consume(length + usize::from(end.is_some()));
            if end.is_some() && !self.line.is_empty() {
                return Ok(self.take());
            }
        }
    }

    /// Gives up on a line that was begun and not ended.
    pub fn take(&mut self) -> String {
        let mut line = String::from_utf8_lossy(&self.line).into_owned();
        if self.line.len() > self.most {
            line.push(char::REPLACEMENT_CHARACTER);
        }
        self.line.clear();
        line
    }
}
