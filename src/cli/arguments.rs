//! The commands and flags, and their help.

use clap::builder::PossibleValue;
use clap::{Args, Parser, Subcommand, ValueEnum};
use clap_complete::Shell;

use crate::formats::preset::Subject;
use crate::groups::collect::{StepSize, Strategy};
use crate::groups::hall::Operation;
use crate::report::table::TableFormat;
use crate::report::{
    GroupFormat, HandoutFormat, LieFormat, MatrixFormat, OutputFormat, PolyFormat, TraceFormat,
};

/// Explore torsion-free nilpotent groups and their Hall polynomials
#[derive(Parser)]
#[command(
    version,
    max_term_width = 100,
    after_help = "\
Examples:
  nilscope                             open the explorer
  nilscope ut:4                        open it on the unitriangular 4x4 matrices
  nilscope eval heisenberg 'g2*g1'     multiply

Exit status: 0 for success, 1 for an inconsistent group, 2 for bad input or a limit."
)]
pub struct Arguments {
    #[command(subcommand)]
    pub command: Option<Command>,
    /// The group to explore: a preset, a file, a share code, a family or a presentation
    pub group: Option<String>,
    /// Use only ASCII, for fonts without subscripts
    #[arg(long, global = true)]
    pub ascii: bool,
    /// Write words with the preset's own names for the generators
    #[arg(long, global = true)]
    pub names: bool,
    /// Give a parameter a value, as in --set k=2
    #[arg(long, global = true, value_name = "NAME=VALUE")]
    pub set: Vec<String>,
    /// Bound the class of the quotient that a finite presentation opens as
    #[arg(long, global = true, value_name = "C")]
    pub class: Option<std::num::NonZeroUsize>,
    /// Keep the torsion of a finite presentation: open its largest nilpotent quotient
    #[arg(long, global = true)]
    pub torsion: bool,
    /// Run a GAP file that cannot be read in your own GAP, and take its group
    #[arg(long, global = true)]
    pub run_gap: bool,
    /// Allow this many times the usual work, terms and steps
    #[arg(long, global = true, value_name = "FACTOR", default_value = "1")]
    pub budget: std::num::NonZeroUsize,
}

#[derive(Args)]
pub struct GroupName {
    /// A preset (heisenberg), a file, a share code (5:t123=1,t134=2), a family (ut:6) or '< a, b | [b,a,a], [b,a,b] >'; - reads standard input
    #[arg(value_name = "GROUP")]
    pub name: String,
}

#[derive(Subcommand)]
pub enum Command {
    /// List the presets and families
    #[command(after_help = "Examples:\n  nilscope list")]
    List,

    /// Say whether a presentation is consistent, and if not, why and how to repair it
    #[command(
        after_help = "Examples:\n  nilscope check heisenberg\n  nilscope check 5:t123=2,t345=3 --format json"
    )]
    Check {
        #[command(flatten)]
        group: GroupName,
        #[arg(long, default_value = "text", help = FORMAT)]
        format: ReportFormat,
    },

    /// Evaluate expressions
    #[command(after_help = "\
Examples:
  nilscope eval heisenberg 'g2*g1' '[g2,g1]^(10^30)' '(g1*g2)^x'
  nilscope eval ut:4 'a = g3*g2*g1' 'a^-1' --format vector
  nilscope eval free:2,5 < expressions.txt")]
    Eval(EvalArguments),

    /// Print the Hall polynomials
    #[command(after_help = "\
Examples:
  nilscope polys heisenberg
  nilscope polys 5: --generic --format latex
  nilscope polys 4: --generic --why 'p4:a2*s2(b1)'
  nilscope polys ut:4 --kind power --format python")]
    Polys(PolysArguments),

    /// Collect a word step by step
    #[command(after_help = "\
Examples:
  nilscope trace heisenberg 'g2^2*g1^2'
  nilscope trace free-2-3 'g2^x*g1^y' --format latex
  nilscope trace ut:4 'g3*g2*g1' --strategy to-left --format markdown")]
    Trace(TraceArguments),

    /// Describe the group: class, abelianisation, centre and central series
    #[command(
        after_help = "Examples:\n  nilscope info heisenberg-scaled\n  nilscope info free:3,4 --format json"
    )]
    Info {
        #[command(flatten)]
        group: GroupName,
        #[arg(long, default_value = "text", help = FORMAT)]
        format: InfoFormat,
    },

    /// Give the type, the canonical constants and the change of basis
    #[command(after_help = "Examples:\n  nilscope canonical 4:t123=6,t124=-7,t134=4,t234=10")]
    Canonical {
        #[command(flatten)]
        group: GroupName,
        #[arg(long, default_value = "text", help = FORMAT)]
        format: ReportFormat,
    },

    /// Say whether two groups are isomorphic, with the map or the invariant that differs
    #[command(after_help = "Examples:\n  nilscope isomorphic heisenberg ut:3")]
    Isomorphic {
        /// The group whose generators are mapped
        #[arg(value_name = "A")]
        first: String,
        /// The group in which their images lie
        #[arg(value_name = "B")]
        second: String,
        /// End with status 0 for yes, 3 for no and 4 for undecided
        #[arg(long)]
        exit_code: bool,
        #[arg(long, default_value = "text", help = FORMAT)]
        format: ReportFormat,
    },

    /// Give a faithful representation by unitriangular matrices, the given ones if there are any
    #[command(
        after_help = "Examples:\n  nilscope matrices heisenberg\n  nilscope matrices ut:4 --element '(g1*g2*g3)^x'"
    )]
    Matrices {
        #[command(flatten)]
        group: GroupName,
        /// Give the matrix of this expression, which may have indeterminates
        #[arg(long, value_name = "EXPR")]
        element: Option<String>,
        #[arg(long, default_value = "text", help = FORMAT)]
        format: MatrixFormat,
    },

    /// Give the Betti numbers and the integral homology
    #[command(
        after_help = "Examples:\n  nilscope homology ut:4\n  nilscope homology lie:6,22,-1 --format json"
    )]
    Homology {
        #[command(flatten)]
        group: GroupName,
        #[arg(long, default_value = "text", help = FORMAT)]
        format: InfoFormat,
    },

    /// Give the Lie algebra: its brackets in the basis ei = Log(gi), and its name
    #[command(
        after_help = "Examples:\n  nilscope lie free-2-3\n  nilscope lie ut:4 --format salamon"
    )]
    Lie {
        #[command(flatten)]
        group: GroupName,
        #[arg(long, default_value = "text", help = FORMAT)]
        format: LieFormat,
    },

    /// Give the verdict, the isomorphism class and any expressions over ranges of values
    #[command(after_help = "\
Examples:
  nilscope table 4:t123=5,t134=5 --for t124=0..6 'Index(G, <g1, g2^2>)'
  nilscope table 5:t134=k,t245=1,t145=m,t234=m --for k=0..4 --for m=-2..2 --format csv")]
    Table(TableArguments),

    /// Write a handout: the group, its polynomials, its walkthroughs and its exercises
    #[command(
        after_help = "Examples:\n  nilscope handout heisenberg --format latex > key.tex\n  nilscope handout heisenberg --format latex --blanks > sheet.tex"
    )]
    Handout {
        #[command(flatten)]
        group: GroupName,
        #[arg(long, default_value = "markdown", help = FORMAT)]
        format: HandoutFormat,
        /// Leave out the answers and the steps, with room to write them
        #[arg(long)]
        blanks: bool,
    },

    /// Write the group as a preset, a share code, LaTeX, or input for another program
    #[command(
        after_help = "Examples:\n  nilscope export ut:4 > mine.yaml\n  nilscope export heisenberg --format gap"
    )]
    Export {
        #[command(flatten)]
        group: GroupName,
        #[arg(long, default_value = "yaml", help = FORMAT)]
        format: GroupFormat,
    },

    /// Print a completion script for a shell
    #[command(after_help = "Examples:\n  source <(nilscope completions bash)")]
    Completions {
        /// The shell that will read the script
        shell: Shell,
    },

    /// Print the manual page
    #[command(after_help = "Examples:\n  nilscope man > nilscope.1 && man ./nilscope.1")]
    Man,
}

const FORMAT: &str = "The form of the output";

#[derive(Args)]
pub struct EvalArguments {
    #[command(flatten)]
    pub group: GroupName,
    /// With none, one is read from each line of standard input. `help` lists the functions
    #[arg(value_name = "EXPR")]
    pub expressions: Vec<String>,
    /// Compute in the rational completion, where any rational exponent is allowed
    #[arg(long)]
    pub rational: bool,
    /// First answer the questions in a GAP transcript, each after its line
    #[arg(long)]
    pub questions: bool,
    /// Follow each answer by its reason, in lines that start with #
    #[arg(long)]
    pub explain: bool,
    #[arg(long, default_value = "text", help = FORMAT)]
    pub format: EvalFormat,
}

#[derive(Args)]
pub struct TableArguments {
    #[command(flatten)]
    pub group: GroupName,
    /// A parameter or a constant with its range, as in k=-3..3 or t124=0..6. The last varies fastest
    #[arg(long = "for", value_name = "NAME=FROM..TO", required = true)]
    pub ranges: Vec<String>,
    /// Each is evaluated at every point, where the parameters stand for their values
    #[arg(value_name = "EXPR")]
    pub expressions: Vec<String>,
    /// Compute in the rational completion, where any rational exponent is allowed
    #[arg(long)]
    pub rational: bool,
    #[arg(long, default_value = "text", help = FORMAT)]
    pub format: TableFormat,
}

#[derive(Args)]
pub struct PolysArguments {
    #[command(flatten)]
    pub group: GroupName,
    /// Which polynomials
    #[arg(long, default_value = "product")]
    pub kind: Operation,
    /// Keep the symbols t_ijk, for any group of this length (up to 7)
    #[arg(long)]
    pub generic: bool,
    /// Leave out the generic terms that vanish in this group
    #[arg(long, requires = "generic")]
    pub live: bool,
    /// Write powers in place of the binomial coefficients s2, s3, ...
    #[arg(long)]
    pub expanded: bool,
    /// Show the swaps that produce one term, named as in 'p4:a2*s2(b1)'
    #[arg(long, value_name = "TERM", conflicts_with_all = ["live", "format"])]
    pub why: Option<String>,
    #[arg(long, default_value = "text", help = FORMAT)]
    pub format: PolyFormat,
}

#[derive(Args)]
pub struct TraceArguments {
    #[command(flatten)]
    pub group: GroupName,
    /// An expression, which is written out as a word and then collected
    #[arg(required_unless_present_any = ["walkthrough", "show"], conflicts_with = "walkthrough")]
    pub word: Option<String>,
    /// Play the preset's Nth walkthrough, or the one with this title, with its notes
    #[arg(long, value_name = "N")]
    pub walkthrough: Option<String>,
    /// What to trace: the word, both sides of the overlap that it spells, or the paper's program
    #[arg(long, conflicts_with = "walkthrough")]
    pub show: Option<Subject>,
    /// The size of a step [default: letter, or syllable for symbolic exponents]
    #[arg(long)]
    pub steps: Option<StepSize>,
    /// Which pair is rewritten next [default: from-left]
    #[arg(long)]
    pub strategy: Option<Strategy>,
    #[arg(long, default_value = "text", help = FORMAT)]
    pub format: TraceFormat,
}

#[derive(Clone, Copy, PartialEq, Eq, ValueEnum)]
pub enum ReportFormat {
    Text,
    Json,
}

#[derive(Clone, Copy, PartialEq, Eq, ValueEnum)]
pub enum EvalFormat {
    /// g1^2*g3^-1
    Text,
    /// (2, 0, -1)
    Vector,
    /// One object on each line
    Json,
    /// g_1^{2} g_3^{-1}, to stand between dollar signs
    Latex,
}

#[derive(Clone, Copy, PartialEq, Eq, ValueEnum)]
pub enum InfoFormat {
    Text,
    Json,
    Latex,
}

/// Offers a choice of the mathematics by its own names, which keeps `clap` out of there.
macro_rules! choices {
    ($($choice:ty),*) => {$(
        impl ValueEnum for $choice {
            fn value_variants<'a>() -> &'a [Self] {
                &Self::ALL
            }

            fn to_possible_value(&self) -> Option<PossibleValue> {
                Some(PossibleValue::new(self.name()))
            }
        }
    )*};
}

choices!(Operation, Subject, StepSize, Strategy);

macro_rules! formats {
    ($($format:ty),*) => {$(
        impl ValueEnum for $format {
            fn value_variants<'a>() -> &'a [Self] {
                Self::ALL
            }

            fn to_possible_value(&self) -> Option<PossibleValue> {
                Some(PossibleValue::new(self.about().name).help(self.about().help))
            }
        }
    )*};
}

formats!(
    GroupFormat,
    HandoutFormat,
    LieFormat,
    MatrixFormat,
    PolyFormat,
    TableFormat,
    TraceFormat
);
