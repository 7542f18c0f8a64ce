// What 50 formatting rules add to a window of three million flights. Two copies of the table, one
// with the rules, are asked in turn, so that whatever else the machine does slows both alike.
import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { millisOf, quantile, rounded } from "../lib/check.mjs";
import { Server } from "../lib/weft.mjs";
import { flightsCsv } from "./data.mjs";

const WARM_UP_ROUNDS = 400;
const ROUNDS = 400;
const STYLES = "primary secondary accent neutral info success warning error".split(" ");
const AIRPORTS = "SFO ORD ATL DFW LAX DEN PHX IAH LAS".split(" ");

/** For each column, one format and nine conditional styles. So every cell has a display. */
const COLUMNS = {
  date: ['format.date(format="%d %b %Y %H:%M")', (n) => `col.delay > ${200 - n * 5}`],
  delay: ['format.number(suffix=" min")', (n) => `value between ${n * 20} and ${n * 20 + 9}`],
  distance: ['format("USD")', (n) => `value > col.delay * ${n + 1} and col.delay > 60`],
  origin: ['format.text(transform="lowercase")', (n) => `value == "${AIRPORTS[n]}"`],
  destination: [
    'format.enum(source={"SFO": "San Francisco"}, default="Elsewhere")',
    (n) => `value in ["${AIRPORTS[n]}", "SEA"] or col.origin startswith "${AIRPORTS[n]}"`,
  ],
};
const source = Object.entries(COLUMNS)
  .map(([name, [format, condition]]) => {
    const styles = AIRPORTS.map((_, n) => `style("${STYLES[n % 8]}") if ${condition(n)}`);
    return [`column ${name}:`, format, ...styles].join("\n    ");
  })
  .join("\n");

const server = await Server.start();
const csv = readFileSync(await flightsCsv());
const grids = { plain: await server.import(csv), ruled: await server.import(csv) };
await (await server.connect()).do(grids.ruled, { op: "setFormatting", source });
const { rows } = await server.query(grids.ruled);
assert.ok(rows.every((row) => row.display.every((cell) => cell.text !== undefined)));

async function compare(view, limit) {
  const millis = { plain: [], ruled: [] };
  for (let round = 0; round < WARM_UP_ROUNDS + ROUNDS; round++) {
    const offset = (round * 104_729) % (grids.plain.rowCount - limit);
    for (const name of round % 2 ? ["plain", "ruled"] : ["ruled", "plain"]) {
      const taken = await millisOf(() => server.query(grids[name], { view, offset, limit }));
      if (round >= WARM_UP_ROUNDS) millis[name].push(taken);
    }
  }
  const [plain, ruled] = [millis.plain, millis.ruled].map((all) => quantile(all, 0.5));
  return {
    "no rules, ms": rounded(plain),
    "50 rules, ms": rounded(ruled),
    ratio: rounded(ruled / plain),
  };
}

console.table({
  "100 rows": await compare({}, 100),
  "100 rows of a sort": await compare({ sort: [{ column: grids.plain.col.delay }] }, 100),
  "1,000 rows": await compare({}, 1000),
});
await server.stop();
process.exit(0);
