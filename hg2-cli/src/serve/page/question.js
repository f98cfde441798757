// From the page's address to the request that answers it.

import { label } from "./terms.js";

/** The options that have a control and that each command takes, with the command's defaults. */
export const DEFAULTS = {
  path: { layers: "auto", inferred: "false", directed: "false", weight: "hops", k: "1" },
  connect: { layers: "auto", inferred: "false", weight: "hops" },
  search: { layers: "auto", inferred: "false", weight: "rarity", k: "3" },
};

/** The command and its parameters, or nothing if the address asks no question yet. */
export function questionOf(address) {
  const [names, words] = [address.getAll("name"), address.getAll("word")];
  const question = (command, subject) => {
    const options = [...Object.keys(DEFAULTS[command]), "avoid"].map((n) => [n, address.getAll(n)]);
    return { command, parameters: { ...subject, ...Object.fromEntries(options) } };
  };
  if (words.length) return question("search", { word: [...names.map(label), ...words] });
  if (names.length > 2) return question("connect", { name: names });
  return names.length === 2 ? question("path", { from: names[0], to: names[1] }) : undefined;
}
