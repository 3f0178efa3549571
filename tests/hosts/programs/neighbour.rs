//! Another Rust static library, with a panic handler, formatting and checks of its own.
#![cfg_attr(without_std, no_std)]

#[unsafe(no_mangle)]
extern "C" fn neighbour_prime(index: usize) -> i32 {
    let prime = [2, 3, 5, 7][index];
    #[cfg(with_std)]
    let prime = format!("{prime}").parse().unwrap();
    prime
}

#[cfg(without_std)]
#[panic_handler]
fn panic(_: &core::panic::PanicInfo<'_>) -> ! {
    unsafe extern "C" {
        safe fn abort() -> !;
    }
    abort()
}
