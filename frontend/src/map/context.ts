import type { Map as LeafletMap } from "leaflet";
import { createContext, use } from "react";

import type { Surface } from "./coordinates";

export interface MapView {
  map: LeafletMap;
  surface: Surface;
  /** False when tiles are turned off, out of reach or meaningless, so a backdrop should show. */
  hasTiles: boolean;
}

export const MapContext = createContext<MapView | null>(null);

/** The enclosing `BaseMap`. */
export function useMap(): MapView {
  const view = use(MapContext);
  if (!view) throw new Error("useMap needs a BaseMap around it");
  return view;
}
