//! The system's allocator, behind a small stack of freed blocks for each size.
//!
//! Grading makes and drops some thousand small values for each answer, and nearly all of them then
//! need neither a lock nor a search.

#![allow(unsafe_code, reason = "an allocator cannot be written without it")]

use std::alloc::{GlobalAlloc, Layout, System};
use std::cell::Cell;
use std::ptr;

/// Small blocks have a multiple of this for their size, and this for their alignment.
const STEP: usize = 16;
const SIZES: usize = 128;
/// The most bytes that a thread keeps in blocks of one size.
const MOST_KEPT: usize = 16 << 10;

pub(crate) struct Allocator;

/// Free blocks of one size, each of which begins with the address of the next.
struct Stack {
    top: Cell<*mut u8>,
    /// How many more it takes. There is no room until the thread has a [`Sweeper`].
    room: Cell<usize>,
}

/// Gives a thread's blocks back when it ends. Without one, the stacks need no check at each use.
struct Sweeper;

thread_local! {
    /// The stack for blocks of `STEP * (place + 1)` bytes is at that place.
    static STACKS: [Stack; SIZES] = const {
        [const { Stack { top: Cell::new(ptr::null_mut()), room: Cell::new(0) } }; SIZES]
    };
    static HAS_BEGUN: Cell<bool> = const { Cell::new(false) };
    static SWEEPER: Sweeper = const { Sweeper };
}

/// The place of the stack for a small value.
#[inline]
fn place_of(layout: Layout) -> Option<usize> {
    let place = layout.size().wrapping_sub(1) / STEP;
    (place < SIZES && layout.align() <= STEP).then_some(place)
}

/// The layout of the block for a value.
fn block_for(layout: Layout) -> Layout {
    let small = |place| Layout::from_size_align(STEP * (place + 1), STEP).ok();
    place_of(layout).and_then(small).unwrap_or(layout)
}

impl Stack {
    #[inline]
    fn pop(&self) -> Option<*mut u8> {
        let top = Some(self.top.get()).filter(|top| !top.is_null())?;
        // SAFETY: `push` has written the next address there, and nobody else has the block.
        self.top.set(unsafe { top.cast::<*mut u8>().read() });
        self.room.set(self.room.get() + 1);
        Some(top)
    }

    /// Says whether there was room. The block must be of this stack's size, and no longer in use.
    #[inline]
    unsafe fn push(&self, block: *mut u8) -> bool {
        let Some(room) = self.room.get().checked_sub(1) else { return false };
        // SAFETY: every small block is large and aligned enough for an address.
        unsafe { block.cast::<*mut u8>().write(self.top.replace(block)) };
        self.room.set(room);
        true
    }
}

/// Gives each stack with the layout of its blocks.
fn for_each_stack(act: impl Fn(&Stack, Layout)) {
    let layouts = (1..=SIZES).flat_map(|steps| Layout::from_size_align(STEP * steps, STEP));
    STACKS.with(|stacks| stacks.iter().zip(layouts).for_each(|(stack, it)| act(stack, it)));
}

impl Drop for Sweeper {
    fn drop(&mut self) {
        for_each_stack(|stack, layout| {
            while let Some(block) = stack.pop() {
                // SAFETY: the system has given it for this layout.
                unsafe { System.dealloc(block, layout) };
            }
            stack.room.set(0);
        });
    }
}

#[inline(never)]
unsafe fn take_new(layout: Layout) -> *mut u8 {
    unsafe { System.alloc(block_for(layout)) }
}

#[inline(never)]
unsafe fn give_back(block: *mut u8, layout: Layout) {
    unsafe { System.dealloc(block, block_for(layout)) };
    if !HAS_BEGUN.replace(true) && SWEEPER.try_with(|_| ()).is_ok() {
        for_each_stack(|stack, layout| stack.room.set(MOST_KEPT / layout.size()));
    }
}

// SAFETY: a value always has a block from the system with the layout that `block_for` gives, which
// any thread may free, and a block on a stack is in nobody's use.
unsafe impl GlobalAlloc for Allocator {
    #[inline]
    unsafe fn alloc(&self, layout: Layout) -> *mut u8 {
        let kept = place_of(layout).and_then(|place| STACKS.with(|stacks| stacks[place].pop()));
        kept.unwrap_or_else(|| unsafe { take_new(layout) })
    }

    #[inline]
    unsafe fn dealloc(&self, block: *mut u8, layout: Layout) {
        let keep = |place: usize| STACKS.with(|stacks| unsafe { stacks[place].push(block) });
        if !place_of(layout).is_some_and(keep) {
            unsafe { give_back(block, layout) };
        }
    }

    #[inline]
    unsafe fn alloc_zeroed(&self, layout: Layout) -> *mut u8 {
        if place_of(layout).is_none() {
            return unsafe { System.alloc_zeroed(layout) };
        }
        let block = unsafe { self.alloc(layout) };
        if !block.is_null() {
            unsafe { block.write_bytes(0, layout.size()) };
        }
        block
    }

    #[inline]
    unsafe fn realloc(&self, block: *mut u8, old: Layout, size: usize) -> *mut u8 {
        // SAFETY: the caller vouches for the new size.
        let new = unsafe { Layout::from_size_align_unchecked(size, old.align()) };
        match (place_of(old), place_of(new)) {
            (None, None) => unsafe { System.realloc(block, old, size) },
            (from, to) if from == to => block,
            _ => unsafe {
                let moved = self.alloc(new);
                if !moved.is_null() {
                    moved.copy_from_nonoverlapping(block, old.size().min(size));
                    self.dealloc(block, old);
                }
                moved
            },
        }
    }
}

#[cfg(test)]
mod tests {
    #[test]
    fn values_keep_their_bytes_as_they_grow_shrink_and_change_threads() {
        let grown = |length: usize| {
            let mut bytes = vec![0; length / 2];
            assert!(bytes.iter().all(|&byte| byte == 0));
            bytes.fill(length as u8);
            bytes.resize(length, length as u8);
            bytes.reserve_exact(3000);
            bytes.shrink_to_fit();
            bytes
        };
        let all = std::thread::spawn(move || Vec::from_iter((0..2200).map(grown))).join().unwrap();
        for (length, bytes) in all.into_iter().enumerate() {
            assert_eq!(bytes, grown(length));
            assert_eq!(bytes, vec![length as u8; length]);
        }
    }
}
