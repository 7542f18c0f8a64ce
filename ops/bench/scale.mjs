// The same work on one million and on ten million rows of ten columns, each in a fresh server.
import { createReadStream } from "node:fs";
import { millisOf, quantile, rounded } from "../lib/check.mjs";
import { Server } from "../lib/weft.mjs";
import { ordersCsv } from "./data.mjs";

const WARM_UP_ROWS = 300_000;
const ROUNDS = 3;

const upload = (server, file) => server.import(createReadStream(file, { highWaterMark: 1 << 20 }));

/** Each round asks a little differently, so that no kept view can answer. */
function questions({ col, rowCount }, round) {
  const columns = Object.values(col).slice(round);
  return {
    "sort by a number": { view: { sort: [{ column: col.price }], columns } },
    "sort by the unique text": { view: { sort: [{ column: col.reference }], columns } },
    "middle of that sort": {
      view: { sort: [{ column: col.reference, desc: true }], columns },
      offset: rowCount / 2,
    },
    "filter and sort": {
      view: { filter: `col.units > ${250 + round}`, sort: [{ column: col.ordered }] },
    },
    "search all columns": { view: { search: `abc${round}` } },
  };
}

async function timeQuestions(server, grid) {
  const millis = {};
  for (let round = 0; round < ROUNDS; round++) {
    for (const [task, question] of Object.entries(questions(grid, round))) {
      millis[task] = [...(millis[task] ?? []), await millisOf(() => server.query(grid, question))];
    }
  }
  return Object.fromEntries(
    Object.entries(millis).map(([task, all]) => [`${task}, ms`, quantile(all, 0.5)]),
  );
}

async function timeRowEdits(server, grid) {
  const client = await server.connect();
  const middle = grid.rowCount / 2;
  await client.subscribe(grid, { offset: middle });
  const inserts = [];
  const deletes = [];
  for (let i = 0; i < 300; i++) {
    const insert = {
      op: "insertRows",
      before: middle + i * 101,
      rows: [{ [grid.col.reference]: `new ${i}` }],
    };
    inserts.push(await millisOf(() => client.do(grid, insert)));
    deletes.push(
      await millisOf(() => client.do(grid, { op: "deleteRows", rows: [middle - 1 - i * 101] })),
    );
  }
  return {
    "insert in the middle, p50 ms": quantile(inserts, 0.5),
    "insert in the middle, p99 ms": quantile(inserts, 0.99),
    "delete in the middle, p50 ms": quantile(deletes, 0.5),
    "delete in the middle, p99 ms": quantile(deletes, 0.99),
  };
}

async function measure(rowCount) {
  const [warmUpFile, file] = [await ordersCsv(WARM_UP_ROWS), await ordersCsv(rowCount)];
  const server = await Server.start();
  const warm = await upload(server, warmUpFile);
  await timeQuestions(server, warm);
  await timeRowEdits(server, warm);
  const tablesBefore = await server.metric("weft_arrow_memory_bytes");
  const started = performance.now();
  const grid = await upload(server, file);
  const figures = {
    "import, ms": performance.now() - started,
    "the table, MB": ((await server.metric("weft_arrow_memory_bytes")) - tablesBefore) / 2 ** 20,
    ...(await timeQuestions(server, grid)),
    ...(await timeRowEdits(server, grid)),
    "peak memory, MB": server.peakMegabytes(),
  };
  await server.stop();
  await server.launch();
  figures["open after a restart, ms"] = await millisOf(() => server.query(grid));
  await server.stop();
  return figures;
}

const small = await measure(1_000_000);
const large = await measure(10_000_000);
const row = (name) => [
  name,
  {
    "1M": rounded(small[name]),
    "10M": rounded(large[name]),
    ratio: rounded(large[name] / small[name]),
  },
];
console.table(Object.fromEntries(Object.keys(small).map(row)));
process.exit(0);
