//! Makes WebAssembly's memory grow in few large steps.
//!
//! Rust's allocator asks the browser for just the pages that it lacks, often one of 64 KB. Each
//! request costs more the larger the memory already is, so a solver that builds many small lists
//! over hundreds of MB could spend a quarter of its time there. The allocator keeps whatever it
//! has once been given. So it is enough to ask it for a large block, and to hand that straight
//! back.

use std::hint::black_box;

const PAGE_BYTES: usize = 1 << 16;
/// A smaller memory is cheap to grow.
const LEAST_BYTES: usize = 32 << 20;
/// The spare room is this fraction of the memory, up to the limit below.
const SPARE_DIVISOR: usize = 8;
const MOST_SPARE_BYTES: usize = 32 << 20;

/// Makes sure that the allocator has room for the next step of work.
pub fn grow_ahead() {
    let size = pages().saturating_mul(PAGE_BYTES);
    if size >= LEAST_BYTES {
        let mut spare = Vec::<u8>::new();
        // Near the limit of memory this may fail, and the work can still go on without it.
        let _ = spare.try_reserve_exact((size / SPARE_DIVISOR).min(MOST_SPARE_BYTES));
        // Otherwise the compiler would see that the block is never used, and leave it out.
        black_box(spare);
    }
}

#[cfg(target_arch = "wasm32")]
fn pages() -> usize {
    core::arch::wasm32::memory_size::<0>()
}

/// The linter and the documentation build this crate for the host, where it never runs.
#[cfg(not(target_arch = "wasm32"))]
fn pages() -> usize {
    0
}
