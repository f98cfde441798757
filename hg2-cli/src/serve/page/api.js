// Requests to the server.

import { link } from "./address.js";
import { asSentence, message } from "./dom.js";
import { learn } from "./terms.js";

/** What the server said instead of an answer. */
class Problem extends Error {
  constructor(body) {
    super(body.message);
    this.body = body;
  }
}

/** The response, if it is a good one. Aborting `signal` also stops the search on the server. */
export async function request(address, options) {
  const response = await fetch(address, options).catch((error) => {
    if (error.name === "AbortError") throw error;
    throw new Problem({ message: "The server does not answer. Is hg2 serve still running?" });
  });
  if (response.ok) return response;
  const unexplained = () => ({ message: `The server answered with status ${response.status}.` });
  throw new Problem(await response.json().catch(unexplained));
}

export const route = (command, parameters) =>
  `api/${command}${link(parameters).replace(/^\.\/$/, "")}`;

export async function ask(command, parameters = {}, signal = undefined) {
  const answer = await (await request(route(command, parameters), { signal })).json();
  learn(answer.labels);
  return answer;
}

/** The message for a failed request, with `more` below it. */
export function explain(error, ...more) {
  return message(error.body?.status === "limit" ? "limit" : "error", asSentence(error.message), more);
}

/**
 * A place for one piece of work at a time: starting another aborts the one before, whose outcome
 * is then dropped. `work` is given the signal, and `failed` any other error.
 */
export function latest() {
  let running;
  return async (work = () => {}, failed = undefined) => {
    running?.abort();
    const { signal } = (running = new AbortController());
    try {
      await work(signal);
    } catch (error) {
      if (!signal.aborted) failed(error);
    }
  };
}
