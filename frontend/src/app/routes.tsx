import { createBrowserRouter, Navigate, type RouteObject } from "react-router";

import { SignInGate } from "../accounts/SignInGate";
import { DayLayout } from "../days/DayLayout";
import { Loading } from "../ui";
import { Crashed, NotFound } from "./Fallbacks";
import { Shell } from "./Shell";

/** A page whose code loads on first use. Its module's default export is the component. */
function page(load: () => Promise<{ default: React.ComponentType }>): Pick<RouteObject, "lazy"> {
  return { lazy: async () => ({ Component: (await load()).default }) };
}

/** The tabs of one day, under `/days/:dayId`. They are listed in navigation.ts. */
const dayPages: RouteObject[] = [
  { index: true, ...page(() => import("../planning/PlanningPage")) },
  { path: "orders", ...page(() => import("../entry/pages/OrdersPage")) },
  { path: "vehicles", ...page(() => import("../entry/pages/VehiclesPage")) },
  { path: "places/:kind?", ...page(() => import("../entry/pages/PlacesPage")) },
  { path: "stock", ...page(() => import("../entry/pages/StockPage")) },
  { path: ":kind/import", ...page(() => import("../entry/import/ImportPage")) },
  { path: "travel", ...page(() => import("../streets/TravelPage")) },
  { path: "report", ...page(() => import("../dispatch/ReportPage")) },
];

/** Pages inside the shell. */
const shellPages: RouteObject[] = [
  { index: true, element: <Navigate to="/days" replace /> },
  { path: "days", ...page(() => import("../days/DaysPage")) },
  { path: "days/:dayId", element: <DayLayout />, children: dayPages },
  { path: "start", ...page(() => import("../entry/pages/StartPage")) },
  { path: "address-book/:kind?", ...page(() => import("../entry/pages/AddressBookPage")) },
  { path: "address-book/:kind/import", ...page(() => import("../entry/import/ImportPage")) },
  { path: "streets", ...page(() => import("../streets/NetworksPage")) },
  { path: "account", ...page(() => import("../accounts/AccountPage")) },
  { path: "*", element: <NotFound /> },
];

/** Pages with no shell around them. */
const barePages: RouteObject[] = [
  { path: "driver/:token", ...page(() => import("../driver/DriverPage")) },
];

export const router = createBrowserRouter([
  {
    errorElement: <Crashed />,
    hydrateFallbackElement: <Loading />,
    children: [
      {
        element: (
          <SignInGate>
            <Shell />
          </SignInGate>
        ),
        children: [{ errorElement: <Crashed />, children: shellPages }],
      },
      ...barePages,
    ],
  },
]);
