import { Rights } from "../../client";

export type Choices = readonly (readonly [level: number, label: string])[];

export const ROLES: Choices = [
  [Rights.NONE, "Guest"],
  [Rights.READ, "Viewer"],
  [Rights.EDIT, "Editor"],
  [Rights.BUILD, "Builder"],
  [Rights.ADMIN, "Administrator"],
];

export const ROLES_HINT =
  "Viewers read, editors change cells and rows, builders make grids and share them. Guests see only what is shared with them.";

export function roleOf(rights: number): string {
  return ROLES.filter(([level]) => rights >= level).at(-1)?.[1] ?? "Guest";
}
