import { BookUser, CalendarDays, type LucideIcon, Route } from "lucide-react";

/** The side bar. */
export const SECTIONS: { to: string; label: string; icon: LucideIcon }[] = [
  { to: "/days", label: "Days", icon: CalendarDays },
  { to: "/address-book", label: "Address book", icon: BookUser },
  { to: "/streets", label: "Streets", icon: Route },
];

/** The tabs of one day, relative to `/days/:dayId`. */
export const DAY_TABS: { to: string; label: string }[] = [
  { to: ".", label: "Planning" },
  { to: "orders", label: "Orders" },
  { to: "vehicles", label: "Vehicles" },
  { to: "places", label: "Places" },
  { to: "stock", label: "Stock" },
  { to: "travel", label: "Travel" },
  { to: "report", label: "Report" },
];
