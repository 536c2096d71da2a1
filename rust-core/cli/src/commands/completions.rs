use clap_complete::Shell;
use nares_app::Result;

use crate::terminal::print;

const EXAMPLE: &str = "\
Example:
  nares completions bash > ~/.local/share/bash-completion/completions/nares";

/// Print a shell's completion script
#[derive(clap::Args)]
#[command(after_help = EXAMPLE)]
pub struct Completions {
    /// The shell
    shell: Shell,
}

impl Completions {
    pub fn run(self, mut command_line: clap::Command) -> Result<()> {
        let mut script = Vec::new();
        clap_complete::generate(self.shell, &mut command_line, "nares", &mut script);
        print(&String::from_utf8_lossy(&script))
    }
}
