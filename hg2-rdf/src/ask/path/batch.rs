//! Many pairs at once.

use rayon::prelude::*;

use super::PathFinder;
use crate::answer::PathAnswer;
use crate::ask::AskError;

/// How many answers are held for each thread. More would fall out of the cache before they are
/// written, and fewer would leave threads waiting for the slowest question.
const HELD_PER_THREAD: usize = 256;

impl PathFinder<'_> {
    /// Answers many pairs of names on all cores, in bounded memory.
    ///
    /// Each answer goes through `render` on the thread that found it. `visit` is given the results
    /// in order, while the next pairs are searched, and an error from it ends the batch. A pair
    /// that has more or fewer than two names is answered with [`AskError::NotAPair`].
    ///
    /// ```
    /// use std::io::Write;
    ///
    /// use hg2_rdf::{Source, input::Input};
    ///
    /// let turtle = "PREFIX : <urn:art:> :Breton :knew :Kahlo, :Picasso .";
    /// let art = Source::open(Input::reader("art.ttl", turtle.as_bytes()))?;
    /// let (options, mut out) = (Default::default(), Vec::new());
    /// art.paths(&options)?.batch(
    ///     &[["Kahlo", "Picasso"], ["Breton", "Picasso"]],
    ///     |[from, _], answer| answer.map(|it| format!("{from}: {}", it.paths[0].cost)),
    ///     |line| writeln!(out, "{}", line.unwrap_or_else(|error| error.to_string())),
    /// )?;
    /// assert_eq!(out, b"Kahlo: 2\nBreton: 1\n");
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn batch<P: AsRef<[S]> + Sync, S: AsRef<str>, T: Send, E: Send>(
        &self,
        pairs: &[P],
        render: impl Fn(&P, Result<PathAnswer, AskError>) -> T + Sync,
        mut visit: impl FnMut(T) -> Result<(), E> + Send,
    ) -> Result<(), E> {
        let answer = |pair: &P| match pair.as_ref() {
            [from, to] => render(pair, self.find(from.as_ref(), to)),
            _ => render(pair, Err(AskError::NotAPair)),
        };
        let mut ready = Vec::new();
        // Entering the pool once spares each round a wait for the calling thread to wake.
        rayon::scope(|_| {
            for pairs in pairs.chunks(HELD_PER_THREAD * rayon::current_num_threads()) {
                let (visited, next) = rayon::join(
                    || ready.drain(..).try_for_each(&mut visit),
                    || pairs.par_iter().with_max_len(4).map(answer).collect(),
                );
                visited?;
                ready = next;
            }
            ready.into_iter().try_for_each(visit)
        })
    }
}
