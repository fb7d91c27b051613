//! Lets only a few threads at a time use much memory, so that a run's memory does not grow with its threads.
//!
//! Waiting changes no result. A thread only ever waits for a larger turn than it holds, so none waits for ever.

use std::cell::Cell;
use std::marker::PhantomData;
use std::sync::{Condvar, Mutex, PoisonError};

/// How much memory a turn is for.
#[derive(Clone, Copy, Debug, Eq, Ord, PartialEq, PartialOrd)]
pub enum Load {
    /// Some tens of megabytes.
    Medium,
    /// As much as the limits allow for one answer, or for the reader of one PDF.
    Large,
}

/// By load.
static FREE: Mutex<[usize; 2]> = Mutex::new([12, 3]);
static FREED: Condvar = Condvar::new();

thread_local! {
    static HELD: Cell<[bool; 2]> = const { Cell::new([false; 2]) };
}

/// It is given back when it is dropped, and stays with its thread until then.
#[derive(Debug)]
pub struct Turn(Load, PhantomData<*const ()>);

impl Turn {
    /// None if this thread has such a turn already, or a larger one.
    pub fn wait(load: Load) -> Option<Self> {
        if HELD.get()[load as usize..].contains(&true) {
            return None;
        }
        let free = FREE.lock().unwrap_or_else(PoisonError::into_inner);
        FREED.wait_while(free, |free| free[load as usize] == 0).unwrap_or_else(PoisonError::into_inner)
            [load as usize] -= 1;
        hold(load, true);
        Some(Self(load, PhantomData))
    }
}

impl Drop for Turn {
    fn drop(&mut self) {
        hold(self.0, false);
        FREE.lock().unwrap_or_else(PoisonError::into_inner)[self.0 as usize] += 1;
        FREED.notify_all();
    }
}

fn hold(load: Load, is_held: bool) {
    let mut held = HELD.get();
    held[load as usize] = is_held;
    HELD.set(held);
}

#[cfg(test)]
mod tests {
    use std::sync::atomic::{AtomicUsize, Ordering::SeqCst};

    use crate::budget::{Budget, Limits};

    #[test]
    fn at_most_three_threads_spend_much_at_once() {
        let (inside, most) = (AtomicUsize::new(0), AtomicUsize::new(0));
        let work = || {
            for _ in 0..50 {
                let mut budget = Budget::taking_turns(Limits::default());
                budget.spend(500_000_000).unwrap();
                budget.renewed().spend(500_000_000).unwrap();
                most.fetch_max(inside.fetch_add(1, SeqCst) + 1, SeqCst);
                std::thread::sleep(std::time::Duration::from_micros(100));
                inside.fetch_sub(1, SeqCst);
            }
        };
        std::thread::scope(|scope| (0..16).for_each(|_| drop(scope.spawn(work))));
        assert!(most.into_inner() <= 3);
    }
}
