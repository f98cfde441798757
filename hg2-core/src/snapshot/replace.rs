use std::ffi::OsString;
use std::fs::{self, File};
use std::io::{self, Seek, SeekFrom, Write};
use std::path::{Path, PathBuf};

use tempfile::{Builder, TempPath};

/// New content for a file, which takes the file's place all at once or not at all.
///
/// It is written beside its target. Where the system allows, it has no name until
/// [`commit`](Replacement::commit), so even a killed process leaves nothing behind. Elsewhere the
/// next replacement of the same target removes what was left.
#[derive(Debug)]
pub struct Replacement {
    file: File,
    name: Option<TempPath>,
    target: PathBuf,
}

impl Replacement {
    /// Begins new content for `target`, which need not exist. A symbolic link is followed.
    pub fn new(target: impl AsRef<Path>) -> io::Result<Self> {
        let target = fs::canonicalize(&target).or_else(|_| std::path::absolute(&target))?;
        let old = fs::metadata(&target).ok();
        if old.as_ref().is_some_and(|old| !old.is_file()) {
            return Err(io::Error::other("it is not a regular file"));
        }
        remove_abandoned(&target);
        let (file, name) = match unnamed::create(folder(&target)) {
            Some(file) => (file, None),
            None => {
                let create = |path: &Path| File::create_new(path);
                let (file, name) = beside(&target, create)?;
                (file, Some(name))
            }
        };
        // The lock tells `remove_abandoned` that the file is alive. Not every file system has one.
        let _ = file.lock();
        if let Some(old) = old {
            file.set_permissions(old.permissions())?;
        }
        Ok(Self { file, name, target })
    }

    /// Makes the content durable and puts it in the target's place.
    pub fn commit(self) -> io::Result<()> {
        self.file.sync_all()?;
        let name = match self.name {
            Some(name) => name,
            None => beside(&self.target, |path| unnamed::link(&self.file, path))?.1,
        };
        name.persist(&self.target)?;
        // Windows cannot open a folder, and needs no such sync.
        File::open(folder(&self.target)).map_or(Ok(()), |folder| folder.sync_all())
    }
}

impl Write for Replacement {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        self.file.write(bytes)
    }

    fn flush(&mut self) -> io::Result<()> {
        self.file.flush()
    }
}

impl Seek for Replacement {
    fn seek(&mut self, position: SeekFrom) -> io::Result<u64> {
        self.file.seek(position)
    }
}

fn folder(target: &Path) -> &Path {
    target.parent().unwrap_or(target)
}

/// How the temporary names of `target` begin. A hash keeps them short, whatever its own name.
fn prefix(target: &Path) -> OsString {
    let name = target.file_name().unwrap_or_default().as_encoded_bytes();
    format!(".hg2-partial-{:016x}-", xxhash_rust::xxh3::xxh3_64(name)).into()
}

fn beside<T>(target: &Path, make: impl FnMut(&Path) -> io::Result<T>) -> io::Result<(T, TempPath)> {
    Ok(Builder::new().prefix(&prefix(target)).make_in(folder(target), make)?.into_parts())
}

fn remove_abandoned(target: &Path) {
    let prefix = prefix(target);
    for entry in fs::read_dir(folder(target)).into_iter().flatten().flatten() {
        if entry.file_name().as_encoded_bytes().starts_with(prefix.as_encoded_bytes())
            && File::open(entry.path()).is_ok_and(|file| file.try_lock().is_ok())
        {
            let _ = fs::remove_file(entry.path());
        }
    }
}

#[cfg(target_os = "linux")]
mod unnamed {
    use std::os::fd::AsRawFd;

    use rustix::fs::{AtFlags, CWD, Mode, OFlags, linkat, open};

    use super::{File, Path, io};

    pub(super) fn create(folder: &Path) -> Option<File> {
        let flags = OFlags::TMPFILE | OFlags::RDWR | OFlags::CLOEXEC;
        let file = File::from(open(folder, flags, Mode::from_raw_mode(0o666)).ok()?);
        Path::new(&by_descriptor(&file)).exists().then_some(file)
    }

    pub(super) fn link(file: &File, name: &Path) -> io::Result<()> {
        Ok(linkat(CWD, by_descriptor(file), CWD, name, AtFlags::SYMLINK_FOLLOW)?)
    }

    fn by_descriptor(file: &File) -> String {
        format!("/proc/self/fd/{}", file.as_raw_fd())
    }
}

#[cfg(not(target_os = "linux"))]
mod unnamed {
    use super::{File, Path, io};

    pub(super) fn create(_folder: &Path) -> Option<File> {
        None
    }

    pub(super) fn link(_file: &File, _name: &Path) -> io::Result<()> {
        Err(io::ErrorKind::Unsupported.into())
    }
}
