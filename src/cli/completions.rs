//! Completion scripts for shells.

use clap::{Command, CommandFactory};
use clap_complete::Shell;

use super::arguments::Arguments;

pub fn script(shell: Shell) -> String {
    // Where a group may stand in place of a command, zsh takes every command for a group.
    let whole = Arguments::command();
    let mut command = Command::new("nilscope")
        .version(env!("CARGO_PKG_VERSION"))
        .args(
            whole
                .get_arguments()
                .filter(|argument| shell != Shell::Zsh || !argument.is_positional()),
        )
        .subcommands(whole.get_subcommands());
    // `generate` panics when it cannot write, so it writes to memory.
    let mut script = Vec::new();
    clap_complete::generate(shell, &mut command, "nilscope", &mut script);
    String::from_utf8_lossy(&script).into()
}
