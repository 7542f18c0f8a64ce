// Three million flights: Weft over HTTP beside DuckDB in this process, on the same questions. No
// question is asked twice, so a kept answer cannot help, and Weft's rows must equal DuckDB's.
import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { quantile, rounded } from "../lib/check.mjs";
import { Server, setCell } from "../lib/weft.mjs";
import { connectDuckDb, flightsCsv } from "./data.mjs";

const ORIGINS = ["SFO", "ORD", "ATL", "DFW", "LAX", "DEN", "PHX"];
const SORTS = ["delay", "distance", "date", "origin"].flatMap((column) => [
  { column, desc: true },
  { column, desc: false },
]);
const QUESTIONS = [
  ...SORTS.slice(0, 7).map((sort) => ({ task: "first page of a sort", sort })),
  ...ORIGINS.map((origin, i) => ({ task: "filter and sort", origin, minDelay: i, sort: SORTS[2] })),
  ...ORIGINS.map((origin) => ({ task: "search", search: origin.toLowerCase() })),
  ...SORTS.slice(0, 3).map((sort, i) => ({
    task: "middle of a sort",
    sort,
    offset: 1_500_000 + i,
  })),
];
const EDITS = Array.from({ length: 21 }, (_, i) => ({ row: 1000 + i * 100_003, delay: 5000 + i }));
const csv = await flightsCsv();

async function duckdb() {
  const duck = await connectDuckDb();
  async function ask({ sort, origin, minDelay, search, offset = 0 }) {
    let where = "";
    if (origin) where = `where origin = '${origin}' and delay > ${minDelay}`;
    if (search) where = `where origin ilike '%${search}%' or destination ilike '%${search}%'`;
    const order = sort ? `${sort.column} ${sort.desc ? "desc" : "asc"}, rowid` : "rowid";
    const rows = await duck.runAndReadAll(
      `select rowid + 1, * from flights ${where} order by ${order} limit 100 offset ${offset}`,
    );
    const count = await duck.runAndReadAll(`select count(*) from flights ${where}`);
    return {
      total: Number(count.getRows()[0][0]),
      ids: rows.getRows().map((row) => Number(row[0])),
    };
  }
  return {
    import: () => duck.run("create table flights as from read_csv($1)", [csv]),
    ask,
    async edit({ row, delay }) {
      await duck.run(`update flights set delay = ${delay} where rowid = ${row - 1}`);
      await ask({ sort: SORTS[0] });
    },
  };
}

async function weft(server) {
  const bytes = readFileSync(csv);
  let grid;
  let client;
  let window;
  const sortOf = (sort) => sort && [{ ...sort, column: grid.col[sort.column] }];
  async function ask({ sort, origin, minDelay, search, offset }) {
    const filter = origin && `col.origin == "${origin}" and col.delay > ${minDelay}`;
    const { total, rows } = await server.query(grid, {
      view: { sort: sortOf(sort), filter, search },
      offset,
    });
    return { total, ids: rows.map((row) => row.id) };
  }
  // A server that has been running has compiled its code: warm up on another, smaller table.
  grid = await server.import(bytes.subarray(0, bytes.indexOf("\n", 20e6) + 1));
  for (const question of QUESTIONS) await ask({ ...question, offset: question.offset && 250_000 });
  return {
    async import() {
      grid = await server.import(bytes);
    },
    ask,
    async watch() {
      client = await server.connect();
      window = await client.subscribe(grid, { view: { sort: sortOf(SORTS[0]) } });
    },
    edit({ row, delay }) {
      const onTop = new Promise((seen) => {
        window.onChange = () => window.order[0] === row && seen();
      });
      return Promise.all([onTop, client.do(grid, setCell(row, grid.col.delay, delay))]);
    },
  };
}

async function measure(system) {
  const millis = {};
  async function timed(task, work) {
    const started = performance.now();
    const result = await work();
    millis[task] = [...(millis[task] ?? []), performance.now() - started];
    return result;
  }
  await timed("import", system.import);
  const answers = [];
  for (const question of QUESTIONS)
    answers.push(await timed(question.task, () => system.ask(question)));
  await system.watch?.();
  for (const edit of EDITS) await timed("edit seen in a sort", () => system.edit(edit));
  return { answers, millis };
}

const peer = await measure(await duckdb());
const server = await Server.start();
const ours = await measure(await weft(server));
assert.deepEqual(ours.answers, peer.answers);

function compare(task) {
  const [weftMillis, duckMillis] = [ours, peer].map(({ millis }) => quantile(millis[task], 0.5));
  return [
    task,
    {
      "Weft ms": rounded(weftMillis),
      "DuckDB ms": rounded(duckMillis),
      ratio: rounded(weftMillis / duckMillis),
    },
  ];
}
console.table(Object.fromEntries(Object.keys(ours.millis).map(compare)));
console.log(`peak memory ${server.peakMegabytes()} MB`);
process.exit(0);
