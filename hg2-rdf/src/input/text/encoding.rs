//! From any encoding to UTF-8.

use std::io::{self, BufRead, BufReader, Cursor, Read};

use encoding_rs::{Decoder, DecoderResult, Encoding, UTF_8, UTF_16BE, UTF_16LE, WINDOWS_1252};

use super::Bytes;
use crate::input::Fault;
use crate::input::place::clip;

/// The encoding of a text that begins with `start`, and the length of its byte-order mark.
pub(super) fn detect(start: &[u8]) -> Result<(&'static Encoding, usize), Fault> {
    match start {
        [0xff, 0xfe, 0, 0, ..] | [0, 0, 0xfe, 0xff, ..] => {
            Err(Fault::Encoding("the text is UTF-32: save it as UTF-8".into()))
        }
        _ if let Some(marked) = Encoding::for_bom(start) => Ok(marked),
        _ if let Some(encoding) = unmarked_utf16(start) => Ok((encoding, 0)),
        _ => Ok((declared(start)?, 0)),
    }
}

/// Spaces, line ends and punctuation put a zero in one half of a pair, and hardly ever the other.
fn unmarked_utf16(start: &[u8]) -> Option<&'static Encoding> {
    let pairs = start[..start.len().min(512)].as_chunks::<2>().0;
    let zeros = |half: usize| pairs.iter().filter(|pair| pair[half] == 0).count();
    let is_high = |half| zeros(half) * 3 > pairs.len() && zeros(1 - half) * 8 < zeros(half);
    [(1, UTF_16LE), (0, UTF_16BE)].into_iter().find(|(half, _)| is_high(*half)).map(|(_, it)| it)
}

/// The encoding that an XML declaration names.
fn declared(start: &[u8]) -> Result<&'static Encoding, Fault> {
    let label = || {
        let declaration = start.trim_ascii_start().strip_prefix(b"<?xml")?;
        let declaration = str::from_utf8(declaration.split(|&b| b == b'>').next()?).ok()?;
        declaration.split_once("encoding")?.1.split(['"', '\'']).nth(1)
    };
    let Some(label) = label().filter(|label| !label.to_ascii_lowercase().contains("ascii")) else {
        return Ok(UTF_8);
    };
    match Encoding::for_label_no_replacement(label.as_bytes()) {
        // The declaration was legible as single bytes, so a claim of UTF-16 is false.
        Some(encoding) => Ok(encoding.output_encoding()),
        None => Err(Fault::Encoding(format!("the declared encoding {} is unknown", clip(label)))),
    }
}

/// `bytes` as UTF-8. Bytes that already claim to be UTF-8 pass unchecked.
pub(super) fn transcode(bytes: Bytes, encoding: &'static Encoding) -> Bytes {
    if encoding == UTF_8 {
        return bytes;
    }
    Box::new(Transcoder {
        bytes: BufReader::with_capacity(1 << 16, bytes),
        decoder: Some(encoding.new_decoder_without_bom_handling()),
        text: Cursor::default(),
        offset: 0,
    })
}

struct Transcoder {
    bytes: BufReader<Bytes>,
    /// Gone at the end.
    decoder: Option<Decoder>,
    text: Cursor<String>,
    offset: usize,
}

impl Read for Transcoder {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        while self.text.position() == self.text.get_ref().len() as u64
            && let Some(decoder) = &mut self.decoder
        {
            let bytes = self.bytes.fill_buf()?;
            let (mut text, is_last) =
                (String::with_capacity(3 * bytes.len() + 16), bytes.is_empty());
            let (result, read) =
                decoder.decode_to_string_without_replacement(bytes, &mut text, is_last);
            self.bytes.consume(read);
            self.offset += read;
            if let DecoderResult::Malformed(..) = result {
                let (name, offset) = (decoder.encoding().name(), self.offset);
                return Err(match is_last {
                    true => Fault::CutOff("a character"),
                    false => Fault::Encoding(format!("the text is not {name} near byte {offset}")),
                }
                .into_io());
            }
            self.text = Cursor::new(text);
            if is_last {
                self.decoder = None;
            }
        }
        self.text.read(buffer)
    }
}

/// Appends `bytes` to `text` as UTF-8, and any that are not as Windows-1252, since files are often
/// pasted together from both. If there are such bytes, gives the first's place in `text`, and
/// their number.
pub(in crate::input) fn mend(bytes: &[u8], text: &mut String) -> Option<(usize, u64)> {
    if let Ok(valid) = str::from_utf8(bytes) {
        text.push_str(valid);
        return None;
    }
    let mut mended = None;
    for chunk in bytes.utf8_chunks() {
        text.push_str(chunk.valid());
        if !chunk.invalid().is_empty() {
            mended.get_or_insert((text.len(), 0)).1 += chunk.invalid().len() as u64;
            text.push_str(&WINDOWS_1252.decode_without_bom_handling(chunk.invalid()).0);
        }
    }
    mended
}
