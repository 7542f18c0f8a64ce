// The tables that the benchmarks use. They are written once, under ops/target.
import { once } from "node:events";
import { createWriteStream, existsSync, mkdirSync, renameSync } from "node:fs";
import { DuckDBInstance } from "@duckdb/node-api";
import { seeded } from "../lib/check.mjs";

const FOLDER = new URL("../target/", import.meta.url).pathname;

export async function connectDuckDb() {
  return (
    await DuckDBInstance.create(":memory:", { autoinstall_known_extensions: "false" })
  ).connect();
}

async function cached(name, write) {
  const file = FOLDER + name;
  if (!existsSync(file)) {
    mkdirSync(FOLDER, { recursive: true });
    await write(`${file}.partial`);
    renameSync(`${file}.partial`, file);
  }
  return file;
}

/** Three million US flights, from the Bureau of Transportation Statistics by way of vega-datasets. */
export function flightsCsv() {
  const parquet = new URL("../node_modules/vega-datasets/data/flights-3m.parquet", import.meta.url)
    .pathname;
  const quoted = (path) => `'${path.replaceAll("'", "''")}'`;
  return cached("flights-3m.csv", async (file) => {
    await (await connectDuckDb()).run(
      `copy (from ${quoted(parquet)}) to ${quoted(file)} (format csv, header)`,
    );
  });
}

/** Made-up orders in ten columns, the first of them unique text in no order. */
export function ordersCsv(rowCount) {
  return cached(`orders-${rowCount}.csv`, async (file) => {
    const pick = seeded();
    const days = Array.from({ length: 1000 }, (_, day) =>
      new Date(Date.UTC(2024, 0, day + 1)).toISOString().slice(0, 10),
    );
    const out = createWriteStream(file);
    let text = "reference,region,product,status,units,price,weight,ordered,paid,depot\n";
    for (let row = 1; row <= rowCount; row++) {
      const labels = [
        `R${pick(2 ** 30).toString(36)}-${row}`,
        `region ${pick(40)}`,
        `product ${pick(3000)}`,
        `s${pick(5)}`,
      ];
      const measures = [
        pick(500),
        pick(100_000) / 100,
        pick(1_000_000),
        days[pick(1000)],
        pick(2) === 1,
        pick(90),
      ];
      text += `${labels},${measures}\n`;
      if (row % 10_000 === 0 || row === rowCount) {
        if (!out.write(text)) await once(out, "drain");
        text = "";
      }
    }
    await once(out.end(), "close");
  });
}

/** A small table of names and scores, as CSV text. */
export const scoresCsv = (rowCount) =>
  `name,score\n${Array.from({ length: rowCount }, (_, row) => `row ${row},0\n`).join("")}`;
