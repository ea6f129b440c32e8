//! The manual page: the whole command line on one page, from its definition.

use std::io::{self, Write};

use clap::CommandFactory;
use clap_mangen::Man;
use clap_mangen::roff::{Roff, roman};

use super::arguments::Arguments;

type Section = fn(&Man, &mut dyn Write) -> io::Result<()>;

/// A section of a command's own page, without its heading.
fn body(page: &Man, section: Section, out: &mut dyn Write) -> io::Result<()> {
    let mut text = Vec::new();
    section(page, &mut text)?;
    let text = String::from_utf8_lossy(&text);
    let lines = text.lines().skip_while(|line| !line.starts_with(".SH"));
    writeln!(out, ".PP")?;
    lines.skip(1).try_for_each(|line| writeln!(out, "{line}"))
}

/// What follows the help, whose lines must stay as they are.
fn examples(command: &clap::Command, out: &mut dyn Write) -> io::Result<()> {
    let text = command.get_after_long_help().or(command.get_after_help());
    let lines = [roman(text.map(ToString::to_string).unwrap_or_default())];
    let mut roff = Roff::new();
    roff.control("PP", []).control("nf", []).text(lines);
    out.write_all(roff.control("fi", []).to_roff().as_bytes())
}

pub fn write(out: &mut dyn Write) -> io::Result<()> {
    let whole = Arguments::command().disable_help_subcommand(true);
    let page = Man::new(whole.clone());
    page.render_title(out)?;
    page.render_name_section(out)?;
    page.render_synopsis_section(out)?;
    page.render_description_section(out)?;
    examples(&whole, out)?;
    page.render_options_section(out)?;
    writeln!(out, ".SH COMMANDS")?;
    for command in whole.get_subcommands() {
        let name = command.get_name();
        let alone = command.clone().disable_help_flag(true);
        let page = Man::new(alone.bin_name(format!("nilscope {name}")));
        writeln!(out, ".SS {name}")?;
        body(&page, Man::render_synopsis_section, out)?;
        body(&page, Man::render_description_section, out)?;
        body(&page, Man::render_options_section, out)?;
        examples(command, out)?;
    }
    Ok(())
}
