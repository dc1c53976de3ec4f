import L from "leaflet";
import { useEffect, useEffectEvent } from "react";

import { useMap } from "../map/context";
import type { Pin } from "./matches";

const ICON = L.divIcon({ className: "streets-pin", iconSize: [28, 34], iconAnchor: [14, 34] });

function pinAt({ lat, lng }: L.LatLng): Pin {
  return { lat: Number(lat.toFixed(6)), lon: Number(lng.toFixed(6)) };
}

interface PinMarkerProps {
  pin: Pin | undefined;
  label: string;
  /** With this, the pin can be dragged, and a click on the map puts it there. */
  onMove?: (pin: Pin) => void;
}

export function PinMarker({ pin, label, onMove }: PinMarkerProps) {
  const { map } = useMap();
  const move = useEffectEvent((to: L.LatLng) => onMove?.(pinAt(to.wrap())));
  const draggable = Boolean(onMove);
  const [lat, lon] = [pin?.lat, pin?.lon];
  useEffect(() => {
    const place = (event: L.LeafletMouseEvent) => move(event.latlng);
    map.on("click", place);
    return () => void map.off("click", place);
  }, [map]);
  useEffect(() => {
    if (lat === undefined || lon === undefined) return;
    const marker = L.marker([lat, lon], { icon: ICON, title: label, draggable, autoPan: true });
    marker.on("dragend", () => move(marker.getLatLng())).addTo(map);
    return () => void marker.remove();
  }, [map, lat, lon, label, draggable]);
  return null;
}

export interface Dot extends Pin {
  id: string;
  settled: boolean;
}

/** Every address as a dot: green once it is settled, and amber until then. */
export function Dots({ dots, onPick }: { dots: readonly Dot[]; onPick: (id: string) => void }) {
  const { map } = useMap();
  const pick = useEffectEvent(onPick);
  useEffect(() => {
    const style = { radius: 5, weight: 1, color: "#fff", fillOpacity: 1 };
    const markers = dots.map(({ id, lat, lon, settled }) =>
      L.circleMarker([lat, lon], {
        ...style,
        fillColor: settled ? "#146c43" : "#f5a300",
        bubblingMouseEvents: false,
      }).on("click", () => pick(id)),
    );
    const layer = L.layerGroup(markers).addTo(map);
    return () => void layer.remove();
  }, [map, dots]);
  return null;
}
