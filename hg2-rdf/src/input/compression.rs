//! Compression, told by content.

use std::io::{self, BufReader, Read};

pub(super) type Bytes = Box<dyn Read + Send>;

/// Wraps `bytes`, which begin with `start`, in the decoder that they call for.
pub(super) fn decompress(start: &[u8], bytes: Bytes) -> io::Result<Bytes> {
    let buffered = |bytes| BufReader::with_capacity(1 << 17, bytes);
    Ok(match start {
        [0x1f, 0x8b, ..] => Box::new(flate2::bufread::MultiGzDecoder::new(buffered(bytes))),
        [0x28, 0xb5, 0x2f, 0xfd, ..] => Box::new(zstd::Decoder::with_buffer(buffered(bytes))?),
        [b'B', b'Z', b'h', ..] => Box::new(bzip2::bufread::MultiBzDecoder::new(buffered(bytes))),
        [0xfd, b'7', b'z', b'X', b'Z', 0, ..] => {
            Box::new(liblzma::bufread::XzDecoder::new_multi_decoder(buffered(bytes)))
        }
        _ => bytes,
    })
}
