//! Where a run's drawing is written.

use std::path::{Path, PathBuf};

use mambavm_spec::diagnostic::visible;

use super::{Stop, output};
use crate::run::load::Error;
use crate::run::status;
use crate::runtime::{Files, Host};
use crate::tools::{is_untouched_svg, svg_file};

#[derive(clap::Args)]
pub struct DrawingFlag {
    /// Where to write what a turtle draws [default: NAME.svg, in the current folder]
    #[arg(long, value_name = "OUT.svg")]
    drawing: Option<PathBuf>,
}

impl DrawingFlag {
    pub fn check(&self, program: &Path) -> Result<(), Error> {
        let Some(path) = &self.drawing else { return Ok(()) };
        output::keep_source(path, program)?;
        output::check_destination(path, "drawing", "--drawing out.svg")
    }

    /// Writes the drawing of a run that ended with `exit_status`, and gives the command's status.
    pub fn write(&self, host: &Host, program: &Path, exit_status: u8) -> u8 {
        let written = match (&host.drawing, &self.drawing) {
            (Some(drawing), Some(path)) => output::write_file(path, svg_file(drawing).as_bytes()),
            (None, Some(path)) => {
                let note =
                    format!("note: nothing was drawn, so {} was not written", path.display());
                output::complain(visible(&note));
                Ok(())
            }
            (Some(drawing), None) if !matches!(host.files, Files::Denied) => {
                let mut name = program.file_stem().unwrap_or_default().to_owned();
                name.push(".svg");
                // Nobody asked for this file, so the run has not failed if it cannot be written.
                if let Err(Stop::Refused(error)) = write_unasked(name.as_ref(), &svg_file(drawing))
                {
                    output::complain(error.with_help("name another file with --drawing OUT.svg"));
                }
                Ok(())
            }
            _ => Ok(()),
        };
        let Err(Stop::Refused(error)) = written else { return exit_status };
        output::complain(error);
        if exit_status == status::FINE { status::REFUSED } else { exit_status }
    }
}

fn write_unasked(path: &Path, picture: &str) -> Result<(), Stop> {
    let is_ours = || std::fs::read(path).is_ok_and(|old| is_untouched_svg(&old));
    if path.symlink_metadata().is_ok_and(|old| !(old.is_file() && is_ours())) {
        let cause = "the drawing was not written, since this is not a drawing as mambavm left it";
        return Err(Error::about(path.display(), cause).into());
    }
    output::write_file(path, picture.as_bytes())?;
    output::complain(visible(&format!("note: the drawing is in {}", path.display())));
    Ok(())
}
