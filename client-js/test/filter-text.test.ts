import { expect, test } from "vitest";
import {
  ALL_VALUES,
  OPERATORS,
  readColumnFilter,
  writeColumnFilter,
} from "../src/workspace/grid-page/filter/column-filter";
import { clausesOf, joinClauses, namesIn } from "../src/workspace/grid-page/filter/filter-text";
import { inOrder, mended, mendFilter, withNames } from "../src/workspace/grid-page/view/layouts";

const column = (id, name, type = "text") => ({ id, name, type });

test("a filter splits only at an and that joins whole conditions", () => {
  const clauses = ["col.a between -1 and 2", 'col.and == "x and (y"', "(col.b > 1 and col.or < 2)"];
  expect(clausesOf(`${clauses.join(" and ")} # and more`)).toEqual(clauses);
  expect(clausesOf("col.a > 1 and col.b > 1 or col.c > 1")).toEqual([
    "(col.a > 1 and col.b > 1 or col.c > 1)",
  ]);
  expect(namesIn(`col."a ""b""" > cell.größe-0 + 1.5 and col.x == 'col.y'`)).toEqual([
    'a "b"',
    "größe",
    "x",
  ]);
});

test("whatever the builder writes, it reads back, beside other clauses", () => {
  const samples = { integer: [-3, 1e21], number: [0.5, -1e-7], boolean: [true, false] };
  for (const [type, operators] of Object.entries(OPERATORS)) {
    for (const name of ["price", "or", "True", 'unit "price"', "2026", "a.b"]) {
      const info = column("c1", name, type);
      const values = samples[type] ?? ['a "b" and \\n', 'two\nlines\\ "#'];
      const conditions = operators.map((operator) => ({
        operator,
        operands: values.slice(0, operator.operands),
      }));
      const filters = [
        { conditions, joint: "and", picks: { exclude: true, values: [...values, null] } },
        { conditions, joint: conditions.length > 1 ? "or" : "and", picks: ALL_VALUES },
        { conditions: [], joint: "and", picks: { exclude: false, values: [...values, null] } },
        { conditions: [], joint: "and", picks: { exclude: false, values: [] } },
      ];
      for (const found of filters) {
        const others = [
          "col.other > 1",
          `col.other != col.${JSON.stringify(name).replaceAll('\\"', '""')}`,
        ];
        const text = joinClauses([...others, ...writeColumnFilter(info, found)]);
        expect(readColumnFilter(info, text), text).toEqual({ found, others });
      }
    }
  }
});

test("a filter follows swapped names and drops a deleted column, even if its name is reused", () => {
  const before = [column("c1", "a"), column("c2", "b"), column("c3", "c")];
  const named = withNames({ filter: 'col.a == "b" and col.c > 1 and col.b > 2' }, before);
  const now = [column("c1", "b"), column("c2", "a b"), column("c4", "c")];
  expect(mendFilter(named, now)).toEqual({ filter: 'col.b == "b" and col."a b" > 2', lost: ["c"] });
});

test("a layout forgets deleted columns, places new ones and never hides all", () => {
  const columns = ["c1", "c5", "c2"].map((id) => column(id, id));
  expect(inOrder(columns, ["c2", "c9", "c1"]).map(({ id }) => id)).toEqual(["c2", "c1", "c5"]);
  const layout = {
    sort: [{ column: "c9" }],
    widths: { c9: 80 },
    hidden: ["c1", "c2", "c5"],
    frozen: 3,
  };
  expect(mended({ layout, names: {} }, columns)).toEqual({ hidden: ["c5", "c2"], frozen: 1 });
});
