/** Every query about days has a key that starts with "days", then the id of its day if it has one. */
import { keepPreviousData, useQuery } from "@tanstack/react-query";
import { useParams } from "react-router";

import { api, unwrap } from "../api/client";
import { queryClient } from "../api/queryClient";
import { formatDate } from "../format";

export const PAGE_SIZE = 25;

/** The day that the address names. */
export function useDayId(): number {
  return Number(useParams().dayId);
}

/** Call after changing a day, or the address book that days draw on. */
export function refreshDays(): Promise<void> {
  return queryClient.invalidateQueries({ queryKey: ["days"] });
}

export function useDays(offset: number) {
  return useQuery({
    queryKey: ["days", "list", offset],
    queryFn: () =>
      unwrap(api.GET("/api/v1/days", { params: { query: { offset, limit: PAGE_SIZE } } })),
    placeholderData: keepPreviousData,
    refetchInterval: 10_000,
  });
}

export function useDaySummary(day_id: number) {
  return useQuery({
    queryKey: ["days", day_id, "summary"],
    queryFn: () =>
      unwrap(api.GET("/api/v1/days/{day_id}/summary", { params: { path: { day_id } } })),
  });
}

export function dayName(day: { id: number; name?: string | null; date?: string | null }): string {
  return day.name || (day.date ? formatDate(day.date) : `Day ${day.id}`);
}
