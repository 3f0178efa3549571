//! Stands in for aweno-ffi where only the build is tested. Its version tells how it was built.

#![no_std]
#![allow(unexpected_cfgs)]

use core::ffi::c_char;

#[unsafe(no_mangle)]
pub extern "C" fn aweno_version() -> *const c_char {
    let how = if cfg!(flagged) {
        c"flagged"
    } else if cfg!(debug_assertions) {
        c"checked"
    } else if option_env!("AWENO_WIDEST").is_some() {
        c"narrow"
    } else {
        c"plain"
    };
    how.as_ptr()
}

#[panic_handler]
fn panic(_: &core::panic::PanicInfo<'_>) -> ! {
    loop {}
}
