//! Reading and writing for a program, with the system's failures as Python's exceptions.
//!
//! CPython closes a file as soon as it is dropped, and programs rely on that to read it back. Here
//! nothing says when a file is dropped, so every pending write goes out before any file is touched.

use std::io::{self, ErrorKind, SeekFrom};
use std::path::Path;
use std::rc::Rc;

use super::{Access, BUFFER_SIZE, Creation, OpenFile};
use crate::runtime::objects::ExceptionType;
use crate::runtime::{Halt, Raised, Result, Value, Vm};

/// The `errno` of a process that has too many files open.
const TOO_MANY_FILES: i32 = 24;

/// Failures with their usual `errno`, message and class, so that an overlay fails as a disk does.
const FAILURES: &[(ErrorKind, i32, &str, ExceptionType)] = &[
    (ErrorKind::NotFound, 2, "No such file or directory", ExceptionType::FileNotFoundError),
    (ErrorKind::Interrupted, 4, "Interrupted system call", ExceptionType::InterruptedError),
    (ErrorKind::WouldBlock, 11, "Resource temporarily unavailable", ExceptionType::BlockingIOError),
    (ErrorKind::PermissionDenied, 13, "Permission denied", ExceptionType::PermissionError),
    (ErrorKind::AlreadyExists, 17, "File exists", ExceptionType::FileExistsError),
    (ErrorKind::NotADirectory, 20, "Not a directory", ExceptionType::NotADirectoryError),
    (ErrorKind::IsADirectory, 21, "Is a directory", ExceptionType::IsADirectoryError),
    (ErrorKind::InvalidInput, 22, "Invalid argument", ExceptionType::OSError),
    (ErrorKind::StorageFull, 28, "No space left on device", ExceptionType::OSError),
    (ErrorKind::NotSeekable, 29, "Illegal seek", ExceptionType::OSError),
    (ErrorKind::BrokenPipe, 32, "Broken pipe", ExceptionType::BrokenPipeError),
    (
        ErrorKind::ConnectionAborted,
        103,
        "Software caused connection abort",
        ExceptionType::ConnectionAbortedError,
    ),
    (
        ErrorKind::ConnectionReset,
        104,
        "Connection reset by peer",
        ExceptionType::ConnectionResetError,
    ),
    (
        ErrorKind::ConnectionRefused,
        111,
        "Connection refused",
        ExceptionType::ConnectionRefusedError,
    ),
    (ErrorKind::InvalidFilename, 36, "File name too long", ExceptionType::OSError),
    (ErrorKind::DirectoryNotEmpty, 39, "Directory not empty", ExceptionType::OSError),
    (ErrorKind::Unsupported, 95, "Operation not supported", ExceptionType::OSError),
    (ErrorKind::TimedOut, 110, "Connection timed out", ExceptionType::TimeoutError),
];

impl ExceptionType {
    /// The class that `OSError(errno, ...)` stands for.
    pub fn of_errno(errno: i64) -> Self {
        match errno {
            1 => Self::PermissionError,
            3 => Self::ProcessLookupError,
            10 => Self::ChildProcessError,
            108 => Self::BrokenPipeError,
            114 | 115 => Self::BlockingIOError,
            _ => FAILURES
                .iter()
                .find(|row| i64::from(row.1) == errno)
                .map_or(Self::OSError, |row| row.3),
        }
    }
}

/// Where a file object's bytes come from or go to.
#[derive(Clone)]
pub enum Channel {
    Input,
    Output,
    Errors,
    File(Rc<OpenFile>),
}

impl Channel {
    /// `name` is what an error calls the file.
    pub fn open(vm: &mut Vm, path: &Path, name: Value, access: Access) -> Result<Self> {
        Self::open_with(vm, path, name, access, 0o666)
    }

    /// If the file is new, it has those of the permissions that the mask allows.
    pub fn open_with(
        vm: &mut Vm,
        path: &Path,
        name: Value,
        access: Access,
        permissions: u32,
    ) -> Result<Self> {
        let permissions = vm.host.allowed(permissions);
        let is_unusual = permissions != 0o666 || vm.host.mask.is_some();
        let is_unusual =
            is_unusual && access.creation != Creation::Never && vm.host.status(path, true).is_err();
        vm.host.flush_files().map_err(|error| vm.system_error(&error, None))?;
        let full = &vm.host.within_folder(path);
        let open = |vm: &Vm| {
            let open = || vm.host.files.open(full, access, permissions, vm.limits.memory);
            vm.host.journal.as_ref().map_or_else(open, |journal| journal.open(open))
        };
        let mut storage = open(vm);
        if storage.as_ref().is_err_and(|error| error.raw_os_error() == Some(TOO_MANY_FILES)) {
            vm.collect();
            storage = open(vm);
        }
        let file = OpenFile::new(storage.map_err(|error| vm.system_error(&error, Some(name)))?);
        if is_unusual {
            let outcome = vm.host.settle_permissions(path, permissions);
            outcome.map_err(|error| vm.system_error(&error, Some(name)))?;
        }
        if access.creation == Creation::Append {
            // A terminal or a pipe has no end to seek, and can be appended to all the same.
            file.seek(SeekFrom::End(0)).ok();
        }
        vm.heap.charge(BUFFER_SIZE);
        Ok(Self::File(Rc::new(file)))
    }

    /// Shows `take` the next few bytes, or none at the end. It says how many of them it has used.
    pub fn read(&self, vm: &mut Vm, mut take: impl FnMut(&[u8]) -> usize) -> Result<()> {
        let mut taken = 0;
        let mut take = |bytes: &[u8]| {
            taken = take(bytes);
            taken
        };
        loop {
            vm.work(1)?;
            let outcome = match self {
                Self::Input => vm.host.read_input(&mut take),
                Self::File(file) if file.has_read_ahead() => file.read(&mut take),
                Self::File(file) => vm.host.flush_files().and_then(|()| file.read(&mut take)),
                Self::Output | Self::Errors => Err(ErrorKind::InvalidInput.into()),
            };
            if !outcome.as_ref().is_err_and(|error| error.kind() == ErrorKind::Interrupted) {
                return self.check(vm, outcome).and_then(|()| vm.scan(taken));
            }
        }
    }

    #[inline]
    pub fn write(&self, vm: &mut Vm, bytes: &[u8]) -> Result<()> {
        vm.scan(bytes.len())?;
        let outcome = match self {
            Self::Output => vm.host.write_output(bytes),
            Self::Errors => {
                return Self::Output.flush(vm).and_then(|()| {
                    let outcome = vm.host.write_error(bytes);
                    self.check(vm, outcome)
                });
            }
            Self::File(file) => {
                if !file.has_room_for(bytes) {
                    self.flush(vm)?;
                }
                if !file.is_listed.replace(true) {
                    vm.host.unflushed_files.push(file.clone());
                }
                file.write(bytes)
            }
            Self::Input => Err(ErrorKind::InvalidInput.into()),
        };
        self.check(vm, outcome)
    }

    pub fn flush(&self, vm: &mut Vm) -> Result<()> {
        let outcome = match self {
            Self::Output => vm.host.flush_output(),
            Self::File(_) => vm.host.flush_files(),
            Self::Input | Self::Errors => Ok(()),
        };
        self.check(vm, outcome)
    }

    pub fn seek(&self, vm: &mut Vm, target: SeekFrom) -> Result<u64> {
        let outcome = self.file(vm).and_then(|file| file.seek(target));
        self.check(vm, outcome)
    }

    pub fn resize(&self, vm: &mut Vm, length: u64) -> Result<()> {
        let outcome = self.file(vm).and_then(|file| file.resize(length));
        self.check(vm, outcome)
    }

    fn file(&self, vm: &mut Vm) -> io::Result<&OpenFile> {
        match self {
            Self::File(file) => vm.host.flush_files().map(|()| &**file),
            _ => Err(ErrorKind::NotSeekable.into()),
        }
    }

    #[inline]
    fn check<T>(&self, vm: &mut Vm, outcome: io::Result<T>) -> Result<T> {
        outcome.map_err(|error| match (self, error.kind()) {
            // Reading the input flushes the output.
            (Self::Input | Self::Output, ErrorKind::BrokenPipe) => vm.halt(Halt::ClosedOutput),
            _ => vm.system_error(&error, None),
        })
    }
}

impl Vm {
    #[cold]
    pub fn system_error(&mut self, error: &io::Error, file_name: Option<Value>) -> Raised {
        if error.kind() == ErrorKind::OutOfMemory {
            return self.out_of_memory();
        }
        let text = error.to_string();
        let (errno, message, class) = match FAILURES.iter().find(|row| row.0 == error.kind()) {
            Some(&(_, errno, message, class)) => (errno, message, class),
            None => {
                let message = text.split(" (os error").next().unwrap_or_default();
                (error.raw_os_error().unwrap_or(0), message, ExceptionType::OSError)
            }
        };
        let arguments = [Value::int(errno), self.string(message).value()];
        let exception = self.exception(self.exception_class(class), &arguments);
        exception.set_detail(self, "filename", file_name.into());
        self.throw(exception)
    }
}
