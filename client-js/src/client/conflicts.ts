/** What can be made of a refused command. */
import type { CellAddress, CellConflict, CellEdit, CellValue, Command, Problem } from "../protocol";
import type { PendingCommand, RejectedCommand } from "./pending";

/** A cell that somebody changed first. `value` is theirs. */
export interface Clash extends CellConflict {
  readonly mine: CellValue;
}

const keyOf = ({ row, column }: CellAddress) => `${row} ${column}`;

function cellsOf(command: Command): readonly CellEdit[] {
  return command.op === "setCells" || command.op === "paste" ? command.cells : [];
}

function conflictsByCell({ conflicts = [] }: Problem): ReadonlyMap<string, CellConflict> {
  return new Map(conflicts.map((conflict) => [keyOf(conflict), conflict]));
}

export function clashesOf({ command, problem }: RejectedCommand): Clash[] {
  const conflicts = conflictsByCell(problem);
  return cellsOf(command).flatMap((cell) => {
    const conflict = conflicts.get(keyOf(cell));
    return conflict ? [{ ...conflict, mine: cell.value }] : [];
  });
}

/** Overwrites the values that the user was shown, but still none that came after them. */
export function withMine(command: Command, problem: Problem): Command {
  if (command.op !== "setCells" && command.op !== "paste") return command;
  const conflicts = conflictsByCell(problem);
  const cells = command.cells.map((cell) => {
    const conflict = conflicts.get(keyOf(cell));
    return conflict ? { ...cell, expect: conflict.value } : cell;
  });
  return { ...command, cells };
}

/** The rest of the command, if anything is left without the cells in conflict. */
export function withTheirs(command: Command, problem: Problem): Command | undefined {
  if (command.op !== "setCells" && command.op !== "paste") return undefined;
  const conflicts = conflictsByCell(problem);
  const cells = command.cells.filter((cell) => !conflicts.has(keyOf(cell)));
  const addsRows = command.op === "paste" && Boolean(command.rows?.length);
  return cells.length > 0 || addsRows ? { ...command, cells } : undefined;
}

/** Whether both are conflicts of one cell, so that only the later needs an answer. */
export function supersedes(later: RejectedCommand, earlier: RejectedCommand): boolean {
  const [a, b] = [later, earlier].map(({ doc, command, problem }) => {
    const [cell, ...others] = command.op === "setCells" ? command.cells : [];
    return cell && others.length === 0 && problem.conflicts ? `${doc} ${keyOf(cell)}` : undefined;
  });
  return a !== undefined && a === b;
}

/** A command that does what the user meant, where the refusal is nothing to ask them about. */
export function mend(pending: PendingCommand, problem: Problem, user: string): Command | undefined {
  const { command, stacked } = pending;
  if (stacked && problem.conflicts?.every(({ by }) => by?.id === user)) {
    return withMine(command, problem);
  }
  if (command.op === "insertRows" && command.before !== undefined && problem.code === "not_found") {
    // The neighbour is gone. What was typed into the new rows matters more than their place.
    return { ...command, before: undefined };
  }
  return undefined;
}
