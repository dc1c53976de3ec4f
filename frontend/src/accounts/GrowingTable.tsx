import { useInfiniteQuery } from "@tanstack/react-query";

import { queryClient } from "../api/queryClient";
import { Button, type Column, ErrorState, Loading, Table } from "../ui";

interface GrowingTableProps<Row> {
  label: string;
  columns: Column<Row>[];
  load: (offset: number) => Promise<{ items: Row[]; total: number; offset: number }>;
  /** What to say when there are no rows. */
  empty: string;
}

/** A paged list that adds each further page below. */
export function GrowingTable<Row extends { id: number }>(props: GrowingTableProps<Row>) {
  const { label, columns, load, empty } = props;
  const list = useInfiniteQuery({
    queryKey: ["accounts", label],
    queryFn: ({ pageParam }) => load(pageParam),
    initialPageParam: 0,
    getNextPageParam: ({ items, total, offset }) =>
      offset + items.length < total ? offset + items.length : undefined,
  });
  if (list.isError) return <ErrorState error={list.error} onRetry={() => void list.refetch()} />;
  if (!list.data) return <Loading />;
  // Rows that were added meanwhile push others into the next page, where they come again.
  const rows = new Map(list.data.pages.flatMap(({ items }) => items.map((row) => [row.id, row])));
  if (rows.size === 0) return <p className="muted">{empty}</p>;
  return (
    <>
      <Table label={label} columns={columns} rows={[...rows.values()]} rowKey={(row) => row.id} />
      {list.hasNextPage && (
        <Button busy={list.isFetchingNextPage} onClick={() => void list.fetchNextPage()}>
          Show more
        </Button>
      )}
    </>
  );
}

export function refreshTables(): Promise<void> {
  return queryClient.invalidateQueries({ queryKey: ["accounts"] });
}
