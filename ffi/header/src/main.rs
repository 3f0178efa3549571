//! Writes `aweno.h` and `aweno.f90` into a folder, from the sources of `aweno-ffi` and the
//! choices that `aweno-core` declares.
//!
//! cbindgen reads the sources and writes the header. The module is made from the same reading, so
//! the two cannot disagree.

mod choices;
mod columns;
mod fortran;

use std::error::Error;
use std::path::{Path, PathBuf};
use std::{env, fs};

type Result<T> = std::result::Result<T, Box<dyn Error>>;

fn main() -> Result<()> {
    let folder = PathBuf::from(env::args_os().nth(1).ok_or("usage: aweno-header FOLDER")?);
    let ffi = Path::new(env!("CARGO_MANIFEST_DIR")).join("..");
    let config = cbindgen::Config::from_file(ffi.join("cbindgen.toml"))?;
    let builder = cbindgen::Builder::new().with_config(config).with_src(ffi.join("src/lib.rs"));
    let mut bindings = builder.generate()?;
    bindings.constants.extend(choices::constants());

    let mut header = Vec::new();
    bindings.write(&mut header);
    let template = fs::read_to_string(ffi.join("header/aweno.f90.in"))?;
    let module = columns::fit(&fortran::fill(&template, &bindings)?)?;
    fs::write(folder.join("aweno.h"), header)?;
    Ok(fs::write(folder.join("aweno.f90"), module)?)
}
