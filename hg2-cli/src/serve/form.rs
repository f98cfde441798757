//! Query strings and form bodies.

use percent_encoding::percent_decode;

use super::problem::Problem;

/// The names and values of `application/x-www-form-urlencoded` text, in order.
#[derive(Default)]
pub(super) struct Form(Vec<(String, String)>);

impl Form {
    /// Bytes that are not UTF-8 are an error, where a browser's parser would replace them.
    pub(super) fn read(&mut self, text: &[u8]) -> Result<(), Problem> {
        for pair in text.split(|&byte| byte == b'&').filter(|pair| !pair.is_empty()) {
            let mut parts = pair.splitn(2, |&byte| byte == b'=');
            let mut next = || decode(parts.next().unwrap_or_default());
            self.0.push((next()?, next()?));
        }
        Ok(())
    }

    pub(super) fn add(&mut self, name: &str, value: Vec<u8>) -> Result<(), Problem> {
        let not_text = |_| Problem::bad_request(format!("the {name} is not UTF-8"));
        self.0.push((name.to_owned(), String::from_utf8(value).map_err(not_text)?));
        Ok(())
    }

    pub(super) fn of(uri: &axum::http::Uri) -> Result<Self, Problem> {
        let mut form = Self::default();
        form.read(uri.query().unwrap_or_default().as_bytes())?;
        Ok(form)
    }

    /// Removes every value of `name`.
    pub(super) fn take_all(&mut self, name: &str) -> Vec<String> {
        self.0.extract_if(.., |(key, _)| key == name).map(|(_, value)| value).collect()
    }

    /// Removes the value of `name`, which may not be given twice.
    pub(super) fn take(&mut self, name: &str) -> Result<Option<String>, Problem> {
        let mut values = self.take_all(name);
        match values.len() {
            0 | 1 => Ok(values.pop()),
            _ => Err(Problem::bad_request(format!("`{name}` is given more than once"))),
        }
    }

    /// Removes a switch, which is on when it is given bare or as `true`.
    pub(super) fn take_switch(&mut self, name: &str) -> Result<bool, Problem> {
        match self.take(name)?.as_deref() {
            Some("" | "true" | "1") => Ok(true),
            None | Some("false" | "0") => Ok(false),
            Some(_) => Err(Problem::bad_request(format!("`{name}` is either true or false"))),
        }
    }

    /// The first name that nothing has taken.
    pub(super) fn left_over(&self) -> Option<&str> {
        self.0.first().map(|(name, _)| name.as_str())
    }
}

fn decode(part: &[u8]) -> Result<String, Problem> {
    let spaced: Vec<u8> = part.iter().map(|&byte| if byte == b'+' { b' ' } else { byte }).collect();
    String::from_utf8(percent_decode(&spaced).collect())
        .map_err(|_| Problem::bad_request("a parameter is not UTF-8"))
}
