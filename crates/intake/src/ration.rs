//! Keeps many threads from holding large submissions at once.
//!
//! Sizes are known only as files are read, since zips nest and can lie. So every read is counted,
//! and a thread that passes a small amount waits there for a turn.

use std::cell::RefCell;
use std::sync::{Condvar, Mutex, PoisonError};

use crate::limits::MEGABYTE;
use crate::{Obstacle, PdfReader};

/// What is read for a submission before it counts as large.
const SMALL_BYTES: u64 = 2 * MEGABYTE;
static LARGE_SUBMISSIONS: Turns = Turns::new(2);
static PDF_READERS: Turns = Turns::new(2);

thread_local! {
    static RATION: RefCell<Option<Ration>> = const { RefCell::new(None) };
}

enum Ration {
    Small { bytes_left: u64 },
    Large { _turn: Turn },
}

/// Does all the work on one submission, with a PDF reader that stands for `pdf`.
///
/// Among all threads that do so, at most two have read over 2 MB, and at most two read a PDF. The
/// others wait, so `work` must not wait for another such call.
pub fn rationed<T>(pdf: PdfReader<'_>, work: impl FnOnce(PdfReader<'_>) -> T) -> T {
    struct End;
    impl Drop for End {
        fn drop(&mut self) {
            RATION.set(None);
        }
    }
    RATION.set(Some(Ration::Small { bytes_left: SMALL_BYTES }));
    let _end = End;
    work(&|bytes| {
        let _turn = PDF_READERS.take();
        pdf(bytes)
    })
}

/// Calls `read` with `limit`, or with what is left of this thread's ration if that suffices.
pub(crate) fn read(
    limit: u64,
    read: impl Fn(u64) -> Result<Vec<u8>, Obstacle>,
) -> Result<Vec<u8>, Obstacle> {
    let left = RATION.with_borrow(|ration| match ration {
        Some(Ration::Small { bytes_left }) => Some(*bytes_left),
        _ => None,
    });
    let Some(left) = left else {
        return read(limit);
    };
    match read(limit.min(left)) {
        Err(Obstacle::TooLarge(_) | Obstacle::Swells(_)) if left < limit => {
            RATION.set(Some(Ration::Large { _turn: LARGE_SUBMISSIONS.take() }));
            read(limit)
        }
        outcome => {
            let size = outcome.as_ref().map_or(0, |bytes| bytes.len() as u64);
            RATION.set(Some(Ration::Small { bytes_left: left - size }));
            outcome
        }
    }
}

/// A counting semaphore.
struct Turns {
    free: Mutex<usize>,
    freed: Condvar,
}

struct Turn(&'static Turns);

impl Turns {
    const fn new(count: usize) -> Self {
        Self { free: Mutex::new(count), freed: Condvar::new() }
    }

    fn take(&'static self) -> Turn {
        let free = self.free.lock().unwrap_or_else(PoisonError::into_inner);
        let free = self.freed.wait_while(free, |free| *free == 0);
        *free.unwrap_or_else(PoisonError::into_inner) -= 1;
        Turn(self)
    }
}

impl Drop for Turn {
    fn drop(&mut self) {
        *self.0.free.lock().unwrap_or_else(PoisonError::into_inner) += 1;
        self.0.freed.notify_one();
    }
}

#[cfg(test)]
mod tests {
    use std::sync::atomic::{AtomicUsize, Ordering::SeqCst};
    use std::thread;
    use std::time::Duration;

    use super::*;

    #[test]
    fn only_two_threads_hold_much_at_once() {
        let (holding, most) = (AtomicUsize::new(0), AtomicUsize::new(0));
        let megabyte = |limit| match limit {
            MEGABYTE.. => Ok(vec![0; MEGABYTE as usize]),
            _ => Err(Obstacle::Swells(limit)),
        };
        let work = |_: PdfReader<'_>| {
            assert!((0..3).all(|_| read(4 * MEGABYTE, megabyte).is_ok()));
            most.fetch_max(holding.fetch_add(1, SeqCst) + 1, SeqCst);
            thread::sleep(Duration::from_millis(20));
            holding.fetch_sub(1, SeqCst);
        };
        thread::scope(|scope| {
            for _ in 0..6 {
                scope.spawn(|| rationed(&crate::pdf_text, work));
            }
        });
        assert!(most.into_inner() <= 2);
    }
}
