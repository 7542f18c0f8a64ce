/** A command that the server has not accepted yet, and how it is rewritten while it waits. */
import type { CellValue, Command, Problem, Submit } from "../protocol";

/** Cells by column id. */
export type RowValues = Readonly<Record<string, CellValue>>;

/** The rows that a command adds. Until it is acknowledged, their ids are provisional. */
export interface NewRows {
  readonly ids: readonly number[];
  readonly values: readonly RowValues[];
}

/** Plain JSON, so that it can be stored. */
export interface PendingCommand extends Submit {
  readonly newRows?: NewRows;
  /** Made on top of the user's own unanswered commands, whose results it could only guess. */
  readonly stacked?: boolean;
}

export interface RejectedCommand extends PendingCommand {
  readonly problem: Problem;
}

/** More than one command can add. */
const IDS_PER_COMMAND = 2 ** 20;

export function isProvisional(rowId: number): boolean {
  return rowId < 0;
}

/** The ids are random, so those of a closed tab's commands do not meet those of this tab's. */
export function provisionalRows(values: readonly RowValues[]): NewRows {
  const first = -Math.ceil(Math.random() * 2 ** 32 + 1) * IDS_PER_COMMAND;
  return { ids: values.map((_, step) => first + step), values };
}

/** The rows that a command names. */
export function rowsNamedBy(command: Command): readonly number[] {
  switch (command.op) {
    case "setCells":
    case "paste":
      return command.cells.map(({ row }) => row);
    case "deleteRows":
    case "duplicateRows":
      return command.rows;
    case "moveRows":
      return command.before === undefined ? command.rows : [...command.rows, command.before];
    case "insertRows":
      return command.before === undefined ? [] : [command.before];
    default:
      return [];
  }
}

/** Replaces provisional row ids. A command that has none to replace keeps its identity. */
export function withRealIds<T extends PendingCommand>(
  pending: T,
  real: (rowId: number) => number,
): T {
  if (rowsNamedBy(pending.command).every((row) => real(row) === row)) return pending;
  return { ...pending, command: mapRows(pending.command, real) };
}

function mapRows(command: Command, map: (rowId: number) => number): Command {
  switch (command.op) {
    case "setCells":
    case "paste":
      return { ...command, cells: command.cells.map((cell) => ({ ...cell, row: map(cell.row) })) };
    case "deleteRows":
    case "duplicateRows":
      return { ...command, rows: command.rows.map(map) };
    case "moveRows":
      return {
        ...command,
        rows: command.rows.map(map),
        before: command.before && map(command.before),
      };
    case "insertRows":
      return { ...command, before: command.before && map(command.before) };
    default:
      return command;
  }
}

/** The undo among `later` commands of a document that would reverse the one before them. */
export function undoOf(later: readonly PendingCommand[]): PendingCommand | undefined {
  let changesBetween = 0;
  for (const pending of later) {
    if (pending.command.op !== "undo") {
      changesBetween += 1;
    } else if (changesBetween-- === 0) {
      return pending;
    }
  }
  return undefined;
}
