// Shows the tab that the address names.

import { follow } from "./address.js";
import { ask } from "./api.js";
import { byId, counted } from "./dom.js";
import * as explore from "./explore.js";
import * as schema from "./schema.js";
import * as sparql from "./sparql.js";

const tabs = new Map(Object.entries({ explore, sparql, schema }));

follow((address) => {
  const shown = tabs.has(address.get("tab")) ? address.get("tab") : "explore";
  for (const name of tabs.keys()) {
    byId(name).hidden = name !== shown;
    document.querySelector(`[data-tab=${name}]`).ariaCurrent = name === shown ? "page" : null;
  }
  // Coming back to a tab finds it as it was left.
  document.querySelector(`[data-tab=${shown}]`).href = location.href;
  document.title = "hg2";
  tabs.get(shown).show(address);
});

ask("info").then(
  (info) => {
    byId("size").textContent = counted(info.statements, "statement");
    byId("inference").hidden = !info.inference;
  },
  (error) => (byId("size").textContent = error.message),
);
