import L from "leaflet";
import { type ReactNode, useCallback, useEffect, useEffectEvent } from "react";

import { BaseMap } from "../map/BaseMap";
import { useMap } from "../map/context";
import { type Located, position, type Surface } from "../map/coordinates";
import { type Scene, useCanvasLayer } from "../map/useCanvasLayer";
import { type Entry, hasPosition, nameOf } from "./entries";

const REACH_PIXELS = 12;
const NONE: Entry[] = [];

interface PlacesMapProps {
  label: string;
  places: Entry[];
  /** Drawn as squares, for bearings. They cannot be chosen. */
  depots?: Entry[];
  /** Gets a pin, which can be dragged if there is an `onMove`. */
  chosen?: Entry | null;
  fitKey?: unknown;
  onChoose?: (place: Entry) => void;
  onMove?: (at: Located) => void;
  /** A click on no place. */
  onPoint?: (at: Located) => void;
  children?: ReactNode;
}

/** Places as dots on one canvas, so that thousands stay smooth. */
export function PlacesMap(props: PlacesMapProps) {
  const { label, places, depots = NONE, chosen, fitKey, children } = props;
  const located = [...places, ...depots, ...(chosen ? [chosen] : [])].filter(hasPosition);
  return (
    <div className="entry-map">
      <BaseMap label={label} places={located} fitKey={fitKey}>
        <Dots places={places} depots={depots} />
        <Clicks {...props} />
        {chosen && <Pin place={chosen} onMove={props.onMove} />}
        {children && <div className="entry-map-note map-overlay row">{children}</div>}
      </BaseMap>
    </div>
  );
}

function locatedAt({ lat, lng }: L.LatLng, surface: Surface): Located {
  const round = (value: number) => Number(value.toFixed(6));
  if (surface === "plane") return { x: round(lng), y: round(lat) };
  return { lat: round(lat), lon: round(L.Util.wrapNum(lng, [-180, 180])) };
}

function Dots({ places, depots }: { places: Entry[]; depots: Entry[] }) {
  const { surface } = useMap();
  const draw = useCallback(
    ({ context, project, bounds }: Scene) => {
      const inView = (entries: Entry[]) =>
        entries.flatMap((entry) => {
          const at = position(entry, surface);
          return at && bounds.contains(at) ? [project(at)] : [];
        });
      const dots = inView(places);
      const radius = dots.length > 500 ? 2.5 : 5;
      Object.assign(context, { fillStyle: "#2456d6", strokeStyle: "#fff", lineWidth: radius / 3 });
      for (const { x, y } of dots) {
        context.beginPath();
        context.arc(x, y, radius, 0, 2 * Math.PI);
        context.fill();
        context.stroke();
      }
      Object.assign(context, { fillStyle: "#131c31", lineWidth: 2 });
      for (const { x, y } of inView(depots)) {
        context.fillRect(x - 7, y - 7, 14, 14);
        context.strokeRect(x - 7, y - 7, 14, 14);
      }
    },
    [places, depots, surface],
  );
  useCanvasLayer(draw);
  return null;
}

function Clicks({ places, onChoose, onPoint }: PlacesMapProps) {
  const { map, surface } = useMap();
  const click = useEffectEvent((event: L.LeafletMouseEvent) => {
    let [nearest, reach]: [Entry | null, number] = [null, REACH_PIXELS];
    for (const place of onChoose ? places : []) {
      const at = position(place, surface);
      const away = at ? map.latLngToContainerPoint(at).distanceTo(event.containerPoint) : Infinity;
      if (away < reach) [nearest, reach] = [place, away];
    }
    if (nearest) onChoose?.(nearest);
    else onPoint?.(locatedAt(event.latlng, surface));
  });
  useEffect(() => {
    const handler = (event: L.LeafletMouseEvent) => click(event);
    map.on("click", handler);
    return () => void map.off("click", handler);
  }, [map]);
  return null;
}

function Pin({ place, onMove }: { place: Entry; onMove?: (at: Located) => void }) {
  const { map, surface } = useMap();
  const [north, east] = position(place, surface) ?? [];
  const [title, draggable] = [nameOf(place) || "The place", Boolean(onMove)];
  const moved = useEffectEvent((at: L.LatLng) => onMove?.(locatedAt(at, surface)));
  useEffect(() => {
    if (north === undefined || east === undefined) return;
    const icon = L.divIcon({ className: "entry-pin", iconSize: [22, 22] });
    const pin = L.marker([north, east], { icon, draggable, title, autoPan: true }).addTo(map);
    pin.on("dragend", () => moved(pin.getLatLng()));
    if (!map.getBounds().contains([north, east])) map.panTo([north, east], { animate: false });
    return () => void pin.remove();
  }, [map, north, east, title, draggable]);
  return null;
}
