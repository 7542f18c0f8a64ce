import { useEffect, useState } from "react";
import { type GridAnswer, type GridRead, type Problem, problemOf } from "../../client";
import { usePage } from "./page-context";

const PAUSE_MILLIS = 120;

interface Reading<Answer> {
  /** The last answer, which is to an earlier question while `waiting`. */
  readonly answer?: Answer;
  readonly problem?: Problem;
  readonly waiting: boolean;
}

/** Asks the grid whenever the question changes, or `round` does. */
export function useRead<Question extends GridRead>(question: Question | undefined, round = 0) {
  type Answer = Extract<GridAnswer, Pick<Question, "type">>;
  const { grid } = usePage();
  const key = question && JSON.stringify({ question, round });
  const [last, setLast] = useState<{ key?: string; answer?: Answer; problem?: Problem }>({});

  useEffect(() => {
    if (!key) return undefined;
    let wanted = true;
    const timer = setTimeout(() => {
      grid.read<Question>(JSON.parse(key).question).then(
        (answer) => wanted && setLast({ key, answer }),
        (error) => wanted && setLast({ key, problem: problemOf(error) }),
      );
    }, PAUSE_MILLIS);
    return () => {
      wanted = false;
      clearTimeout(timer);
    };
  }, [grid, key]);

  const reading: Reading<Answer> = key
    ? { ...last, waiting: last.key !== key }
    : { waiting: false };
  return reading;
}
