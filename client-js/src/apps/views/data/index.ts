import { Slot } from "../../Node";
import { List } from "./List";
import { Pagination } from "./Pagination";
import { TileGrid } from "./TileGrid";
import { Table } from "./table/Table";
import "./data.css";

/** A table draws its columns' cells, so a Column itself draws nothing. */
export const dataViews = {
  List,
  TileGrid,
  Pagination,
  Table,
  Column: () => null,
  ColumnGroup: Slot,
};
