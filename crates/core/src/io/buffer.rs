//! How the buffers of input and output grow.

/// The size up to which a buffer doubles.
const DOUBLING_BYTES: usize = 1 << 20;

/// Appends `bytes`. A long buffer grows by an eighth, since doubling could ask the system for
/// twice the memory limit.
#[inline]
pub(super) fn append(buffer: &mut Vec<u8>, bytes: &[u8]) {
    if bytes.len() > buffer.capacity() - buffer.len() && buffer.len() > DOUBLING_BYTES {
        buffer.reserve_exact(bytes.len().max(buffer.len() / 8));
    }
    buffer.extend_from_slice(bytes);
}
