//! How much work a call may do, and how another thread stops it.

use super::Error;
use crate::base::limits::{self, Monitor};

/// A limit on the work of each call, which another thread can cancel.
///
/// Work is counted in operations, so a call that fits its budget does so on every machine. Each
/// call gets the whole allowance. Clones are cancelled together, and stay cancelled. The arithmetic
/// of single elements, such as [`Group::multiply`](super::Group::multiply), uses no budget.
///
/// ```
/// use nilscope::{Budget, ErrorKind, Group, Operation, Presentation};
///
/// let budget = Budget::times(10);
/// let group = Group::within(&Presentation::load("ut:4")?, &budget)?;
/// let worker = std::thread::spawn(move || loop {
///     if let Err(error) = group.polynomials(Operation::Power) {
///         return error.kind();
///     }
/// });
/// budget.cancel();
/// assert_eq!(worker.join().unwrap(), ErrorKind::Cancelled);
/// # Ok::<(), nilscope::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct Budget {
    monitor: Monitor,
    factor: usize,
}

impl Budget {
    /// The allowance that the command line has by default.
    pub fn new() -> Self {
        Self::times(1)
    }

    /// A multiple of the default allowance, as `--budget` gives. A factor of 0 allows no work.
    pub fn times(factor: usize) -> Self {
        Budget {
            monitor: Monitor::default(),
            factor,
        }
    }

    /// Makes running and later calls fail with [`ErrorKind::Cancelled`](super::ErrorKind::Cancelled).
    pub fn cancel(&self) {
        self.monitor.cancel();
    }

    /// What one call may spend.
    pub(super) fn allowance(&self) -> Result<limits::Budget, Error> {
        let allowance = limits::Budget::watched(self.monitor.clone(), self.factor);
        // The first unit is spent here, so that even a short call notices a cancelled or empty budget.
        allowance.spend(1).map_err(Error::of)?;
        Ok(allowance)
    }
}

impl Default for Budget {
    fn default() -> Self {
        Self::new()
    }
}
