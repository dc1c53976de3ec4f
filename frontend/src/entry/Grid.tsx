import "./entry.css";

import { useVirtualizer } from "@tanstack/react-virtual";
import { memo, type ReactNode, useEffect, useRef } from "react";

const ROW_HEIGHT = 34;

export interface GridColumn<Row> {
  key: string;
  header: ReactNode;
  width: number;
  cell: (row: Row) => ReactNode;
  sorted?: "ascending" | "descending";
  /** Stays in view at this edge when the table scrolls sideways. */
  pinned?: "left" | "right";
}

interface GridProps<Row> {
  label: string;
  columns: GridColumn<Row>[];
  rows: readonly Row[];
  rowKey: (row: Row) => string | number;
  rowClass?: (row: Row) => string | undefined;
  /** The key of the row to mark and bring into view. */
  current?: string | number | null;
  onRowFocus?: (row: Row) => void;
}

/** A table that draws only the rows in view, so that it stays smooth with thousands. */
export function Grid<Row>(props: GridProps<Row>) {
  const { label, columns, rows, rowKey, current } = props;
  const frame = useRef<HTMLDivElement>(null);
  const list = useVirtualizer({
    count: rows.length,
    getScrollElement: () => frame.current,
    estimateSize: () => ROW_HEIGHT,
    overscan: 6,
    scrollPaddingEnd: 2 * ROW_HEIGHT,
  });
  const index = current == null ? -1 : rows.findIndex((row) => rowKey(row) === current);
  useEffect(() => {
    if (index >= 0) list.scrollToIndex(index);
  }, [list, index]);

  const gridTemplateColumns = tracks(columns);
  const minWidth = columns.reduce((sum, column) => sum + column.width, 0);
  return (
    <div
      ref={frame}
      className="entry-grid table-frame"
      role="table"
      aria-label={label}
      aria-rowcount={rows.length + 1}
      tabIndex={0}
    >
      <div
        role="row"
        aria-rowindex={1}
        className="entry-head"
        style={{ gridTemplateColumns, minWidth }}
      >
        {columns.map((column) => (
          <div
            key={column.key}
            role="columnheader"
            aria-sort={column.sorted}
            className={pin(column)}
          >
            {column.header}
          </div>
        ))}
      </div>
      <div role="rowgroup" style={{ position: "relative", height: list.getTotalSize(), minWidth }}>
        {list.getVirtualItems().map((item) => (
          <Line key={rowKey(rows[item.index]!)} grid={props} index={item.index} />
        ))}
      </div>
    </div>
  );
}

function tracks<Row>(columns: GridColumn<Row>[]): string {
  return columns
    .map(({ width, pinned }) => (pinned ? `${width}px` : `minmax(${width}px, ${width}fr)`))
    .join(" ");
}

function pin<Row>({ pinned }: GridColumn<Row>): string | undefined {
  return pinned && `entry-pinned-${pinned}`;
}

function GridLine<Row>({ grid, index }: { grid: GridProps<Row>; index: number }) {
  const { columns, rows, rowKey, rowClass, current, onRowFocus } = grid;
  const row = rows[index]!;
  return (
    <div
      role="row"
      tabIndex={-1}
      aria-rowindex={index + 2}
      aria-current={rowKey(row) === current || undefined}
      className={`entry-row ${rowClass?.(row) ?? ""}`}
      style={{ gridTemplateColumns: tracks(columns), height: ROW_HEIGHT, top: index * ROW_HEIGHT }}
      onFocus={() => onRowFocus?.(row)}
    >
      {columns.map((column) => (
        <div key={column.key} role="cell" className={pin(column)}>
          {column.cell(row)}
        </div>
      ))}
    </div>
  );
}

/** Scrolling leaves the grid's props as they are, so only the lines that come into view are drawn. */
const Line = memo(GridLine) as typeof GridLine;
