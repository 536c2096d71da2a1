//! Files written at the user's request.

use crate::{Error, Result};

/// Writes a file that only its owner can read. An earlier file of that name stays until the new one is whole.
pub fn write_private(path: &std::path::Path, bytes: &[u8]) -> Result<()> {
    let write = || {
        // A pipe or a device cannot be replaced.
        if path.metadata().is_ok_and(|metadata| !metadata.is_file()) {
            return std::fs::write(path, bytes);
        }
        let mut file = tempfile::NamedTempFile::new_in(path.parent().unwrap_or(path))?;
        std::io::Write::write_all(&mut file, bytes)?;
        file.persist(path).map(drop).map_err(|error| error.error)
    };
    write().map_err(|error| {
        let cause = if error.kind() == std::io::ErrorKind::NotFound {
            say!("cause-no-folder")
        } else {
            error.kind().to_string()
        };
        Error::Input(say!(
            "error-unwritable",
            file = path.display().to_string(),
            cause = cause
        ))
    })
}
