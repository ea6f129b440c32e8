//! The tasks that are running. They outlive the preset that they began in.

use super::component::{Effect, Effects, Task};
use super::dialogs::question::Question;
use super::document::Revision;
use super::global::Global;
use super::jobs::{Job, JobPool, Pending};
use crate::base::problem::Problem;

struct Running {
    task: Task,
    job: Job<(), Result<Effects, Problem>>,
}

#[derive(Default)]
pub struct Tasks(Vec<Running>);

impl Tasks {
    pub fn begin(&mut self, task: Task) {
        // Of two edits that are on their way, the later one is meant.
        self.0
            .retain(|running| running.task.valid_for.is_none() || task.valid_for.is_none());
        self.0.push(Running {
            task,
            job: Job::default(),
        });
    }

    pub fn pending(&self) -> Option<Pending> {
        self.0.iter().find_map(|running| running.job.get().err())
    }

    pub fn is_exporting(&self) -> bool {
        self.0
            .iter()
            .any(|running| running.task.valid_for.is_none())
    }

    pub fn refresh(&mut self, pool: &mut JobPool, revision: Revision) -> Effects {
        let mut effects = Vec::new();
        self.0.retain_mut(|Running { task, job }| {
            if task.valid_for.is_some_and(|valid| valid != revision) {
                return false;
            }
            job.want(pool, (), || {
                let work = task.work.clone();
                move |budget| work(budget)
            });
            match job.take() {
                Some(Ok(done)) => effects.extend(done),
                Some(Err(problem)) if problem.is_limit() => {
                    let again = vec![Effect::Global(Global::Raise), Effect::Begin(task.clone())];
                    let question = Question::new("Stopped at a limit", problem.on_one_line());
                    effects.extend(Effect::open(
                        question
                            .answer('y', "go on with ten times the budget", again)
                            .answer('n', "leave it", Vec::new())
                            .unbidden(),
                    ));
                }
                Some(Err(problem)) => effects.push(Effect::Complain(problem.on_one_line())),
                None if job.get().err() == Some(Pending::Cancelled) => effects.extend(
                    Effect::complain("Cancelled, with nothing written or changed."),
                ),
                None => return true,
            }
            false
        });
        effects
    }
}
