import L from "leaflet";

import type { Focus } from "../focus";
import type { Features } from "./features";

const PIN_REACH = 10;
const LINE_REACH = 5;

/**
 * Finds what lies under the pointer: the nearest pin, or else the nearest line. Points are
 * projected once, at zoom 0. Among pins at one place, that of `preferred` wins.
 */
export function hitTester(map: L.Map, features: Features) {
  const flat = (at: L.LatLngExpression) => map.project(at, 0);
  const pins = features.pins.map((pin) => ({ pin, point: flat(pin.at) }));
  const lines = features.lines.map((line) => ({ line, points: line.points.map(flat) }));

  return (at: L.LatLng, preferred?: string): Focus => {
    const [pointer, scale] = [flat(at), map.getZoomScale(map.getZoom(), 0)];
    let [found, best]: [Focus | undefined, number] = [undefined, PIN_REACH];
    for (const { pin, point } of pins) {
      const favour = preferred && pin.focus.vehicle === preferred ? 2 : 0;
      const distance = point.distanceTo(pointer) * scale - favour;
      if (distance <= best) [found, best] = [pin.focus, distance];
    }
    if (found) return found;
    best = LINE_REACH;
    for (const { line, points } of lines) {
      for (let i = 1; i < points.length; i++) {
        const gap = L.LineUtil.pointToSegmentDistance(pointer, points[i - 1]!, points[i]!) * scale;
        if (gap < best) [found, best] = [{ vehicle: line.vehicle }, gap];
      }
    }
    return found ?? {};
  };
}
