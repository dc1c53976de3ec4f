import { useVirtualizer } from "@tanstack/react-virtual";
import { type KeyboardEvent, type ReactNode, useEffect, useId, useRef } from "react";

import { useMayChange } from "../../accounts/identity";
import { useWorkspace } from "../context";
import { beginDrag, dropTarget } from "../editing/drag";
import type { Movable, Spot } from "../editing/moves";
import { type Focus, hover, unhover, useIsHovered } from "../focus";

interface ListProps<Item> {
  label: string;
  items: Item[];
  /** The vehicle that they belong to, if any. */
  vehicle?: string;
  /** Where a drop before the item at this index lands. */
  spotAt: (gap: number) => Spot;
  dropGap: number | null;
  onKeyDown: (event: KeyboardEvent, item: Item) => void;
  children: (item: Item) => ReactNode;
}

/** A list of stops or orders to select, drag and drop on. Only the rows in view are rendered. */
export function MovableList<Item extends Movable>(props: ListProps<Item>) {
  const { label, items, vehicle, spotAt, dropGap, onKeyDown, children } = props;
  const { selected, select } = useWorkspace();
  const scroller = useRef<HTMLDivElement>(null);
  const id = useId();
  const mayChange = useMayChange();
  const rows = useVirtualizer({
    count: items.length,
    getScrollElement: () => scroller.current,
    getItemKey: (index) => items[index]!.key,
    estimateSize: () => 44,
    overscan: 4,
  });
  const active = items.findIndex((item) => item.key === selected.key);
  useEffect(() => void (active >= 0 && rows.scrollToIndex(active)), [rows, active]);
  const visible = rows.getVirtualItems();

  function navigate(event: KeyboardEvent) {
    const moves = { ArrowUp: active - 1, ArrowDown: active + 1, Home: 0, End: items.length - 1 };
    const next = event.altKey ? undefined : moves[event.key as keyof typeof moves];
    if (next === undefined) return mayChange && items[active] && onKeyDown(event, items[active]);
    event.preventDefault();
    if (items[next]) select({ vehicle, key: items[next].key });
  }

  function locate(_x: number, y: number): Spot {
    const offset = y - scroller.current!.getBoundingClientRect().top + scroller.current!.scrollTop;
    const row = rows.getVirtualItemForOffset(offset);
    return spotAt(row ? row.index + Number(offset > row.start + row.size / 2) : 0);
  }

  return (
    <div className="panel" ref={dropTarget(locate)}>
      <div
        ref={scroller}
        className="movables"
        role="listbox"
        tabIndex={0}
        aria-label={label}
        aria-activedescendant={
          visible.some((row) => row.index === active) ? id + active : undefined
        }
        data-drag-scroll
        onKeyDown={navigate}
      >
        <div style={{ height: rows.getTotalSize() }}>
          {visible.map(({ index, start, key }) => (
            <div
              key={key}
              ref={rows.measureElement}
              id={id + index}
              data-index={index}
              className={`movable-slot ${dropGap === index ? "drop-before" : ""} ${dropGap === items.length && index === dropGap - 1 ? "drop-after" : ""}`}
              style={{ top: start }}
              role="option"
              aria-selected={index === active}
              aria-posinset={index + 1}
              aria-setsize={items.length}
            >
              <Row item={items[index]!} focus={{ vehicle, key: items[index]!.key }}>
                {children(items[index]!)}
              </Row>
            </div>
          ))}
        </div>
      </div>
    </div>
  );
}

function Row({ item, focus, children }: { item: Movable; focus: Focus; children: ReactNode }) {
  const { select, editor } = useWorkspace();
  const mayChange = useMayChange();
  return (
    <div
      className={useIsHovered("key", item.key) ? "movable hovered" : "movable"}
      data-grabbable={mayChange}
      onPointerEnter={() => hover(focus)}
      onPointerLeave={unhover}
      onPointerDown={(event) => {
        select(focus);
        if (mayChange) beginDrag(event, item, editor.apply);
      }}
    >
      {children}
    </div>
  );
}
