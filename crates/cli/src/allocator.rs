//! mimalloc, behind a small stack of freed blocks for each size.
//!
//! Grading makes and drops some thousand small values for each answer. mimalloc hands out a whole
//! page before it uses a block again, and by then that block has left the processor's cache. The
//! block that was freed last is still there.

#![allow(unsafe_code, reason = "an allocator cannot be written without it")]

use std::alloc::{GlobalAlloc, Layout};
use std::cell::Cell;
use std::ptr;

use mimalloc::MiMalloc;

/// Small blocks have a multiple of this for their size, and this for their alignment.
const STEP: usize = 16;
const SIZES: usize = 128;
/// The most bytes that a thread keeps in blocks of one size.
const MOST_KEPT: usize = 16 << 10;

pub(crate) struct Allocator;

/// Free blocks of one size, each of which begins with the address of the next.
struct Stack {
    top: Cell<*mut u8>,
    bytes: Cell<usize>,
}

/// The stack for blocks of `STEP * (place + 1)` bytes is at that place.
struct Stacks([Stack; SIZES]);

thread_local! {
    static STACKS: Stacks = const {
        Stacks([const { Stack { top: Cell::new(ptr::null_mut()), bytes: Cell::new(0) } }; SIZES])
    };
}

/// The place of the stack for a small value, and the layout of its blocks.
#[inline]
fn small(layout: Layout) -> Option<(usize, Layout)> {
    let place = layout.size().wrapping_sub(1) / STEP;
    let is_small = place < SIZES && layout.align() <= STEP;
    is_small.then(|| Some((place, Layout::from_size_align(STEP * (place + 1), STEP).ok()?)))?
}

impl Stack {
    #[inline]
    fn pop(&self, size: usize) -> Option<*mut u8> {
        let top = Some(self.top.get()).filter(|top| !top.is_null())?;
        // SAFETY: `push` has written the next address there, and nobody else has the block.
        self.top.set(unsafe { top.cast::<*mut u8>().read() });
        self.bytes.set(self.bytes.get() - size);
        Some(top)
    }

    /// Says whether there was room. The block must be of this stack's size, and no longer in use.
    #[inline]
    unsafe fn push(&self, block: *mut u8, size: usize) -> bool {
        let has_room = self.bytes.get() < MOST_KEPT;
        if has_room {
            // SAFETY: every small block is large and aligned enough for an address.
            unsafe { block.cast::<*mut u8>().write(self.top.replace(block)) };
            self.bytes.set(self.bytes.get() + size);
        }
        has_room
    }
}

impl Drop for Stacks {
    fn drop(&mut self) {
        let layouts = (1..=SIZES).flat_map(|steps| Layout::from_size_align(STEP * steps, STEP));
        for (stack, layout) in self.0.iter().zip(layouts) {
            while let Some(block) = stack.pop(layout.size()) {
                // SAFETY: mimalloc has given it for this layout.
                unsafe { MiMalloc.dealloc(block, layout) };
            }
        }
    }
}

// SAFETY: a small value always has a block from mimalloc with the layout that `small` gives, which
// any thread may free, and a block on a stack is in nobody's use. Any other value is mimalloc's.
unsafe impl GlobalAlloc for Allocator {
    #[inline]
    unsafe fn alloc(&self, layout: Layout) -> *mut u8 {
        let Some((place, layout)) = small(layout) else {
            return unsafe { MiMalloc.alloc(layout) };
        };
        let kept = STACKS.try_with(|stacks| stacks.0[place].pop(layout.size()));
        kept.ok().flatten().unwrap_or_else(|| unsafe { MiMalloc.alloc(layout) })
    }

    #[inline]
    unsafe fn dealloc(&self, block: *mut u8, layout: Layout) {
        let Some((place, layout)) = small(layout) else {
            return unsafe { MiMalloc.dealloc(block, layout) };
        };
        let keep = |stacks: &Stacks| unsafe { stacks.0[place].push(block, layout.size()) };
        if STACKS.try_with(keep) != Ok(true) {
            unsafe { MiMalloc.dealloc(block, layout) };
        }
    }

    #[inline]
    unsafe fn alloc_zeroed(&self, layout: Layout) -> *mut u8 {
        if small(layout).is_none() {
            return unsafe { MiMalloc.alloc_zeroed(layout) };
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
        match (small(old), small(new)) {
            (None, None) => unsafe { MiMalloc.realloc(block, old, size) },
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
