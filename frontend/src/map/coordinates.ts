import type { LatLngTuple } from "leaflet";

/** Anything that may have a position: on the globe, or on a plane measured in kilometres. */
export interface Located {
  lat?: number | null;
  lon?: number | null;
  x?: number | null;
  y?: number | null;
}

export type Surface = "globe" | "plane";

/** Where Leaflet draws a place, or null when the place has no position on that surface. */
export function position(place: Located, surface: Surface): LatLngTuple | null {
  const [north, east] = surface === "globe" ? [place.lat, place.lon] : [place.y, place.x];
  return north == null || east == null ? null : [north, east];
}

/** The surface that these places lie on; null when none of them has coordinates. */
export function surfaceOf(places: readonly Located[]): Surface | null {
  if (places.length === 0 || places.some((place) => position(place, "globe"))) return "globe";
  return places.some((place) => position(place, "plane")) ? "plane" : null;
}
