//! Takes a lock whether or not it is poisoned. Only a panic poisons one, and the thread that waits
//! for the work is told of that anyway.

use std::sync::{Mutex, MutexGuard, PoisonError};

pub(crate) fn lock<T>(mutex: &Mutex<T>) -> MutexGuard<'_, T> {
    mutex.lock().unwrap_or_else(PoisonError::into_inner)
}
