//! The library behind three functions that a script can call.
//!
//! A script asks for room, writes a request there, and calls `respond`. It then finds the reply at `reply`.

use std::cell::RefCell;

use regrade::Worksheet;

thread_local! {
    static WORKSHEET: RefCell<Worksheet> = RefCell::default();
    /// The request, and then the reply to it.
    static MESSAGE: RefCell<Vec<u8>> = RefCell::default();
}

/// Makes room for a request, and gives its address.
#[unsafe(no_mangle)]
pub extern "C" fn request(length: usize) -> *mut u8 {
    MESSAGE.with_borrow_mut(|message| {
        *message = vec![0; length];
        message.as_mut_ptr()
    })
}

/// Answers the request, and gives the length of the reply.
#[unsafe(no_mangle)]
pub extern "C" fn respond() -> usize {
    MESSAGE.with_borrow_mut(|message| {
        *message = WORKSHEET.with_borrow_mut(|worksheet| worksheet.respond(message)).into_bytes();
        message.len()
    })
}

/// The address of the reply.
#[unsafe(no_mangle)]
pub extern "C" fn reply() -> *const u8 {
    MESSAGE.with_borrow(|message| message.as_ptr())
}
