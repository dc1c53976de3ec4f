/** Reading and writing the address book and a day's records. */
import { useMutation, useQuery } from "@tanstack/react-query";
import { useMemo } from "react";

import { api, type Schemas, unwrap } from "../api/client";
import { queryClient } from "../api/queryClient";
import { refreshDays } from "../days/queries";
import { BOOK_KINDS, type BookKind, type Entry, keyOf, type Known, type Section } from "./entries";

const PAGE = 500;
const CHECK_DELAY_MS = 200;
const NOTHING: Known = {
  depots: [],
  clients: [],
  lockers: [],
  vehicles: [],
  orders: [],
  stock: [],
};

/** Where the records of one table are kept. */
export interface Shelf {
  add: (entry: Entry) => Promise<unknown>;
  put: (entry: Entry) => Promise<unknown>;
  remove: (entry: Entry, leaveCopies?: boolean) => Promise<unknown>;
}

async function written<T>(request: Parameters<typeof unwrap<T>>[0]): Promise<T> {
  const result = await unwrap(request);
  // The checks of a large day take seconds, and the edit need not wait for them.
  void refreshDays();
  await queryClient.refetchQueries(
    { type: "active", predicate: ({ meta }) => Boolean(meta?.records) },
    { cancelRefetch: false },
  );
  return result;
}

export function bookShelf(kind: BookKind): Shelf {
  const one = `/api/v1/${kind}/{key}` as const;
  const path = (entry: Entry) => ({ key: keyOf(entry) });
  return {
    add: (body) => written(api.POST(`/api/v1/${kind}`, { body })),
    put: (body) => written(api.PUT(one, { params: { path: path(body) }, body })),
    remove: (entry, leave_copies) =>
      written(api.DELETE(one, { params: { path: path(entry), query: { leave_copies } } })),
  };
}

export function dayShelf(day_id: number, section: Section): Shelf {
  const all = `/api/v1/days/{day_id}/${section}` as const;
  const params = (entry: Entry) => ({ path: { day_id, key: keyOf(entry) } });
  return {
    add: (body) => written(api.POST(all, { params: { path: { day_id } }, body })),
    put: (body) => written(api.PUT(`${all}/{key}`, { params: params(body), body })),
    remove: (entry) => written(api.DELETE(`${all}/{key}`, { params: params(entry) })),
  };
}

export function placeInBook(kind: BookKind, body: Entry[]) {
  return written(api.PUT(`/api/v1/${kind}`, { body }));
}

export function useFixes(day_id: number) {
  return useMutation({
    mutationFn: (body: Schemas["Fix"][]) =>
      written(api.POST("/api/v1/days/{day_id}/fixes", { params: { path: { day_id } }, body })),
  });
}

export function deleteOrders(day_id: number) {
  return written(api.DELETE("/api/v1/days/{day_id}/orders", { params: { path: { day_id } } }));
}

async function wholeList(kind: BookKind): Promise<Entry[]> {
  const page = (offset: number) =>
    unwrap(api.GET(`/api/v1/${kind}`, { params: { query: { offset, limit: PAGE } } }));
  const first = await page(0);
  const offsets = Array.from(
    { length: Math.ceil(first.total / PAGE) - 1 },
    (_, n) => (n + 1) * PAGE,
  );
  return [first, ...(await Promise.all(offsets.map(page)))].flatMap(({ items }) => items);
}

export function useBook() {
  return useQuery({
    queryKey: ["days", "address book"],
    meta: { records: true },
    queryFn: async (): Promise<Known> => {
      const lists = BOOK_KINDS.map(async (kind) => [kind, await wholeList(kind)]);
      return { ...NOTHING, ...Object.fromEntries(await Promise.all(lists)) };
    },
  });
}

export function useDayRecords(day_id: number) {
  return useQuery({
    queryKey: ["days", day_id, "records"],
    meta: { records: true },
    queryFn: async (): Promise<Known> => {
      const params = { path: { day_id }, query: { matrix: false } };
      const file = await unwrap(api.GET("/api/v1/days/{day_id}", { params }));
      return { ...NOTHING, ...file };
    },
  });
}

/** What a day's records can name: its own places, and the rest of the address book. */
export function useKnown(day: Known): Known {
  const book = useBook().data;
  return useMemo(() => {
    const merged = (kind: BookKind) => {
      const own = new Set(day[kind].map(keyOf));
      return [...day[kind], ...(book?.[kind] ?? []).filter((entry) => !own.has(keyOf(entry)))];
    };
    return {
      ...day,
      depots: merged("depots"),
      clients: merged("clients"),
      lockers: merged("lockers"),
    };
  }, [day, book]);
}

export function useHasVehicles(): boolean | undefined {
  const params = { query: { limit: 1 } };
  const queryFn = async () => (await unwrap(api.GET("/api/v1/vehicles", { params }))).total > 0;
  return useQuery({ queryKey: ["days", "has vehicles"], queryFn }).data;
}

export function useDayChecks(day_id: number) {
  return useQuery({
    queryKey: ["days", day_id, "checks"],
    queryFn: async ({ signal }) => {
      // They are costly on a large day, so of a burst of edits only the last is checked.
      await new Promise((resolve) => setTimeout(resolve, CHECK_DELAY_MS));
      return unwrap(
        api.GET("/api/v1/days/{day_id}/checks", { params: { path: { day_id } }, signal }),
      );
    },
  });
}
