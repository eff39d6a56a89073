//! The caller's pointers as checked Rust values.

use std::ffi::{CStr, c_char};
use std::mem::MaybeUninit;

use crate::base::error::{Error, Result};
use crate::base::verdict::Status;

pub(super) fn required<T>(pointer: Option<T>, name: &str) -> Result<T> {
    pointer.ok_or_else(|| null_error(name))
}

#[cold]
fn null_error(name: &str) -> Error {
    Error::invalid(format!("{name} is NULL"))
}

/// An output, set to what stands for "nothing" until there is an answer.
pub(super) fn cleared<'a, T: Default>(output: Option<&'a mut T>, name: &str) -> Result<&'a mut T> {
    let output = required(output, name)?;
    *output = T::default();
    Ok(output)
}

pub(super) fn handle<T>(value: T) -> *mut T {
    Box::into_raw(Box::new(value))
}

/// # Safety
/// `pointer` is null, or came from [`handle`] and is not used again.
pub(super) unsafe fn owned<T>(pointer: *mut T) -> Option<Box<T>> {
    // SAFETY: the caller's promise.
    (!pointer.is_null()).then(|| unsafe { Box::from_raw(pointer) })
}

fn checked_start<T>(pointer: *mut T, len: usize) -> Option<*mut T> {
    let is_array = !pointer.is_null() && pointer.is_aligned() && len <= isize::MAX as usize / size_of::<T>();
    if len == 0 { Some(std::ptr::dangling_mut()) } else { is_array.then_some(pointer) }
}

#[cold]
fn array_error(is_null: bool, name: &str) -> Error {
    if is_null {
        null_error(name)
    } else {
        Error::invalid(format!("{name} is misaligned, or longer than memory"))
    }
}

/// [`input`] without a message, for the calls that allocate nothing.
///
/// # Safety
/// A pointer that is not null points to `len` values, which nothing changes meanwhile.
pub(super) unsafe fn slice<'a, T>(pointer: *const T, len: usize) -> Option<&'a [T]> {
    // SAFETY: the caller's promise, and the checks.
    checked_start(pointer.cast_mut(), len).map(|start| unsafe { std::slice::from_raw_parts(start, len) })
}

/// An element for which all bits zero is a value.
pub(super) trait Zeroable {}

impl Zeroable for i32 {}
impl Zeroable for i64 {}
impl Zeroable for f64 {}
impl Zeroable for Status {}
impl<T> Zeroable for *mut T {}

/// The caller's room for an output, which may be uninitialised.
///
/// # Safety
/// A pointer that is not null points to room for `len` values, which nothing else uses meanwhile.
pub(super) unsafe fn room<'a, T>(pointer: *mut T, len: usize) -> Option<&'a mut [MaybeUninit<T>]> {
    // SAFETY: the caller's promise, and the checks.
    checked_start(pointer, len).map(|start| unsafe { std::slice::from_raw_parts_mut(start.cast(), len) })
}

pub(super) fn zeroed<T: Zeroable>(room: &mut [MaybeUninit<T>]) -> &mut [T] {
    room.fill_with(MaybeUninit::zeroed);
    // SAFETY: each element is now zero, which is a value of its type.
    unsafe { room.assume_init_mut() }
}

/// # Safety
/// As for [`slice`].
pub(super) unsafe fn input<'a, T>(pointer: *const T, len: usize, name: &str) -> Result<&'a [T]> {
    // SAFETY: the caller's promise.
    unsafe { slice(pointer, len) }.ok_or_else(|| array_error(pointer.is_null(), name))
}

/// # Safety
/// As for [`room`].
pub(super) unsafe fn buffer<'a, T>(
    pointer: *mut T,
    len: usize,
    name: &str,
) -> Result<&'a mut [MaybeUninit<T>]> {
    // SAFETY: the caller's promise.
    unsafe { room(pointer, len) }.ok_or_else(|| array_error(pointer.is_null(), name))
}

/// An output array, set to zero.
///
/// # Safety
/// As for [`room`].
pub(super) unsafe fn output<'a, T: Zeroable>(pointer: *mut T, len: usize, name: &str) -> Result<&'a mut [T]> {
    // SAFETY: the caller's promise.
    unsafe { buffer(pointer, len, name) }.map(zeroed)
}

/// An array for handles, all set to null.
///
/// # Safety
/// As for [`output`].
pub(super) unsafe fn handles<'a, T>(
    pointer: *mut *mut T,
    len: usize,
    name: &str,
) -> Result<&'a mut [*mut T]> {
    // SAFETY: the caller's promise.
    unsafe { output(pointer, len, name) }
}

/// An array of handles, none of them null.
///
/// # Safety
/// As for [`input`], and each pointer in the array is null or live.
pub(super) unsafe fn each<'a, T: 'a>(
    pointer: *const *const T,
    len: usize,
    name: &'a str,
) -> Result<impl ExactSizeIterator<Item = Result<&'a T>>> {
    // SAFETY: the caller's promise; an optional reference has the layout of a pointer.
    let items: &[Option<&T>] = unsafe { input(pointer.cast(), len, name) }?;
    Ok(items
        .iter()
        .enumerate()
        .map(move |(at, item)| item.ok_or_else(|| null_error(&format!("{name}[{at}]")))))
}

fn utf8<'a>(bytes: &'a [u8], name: &str) -> Result<&'a str> {
    std::str::from_utf8(bytes)
        .map_err(|error| Error::parse(error.valid_up_to(), "the text is not UTF-8").about(name))
}

/// # Safety
/// A pointer that is not null points to a NUL-terminated string.
pub(super) unsafe fn c_string<'a>(pointer: *const c_char, name: &str) -> Result<&'a str> {
    let pointer = required((!pointer.is_null()).then_some(pointer), name)?;
    // SAFETY: the caller's promise.
    utf8(unsafe { CStr::from_ptr(pointer) }.to_bytes(), name)
}

/// # Safety
/// As for [`input`], and each pointer in the array is as for [`c_string`].
pub(super) unsafe fn c_strings<'a>(
    pointer: *const *const c_char,
    len: usize,
    name: &str,
) -> Result<Vec<&'a str>> {
    // SAFETY: the caller's promise.
    unsafe {
        input(pointer, len, name)?
            .iter()
            .enumerate()
            .map(|(at, &text)| c_string(text, &format!("{name}[{at}]")))
            .collect()
    }
}

/// # Safety
/// As for [`input`].
pub(super) unsafe fn counted_string<'a>(pointer: *const c_char, len: usize) -> Result<&'a str> {
    // SAFETY: the caller's promise.
    utf8(unsafe { input(pointer.cast(), len, "text") }?, "text")
}

/// The whole of an export that makes one handle.
pub(super) fn construct<T>(made: Option<&mut *mut T>, make: impl FnOnce() -> Result<T>) -> Result<Status> {
    let made = cleared(made, "the output")?;
    *made = handle(make()?);
    Ok(Status::OK)
}
