//! Lending a caller's streams to a machine.
//!
//! A host owns its streams, while a caller's may be borrowed and tied to one thread. So the machine
//! runs on a thread of its own, and asks the caller's thread to do its reading and writing.

use std::io::{self, BufReader, Read, Write};
use std::sync::mpsc::{Sender, SyncSender, channel, sync_channel};
use std::{panic, thread};

use crate::runtime::Host;

enum Request {
    /// At most this many bytes.
    Read(usize),
    /// To the writer with this index.
    Write(usize, Vec<u8>),
}

/// The bytes that were read, if any.
type Reply = io::Result<Vec<u8>>;

#[derive(Clone)]
struct Remote {
    requests: Sender<(Request, SyncSender<Reply>)>,
    writer: usize,
}

/// Gives `work` a host with this input, and with `writers` as its output and errors.
pub fn lend<R: Send>(
    input: &mut dyn Read,
    mut writers: [&mut dyn Write; 2],
    work: impl FnOnce(Host) -> R + Send,
) -> io::Result<R> {
    thread::scope(|scope| {
        let (requests, inbox) = channel();
        let machine = thread::Builder::new().spawn_scoped(scope, move || {
            let remote = |writer| Box::new(Remote { requests: requests.clone(), writer });
            work(Host::new(Box::new(BufReader::new(remote(0))), remote(0), remote(1)))
        })?;
        for (request, answer) in inbox {
            answer.send(serve(request, input, &mut writers)).ok();
        }
        Ok(machine.join().unwrap_or_else(|cause| panic::resume_unwind(cause)))
    })
}

fn serve(request: Request, input: &mut dyn Read, writers: &mut [&mut dyn Write]) -> Reply {
    let mut read = Vec::new();
    match request {
        Request::Read(most) => {
            read.resize(most, 0);
            let count = input.read(&mut read)?;
            read.truncate(count);
        }
        Request::Write(writer, bytes) => {
            writers[writer].write_all(&bytes)?;
            writers[writer].flush()?;
        }
    }
    Ok(read)
}

impl Remote {
    fn ask(&self, request: Request) -> Reply {
        let (answer, reply) = sync_channel(1);
        self.requests.send((request, answer)).ok();
        reply.recv().unwrap_or_else(|_| Err(io::ErrorKind::BrokenPipe.into()))
    }
}

impl Read for Remote {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        self.ask(Request::Read(buffer.len()))?.as_slice().read(buffer)
    }
}

impl Write for Remote {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        self.ask(Request::Write(self.writer, bytes.to_vec())).map(|_| bytes.len())
    }

    /// Every write is flushed.
    fn flush(&mut self) -> io::Result<()> {
        Ok(())
    }
}
