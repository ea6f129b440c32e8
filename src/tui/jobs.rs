//! Work off the drawing thread.
//!
//! A job is asked, on every refresh, for the result that belongs to a key. A new key cancels the
//! old work and drops the old result, so nothing stale can be shown.

use std::panic::{AssertUnwindSafe, catch_unwind, resume_unwind};
use std::sync::mpsc::{self, Receiver, Sender};
use std::thread;

use super::message::Message;
use crate::base::limits::{Budget, Monitor, Progress};

/// As much as a main thread has, which the limit on nesting assumes.
const STACK: usize = 8 << 20;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Order {
    Cancel,
    Resume,
    /// Go on past a limit, with ten times the budget.
    Raise,
}

/// What all jobs share.
pub struct JobPool {
    waker: Sender<Message>,
    /// Obeyed by every job during the next refresh.
    pub order: Option<Order>,
    busy: bool,
    cancelled: bool,
    began: bool,
    ran_out: bool,
    /// How many times the usual budget each job has.
    factor: usize,
}

impl JobPool {
    pub fn new(waker: Sender<Message>, factor: usize) -> Self {
        JobPool {
            waker,
            order: None,
            busy: false,
            cancelled: false,
            began: false,
            ran_out: false,
            factor,
        }
    }

    pub fn start_refresh(&mut self) {
        if self.order == Some(Order::Raise) {
            self.factor = self.factor.saturating_mul(10);
        }
        (self.busy, self.cancelled, self.ran_out) = (false, false, false);
    }

    /// Whether some result that is wanted stopped at a limit.
    pub fn has_run_out(&self) -> bool {
        self.ran_out
    }

    pub fn factor(&self) -> usize {
        self.factor
    }

    pub fn is_busy(&self) -> bool {
        self.busy
    }

    pub fn can_resume(&self) -> bool {
        self.cancelled
    }

    /// Whether any work began since this was last asked.
    pub fn take_began(&mut self) -> bool {
        std::mem::take(&mut self.began)
    }
}

/// Why a result is not there.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Pending {
    Working(Progress),
    Cancelled,
}

impl Pending {
    pub const STARTED: Self = Pending::Working(Progress::Percent(0));

    pub fn describe(self, work: &str) -> String {
        match self {
            Pending::Working(Progress::Percent(0)) => format!("{work}…"),
            Pending::Working(Progress::Percent(percent)) => format!("{work}… {percent}%"),
            Pending::Working(Progress::Quotient { class, length }) => {
                format!("{work}… the quotient has reached class {class} and Hirsch length {length}")
            }
            Pending::Cancelled => format!("{work}: cancelled (F5 resumes)"),
        }
    }
}

struct Worker<V> {
    monitor: Monitor,
    result: Receiver<thread::Result<V>>,
    superseded: bool,
}

/// At most one thread works for a job, so a key held down does not pile them up.
pub struct Job<K, V> {
    key: Option<K>,
    value: Option<V>,
    cancelled: bool,
    ran_out: bool,
    worker: Option<Worker<V>>,
}

impl<K, V> Default for Job<K, V> {
    fn default() -> Self {
        Job {
            key: None,
            value: None,
            cancelled: false,
            ran_out: false,
            worker: None,
        }
    }
}

impl<K, V> Job<K, V> {
    pub fn get(&self) -> Result<&V, Pending> {
        self.value.as_ref().ok_or_else(|| {
            if self.cancelled {
                return Pending::Cancelled;
            }
            let worker = self.worker.as_ref().filter(|worker| !worker.superseded);
            let progress = worker.and_then(|worker| worker.monitor.progress());
            progress.map_or(Pending::STARTED, Pending::Working)
        })
    }

    /// Hands over the result, and rests.
    pub fn take(&mut self) -> Option<V> {
        self.value.take().inspect(|_| self.rest())
    }

    /// Drops the result and stops the work.
    pub fn rest(&mut self) {
        (self.key, self.value, self.cancelled, self.ran_out) = (None, None, false, false);
        if let Some(worker) = &mut self.worker {
            worker.monitor.cancel();
            worker.superseded = true;
        }
    }
}

impl<K, V> Drop for Job<K, V> {
    fn drop(&mut self) {
        self.rest();
    }
}

impl<K: PartialEq, V: Send + 'static> Job<K, V> {
    /// The result, if it has come and belongs to this key.
    pub fn get_for(&self, key: &K) -> Option<&V> {
        self.value
            .as_ref()
            .filter(|_| self.key.as_ref() == Some(key))
    }

    /// Gives the result at the moment when it arrives. `prepare` is called only to begin the work.
    pub fn want<F>(&mut self, pool: &mut JobPool, key: K, prepare: impl FnOnce() -> F) -> Option<&V>
    where
        F: FnOnce(&Budget) -> V + Send + 'static,
    {
        let cancel = pool.order == Some(Order::Cancel) && self.value.is_none();
        if self.key.as_ref() != Some(&key)
            || cancel
            || self.ran_out && pool.order == Some(Order::Raise)
            || self.cancelled && pool.order == Some(Order::Resume)
        {
            self.rest();
            (self.key, self.cancelled) = (Some(key), cancel);
        }
        if let Some(result) = self
            .worker
            .as_ref()
            .and_then(|worker| worker.result.try_recv().ok())
        {
            let value = result.unwrap_or_else(|panic| resume_unwind(panic));
            if let Some(worker) = self.worker.take().filter(|worker| !worker.superseded) {
                self.ran_out = worker.monitor.ran_out();
                pool.ran_out |= self.ran_out;
                return Some(self.value.insert(value));
            }
        }
        pool.cancelled |= self.cancelled;
        pool.ran_out |= self.ran_out;
        if self.value.is_none() && !self.cancelled {
            pool.busy = true;
            self.worker
                .get_or_insert_with(|| Worker::start(pool, prepare()));
        }
        None
    }
}

impl<V: Send + 'static> Worker<V> {
    fn start(pool: &mut JobPool, work: impl FnOnce(&Budget) -> V + Send + 'static) -> Self {
        let (monitor, (sender, result), waker) =
            (Monitor::default(), mpsc::channel(), pool.waker.clone());
        let (budget, on_failure) = (
            Budget::watched(monitor.clone(), pool.factor),
            sender.clone(),
        );
        let spawned = thread::Builder::new().stack_size(STACK).spawn(move || {
            // Nobody listens once the job has been dropped.
            let _ = sender.send(catch_unwind(AssertUnwindSafe(|| work(&budget))));
            let _ = waker.send(Message::JobDone);
        });
        if let Err(error) = spawned {
            let _ = on_failure.send(Err(Box::new(error)));
        }
        pool.began = true;
        Worker {
            monitor,
            result,
            superseded: false,
        }
    }
}
