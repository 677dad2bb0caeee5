//! The call stack, and the one file of values that all frames are windows onto.
//!
//! # Invariants
//!
//! - `frame` points at the last initialised element of `frames`, and `last_frame` within them.
//!   The first is a stand-in for the caller of the program, and has no code.
//! - A frame's `base..top` lies in the file. Everything that any frame will read again lies below
//!   the `top` of the current one, so what is above that is free.
//! - The file never moves. A slot that its code will write before reading may hold anything.

use std::alloc::{self, GlobalAlloc, Layout, System};

use mambavm_spec::casm::Line;

use super::Code;
use super::blocks::Block;
use crate::runtime::heap::{Gc, Trace, Tracer, keep_as_written, reservation};
use crate::runtime::objects::Exception;
use crate::runtime::operations::fast::Expect;
use crate::runtime::operations::sink::Sink;
use crate::runtime::{Above, Limits, Openings, Result, Value, Vm};

/// Deep enough for the recursion that ML programs loop by.
const USUAL_DEPTH: usize = 15_000;
/// Neither `--max-depth` nor `sys.setrecursionlimit` goes beyond this.
const GREATEST_DEPTH: usize = 1_000_000;
/// Address space only: the system supplies a page when it is first touched. Frames of the largest
/// size that Mamba allows reach the usual depth, so that both engines give out at the same call.
const FILE_BYTES: usize = 512 << 20;
const LEAST_FILE_BYTES: usize = 1 << 20;

bitflags::bitflags! {
    /// What a frame's return has to do, other than give a value to guest code.
    #[derive(Clone, Copy, PartialEq, Eq)]
    pub struct Ending: u8 {
        /// Leave the engine's loop, since Rust made this call.
        const TO_RUST = 1;
        /// Give the frame's `owner` instead, since this is its `__init__`.
        const CONSTRUCTS = 2;
        /// The frame's `owner` is the generator that it belongs to.
        const GENERATOR = 4;
        /// It is the method of an operator, whose name is its `owner`, and may decline.
        const OPERATES = 8;
        /// It is the method of a comparison, whose answer may not be a bool.
        const COMPARES = 16;
        /// Nobody wants its result.
        const DISCARDS = 32;
        /// It is a generator's, and its `result` points at the `Sink` that takes its items.
        const POURS = 64;
    }
}

#[derive(Clone, Copy)]
#[repr(C)]
pub struct Frame {
    pub code: Option<Gc<Code>>,
    pub base: *mut Value,
    pub top: *mut Value,
    /// The word that is executing. The fast paths store it only when they call or give up.
    pub word: *const u32,
    /// Where the caller wants the result.
    pub result: *mut Value,
    /// Only set if `ending` calls for it.
    pub owner: Value,
    pub cache_bias: usize,
    /// Where the frame's blocks start. Only the stack engine keeps this.
    pub first_block: u32,
    pub ending: Ending,
}

impl Frame {
    #[inline(always)]
    pub fn code(&self) -> Gc<Code> {
        self.code.expect("guest code is running")
    }

    /// Which instruction is executing.
    #[inline(always)]
    pub fn index(&self) -> usize {
        (self.word as usize - self.code().entry.first_word as usize) / size_of::<u32>()
    }

    #[inline]
    pub fn line(&self) -> Line {
        Above::line_at(&self.code().body, self.index())
    }

    #[inline(always)]
    pub fn go_to(&mut self, index: usize) {
        let code = self.code().object();
        assert!(index < code.words.len());
        self.word = code.words.as_ptr().wrapping_add(index);
    }

    /// The frame's slots. Only those that its code could read are sure to hold live values.
    #[inline(always)]
    pub fn slots(&self) -> &'static [Value] {
        // SAFETY: the second invariant.
        unsafe { std::slice::from_raw_parts(self.base, self.top.offset_from_unsigned(self.base)) }
    }

    #[inline(always)]
    pub fn slots_mut(&mut self) -> &mut [Value] {
        // SAFETY: the second invariant.
        unsafe {
            std::slice::from_raw_parts_mut(self.base, self.top.offset_from_unsigned(self.base))
        }
    }

    /// What the caller gets if this frame returns `value`, unless that takes more work.
    #[inline(always)]
    pub fn plain_result(&self, value: Value) -> Option<Value> {
        if self.ending == Ending::CONSTRUCTS {
            return value.is_none().then_some(self.owner);
        }
        keep_as_written();
        match self.ending {
            Ending::OPERATES => value.implemented(),
            Ending::COMPARES => value.as_bool().map(|_| value),
            // SAFETY: `result` is a slot of the caller.
            Ending::DISCARDS => Some(unsafe { self.result.read() }),
            _ => None,
        }
    }

    /// For the fast paths: gives an item that this frame yields to its sink.
    #[inline(always)]
    pub fn try_pour(&self, expect: Expect, item: Value) -> Option<()> {
        let sink = self.ending.contains(Ending::POURS).then_some(self.result.cast::<Sink>())?;
        // SAFETY: `run_frame_into` has borrowed it until this frame ends.
        unsafe { &mut *sink }.take(expect, item)
    }

    #[inline(always)]
    pub fn construct(&mut self, instance: Value) {
        self.owner = instance;
        self.ending |= Ending::CONSTRUCTS;
    }
}

#[repr(C)]
pub struct CallStack {
    pub frame: *mut Frame,
    /// A call from this frame would be too deep.
    pub last_frame: *mut Frame,
    /// No frame starts, and no jump is taken, with its top beyond this.
    pub file_limit: *mut Value,
    pub blocks: Vec<Block>,
    /// The depth of each call that is handling an exception, and that exception.
    pub(super) handlers: Vec<(usize, Exception)>,
    /// The exception in flight already has its traceback row for the current frame.
    pub(super) is_reraising: bool,
    file: *mut Value,
    file_layout: Layout,
    frames: Box<[std::mem::MaybeUninit<Frame>]>,
    greatest_depth: usize,
}

impl CallStack {
    pub fn new(limits: Limits) -> Self {
        let bytes = reservation(FILE_BYTES.min(limits.memory.unwrap_or(usize::MAX)));
        let file_layout =
            Layout::array::<Value>(bytes.max(LEAST_FILE_BYTES) / 8).expect("it is small");
        // Another allocator might reuse memory, and have to write all the zeroes.
        // SAFETY: the layout is not empty, and zeroes are ints.
        let file = unsafe { System.alloc_zeroed(file_layout) }.cast::<Value>();
        if file.is_null() {
            alloc::handle_alloc_error(file_layout);
        }
        let greatest_depth =
            limits.depth.unwrap_or(usize::MAX).min(reservation(GREATEST_DEPTH << 9) >> 9);
        let mut frames = Box::new_uninit_slice(greatest_depth + 2);
        frames[0].write(Frame {
            code: None,
            base: file,
            top: file,
            word: std::ptr::null(),
            result: file,
            owner: Value::NONE,
            cache_bias: 0,
            first_block: 0,
            ending: Ending::TO_RUST,
        });
        let frame = frames.as_mut_ptr().cast();
        let mut calls = Self {
            frame,
            last_frame: frame,
            file_limit: file.wrapping_byte_add(file_layout.size()),
            blocks: Vec::new(),
            handlers: Vec::new(),
            is_reraising: false,
            file,
            file_layout,
            frames,
            greatest_depth,
        };
        calls.set_depth_limit(limits.depth.unwrap_or(USUAL_DEPTH));
        calls
    }

    #[inline(always)]
    pub fn frame(&mut self) -> &mut Frame {
        // SAFETY: the first invariant.
        unsafe { &mut *self.frame }
    }

    /// Whether the current frame, which is the stack engine's, has a block.
    #[inline(always)]
    pub fn has_blocks(&mut self) -> bool {
        self.blocks.len() != self.frame().first_block as usize
    }

    /// Every frame of guest code, the outermost first.
    pub fn frames(&self) -> &[Frame] {
        // SAFETY: the first invariant.
        unsafe { std::slice::from_raw_parts(self.frames.as_ptr().add(1).cast(), self.depth()) }
    }

    #[inline]
    pub fn depth(&self) -> usize {
        self.depth_of(self.frame)
    }

    #[inline]
    fn depth_of(&self, frame: *const Frame) -> usize {
        (frame as usize - self.frames.as_ptr() as usize) / size_of::<Frame>()
    }

    /// How many calls may be in progress, apart from the one that starts the program.
    #[inline]
    pub fn depth_limit(&self) -> usize {
        self.depth_of(self.last_frame) - 1
    }

    pub fn set_depth_limit(&mut self, limit: usize) {
        self.last_frame =
            self.frames.as_mut_ptr().wrapping_add(limit.min(self.greatest_depth) + 1).cast();
    }

    /// Keeps this many slots free beyond `file_limit`, for operands pushed between two checks.
    pub fn keep_margin(&mut self, slots: usize) {
        let room = (self.file_layout.size() / size_of::<Value>()).saturating_sub(slots);
        self.file_limit = self.file_limit.min(self.file.wrapping_add(room));
    }

    /// The free slots that the next frame would start with. They may be used until the next call.
    #[inline(always)]
    pub(super) fn spare(&mut self, count: usize) -> Option<&'static mut [Value]> {
        let start = self.frame().top;
        // SAFETY: they are within the file, and nothing refers to them, by the second invariant.
        (start.wrapping_add(count) < self.file_limit)
            .then(|| unsafe { std::slice::from_raw_parts_mut(start, count) })
    }

    /// Starts a frame in slots that came from `spare`, unless that would be too deep.
    #[inline(always)]
    pub(super) fn push(&mut self, code: Gc<Code>, slots: &mut [Value]) -> Option<&mut Frame> {
        if self.frame >= self.last_frame {
            return None;
        }
        let (base, count) = (self.frame().top, slots.len());
        debug_assert!(base == slots.as_mut_ptr());
        let frame = Frame {
            code: Some(code),
            base,
            top: base.wrapping_add(count),
            word: code.entry.first_word,
            result: base,
            owner: Value::NONE,
            cache_bias: code.entry.cache_bias,
            first_block: self.blocks.len() as u32,
            ending: Ending::empty(),
        };
        // SAFETY: the next element is at most `last_frame`.
        unsafe {
            self.frame = self.frame.add(1);
            self.frame.write(frame);
        }
        Some(self.frame())
    }

    /// Ends the current frame, whose blocks are gone.
    #[inline(always)]
    pub fn pop(&mut self) -> Frame {
        let frame = *self.frame();
        assert!(frame.code.is_some());
        self.frame = self.frame.wrapping_sub(1);
        frame
    }
}

impl Vm {
    /// Runs the current frame, which is a generator's and returns to Rust, and lends it a sink.
    #[inline(always)]
    pub(super) fn run_frame_into(&mut self, sink: &mut Sink, start: Result<()>) -> Result<Value> {
        let frame = self.calls.frame();
        assert!(frame.ending == Ending::GENERATOR | Ending::TO_RUST);
        frame.ending |= Ending::POURS;
        frame.result = std::ptr::from_mut(sink).cast();
        Above::run_frame(self, start)
    }
}

/// Copies as many values as both slices have. For so few, `memcpy` or a vector loop costs more.
#[inline(always)]
pub fn copy_few(slots: &mut [Value], values: &[Value]) {
    for (slot, &value) in slots.iter_mut().zip(values) {
        *slot = value;
        keep_as_written();
    }
}

impl Trace for CallStack {
    fn trace(&self, tracer: &mut Tracer) {
        let Self {
            frame,
            file,
            blocks,
            handlers,
            frames: _,
            last_frame: _,
            file_limit: _,
            is_reraising: _,
            file_layout: _,
            greatest_depth: _,
        } = self;
        // SAFETY: the first two invariants.
        let in_use =
            unsafe { std::slice::from_raw_parts(*file, (**frame).top.offset_from_unsigned(*file)) };
        tracer.guess_values(in_use);
        tracer.count_stack(size_of_val(in_use) + size_of_val(self.frames()));
        for frame in self.frames() {
            frame.code.trace(tracer);
            if frame.ending.intersects(Ending::CONSTRUCTS | Ending::GENERATOR | Ending::OPERATES) {
                frame.owner.trace(tracer);
            }
        }
        blocks.trace(tracer);
        handlers.as_slice().trace(tracer);
    }
}

impl Drop for CallStack {
    fn drop(&mut self) {
        // SAFETY: `new` allocated it with this layout.
        unsafe { System.dealloc(self.file.cast(), self.file_layout) }
    }
}
