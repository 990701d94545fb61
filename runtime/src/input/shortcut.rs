//! Inflates a sound entry in one call of libdeflate, which takes a third less time than zlib-rs on class files.
//!
//! It is C, so it is used only where linking Rust needs a C compiler anyway. It cannot stream or say what is wrong:
//! whatever it does not accept goes the ordinary way.

pub use target::inflates_to;

/// With this much room after the data, the fast loop runs to the very end.
pub const SPARE_ROOM: u64 = 320;

#[cfg(any(all(target_os = "linux", target_env = "gnu"), target_os = "macos"))]
mod target {
    use std::cell::RefCell;

    use libdeflater::{Decompressor, crc32};

    thread_local! {
        static INFLATER: RefCell<Decompressor> = RefCell::new(Decompressor::new());
    }

    /// Whether the start of `room` now holds `size` bytes with this CRC.
    pub fn inflates_to(packed: &[u8], room: &mut [u8], size: usize, crc: u32) -> bool {
        let written = INFLATER.with_borrow_mut(|inflater| inflater.deflate_decompress(packed, room));
        written == Ok(size) && crc32(&room[..size]) == crc
    }
}

#[cfg(not(any(all(target_os = "linux", target_env = "gnu"), target_os = "macos")))]
mod target {
    pub fn inflates_to(_packed: &[u8], _room: &mut [u8], _size: usize, _crc: u32) -> bool {
        false
    }
}
