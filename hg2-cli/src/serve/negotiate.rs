//! Content negotiation, after RFC 9110 §12.5.1.

/// The offer that the Accept header rates highest; of equals, the first. With no header, the first.
pub(super) fn choose<'a, T>(accept: &str, offers: &'a [(&str, T)]) -> Option<&'a (&'a str, T)> {
    let accept = if accept.trim().is_empty() { "*/*" } else { accept };
    let rated = offers.iter().rev().filter_map(|offer| Some((rating(accept, offer.0)?, offer)));
    rated.filter(|((quality, _), _)| *quality > 0).max_by_key(|(rating, _)| *rating).map(|r| r.1)
}

/// The quality, in thousandths, of the most specific range that covers `media_type`, and how
/// specific that range is.
fn rating(accept: &str, media_type: &str) -> Option<(u32, u8)> {
    let ranges = accept.split(',').filter_map(|range| {
        let mut parts = range.split(';').map(str::trim);
        let name = parts.next()?.to_ascii_lowercase();
        let specific = match name.strip_suffix('*') {
            Some("*/" | "") => 0,
            Some(kind) if media_type.starts_with(kind) => 1,
            None if name == media_type => 2,
            _ => return None,
        };
        let quality = parts.find_map(|part| part.strip_prefix("q=").or(part.strip_prefix("Q=")));
        let quality: f32 = quality.map_or(Some(1.0), |number| number.parse().ok())?;
        Some(((quality.min(1.0) * 1000.0) as u32, specific))
    });
    ranges.max_by_key(|&(_, specific)| specific)
}

#[cfg(test)]
mod tests {
    use super::choose;

    #[test]
    fn the_most_specific_range_rates_each_offer() {
        let offers = [("application/json", 'j'), ("text/csv", 'c'), ("text/turtle", 't')];
        for (accept, chosen) in [
            ("", Some('j')),
            ("*/*", Some('j')),
            ("TEXT/Turtle", Some('t')),
            ("text/*", Some('c')),
            ("text/turtle, */*", Some('t')),
            ("text/*;q=0.9, text/csv;q=0.1, application/json; q=0.5", Some('t')),
            ("*/*, application/json;q=0", Some('c')),
            ("text/html, *; q=.2", Some('j')),
            ("text/csv;q=high, image/png", None),
        ] {
            assert_eq!(choose(accept, &offers).map(|offer| offer.1), chosen, "{accept}");
        }
    }
}
