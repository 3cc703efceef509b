//! std defines a panic handler, and a program may have only one. So this crate compiles exactly
//! when neither the core nor any of its dependencies links std, with no extra target to install.
#![no_std]

pub use satlab;

#[cfg(feature = "check")]
#[panic_handler]
fn panic(_: &core::panic::PanicInfo) -> ! {
    loop {
        core::hint::spin_loop();
    }
}
