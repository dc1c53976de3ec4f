import "leaflet/dist/leaflet.css";
import "./map.css";

import L from "leaflet";
import { MapPinOff, Maximize, Minus, Plus } from "lucide-react";
import { type ReactNode, useEffect, useEffectEvent, useMemo, useRef, useState } from "react";

import { StreetBackdrop } from "../streets/StreetBackdrop";
import { EmptyState, IconButton } from "../ui";
import { MapContext } from "./context";
import { type Located, position, type Surface, surfaceOf } from "./coordinates";
import { useTiles } from "./useTiles";

interface BaseMapProps {
  label: string;
  /** The places to bring into view: when they first appear, and whenever `fitKey` changes. */
  places: readonly Located[];
  fitKey?: unknown;
  /** Layers and overlays, which reach the map through `useMap`. */
  children?: ReactNode;
}

/** A Leaflet map that fills its parent. Leaflet takes strings as HTML: give it elements instead. */
export function BaseMap(props: BaseMapProps) {
  const surface = useMemo(() => surfaceOf(props.places), [props.places]);
  if (surface) return <SurfaceMap key={surface} surface={surface} {...props} />;
  return (
    <div className="map">
      <EmptyState icon={MapPinOff} title="No map for this day">
        Its places have no coordinates. Everything else works without them.
      </EmptyState>
    </div>
  );
}

function SurfaceMap(props: BaseMapProps & { surface: Surface }) {
  const { label, places, fitKey, surface, children } = props;
  const container = useRef<HTMLDivElement>(null);
  const [map, setMap] = useState<L.Map | null>(null);
  const tiles = useTiles(surface === "globe" ? map : null);

  useEffect(() => {
    const created = createMap(container.current!, surface);
    const observer = new ResizeObserver(() => created.invalidateSize());
    observer.observe(container.current!);
    setMap(created);
    return () => {
      observer.disconnect();
      // Layers take themselves off in their own clean-up, which runs after this one.
      queueMicrotask(() => created.remove());
    };
  }, [surface]);

  const fit = () => map && fitPlaces(map, places, surface);
  const fitLatest = useEffectEvent(fit);
  const hasPlaces = places.length > 0;
  useEffect(() => void fitLatest(), [map, hasPlaces, fitKey]);

  const view = useMemo(
    () => map && { map, surface, hasTiles: tiles.shown },
    [map, surface, tiles.shown],
  );
  return (
    <div className="map" role="group" aria-label={label}>
      <div ref={container} className="map-frame" />
      <div className="map-zoom map-overlay">
        <IconButton compact icon={Plus} label="Zoom in" onClick={() => map?.zoomIn()} />
        <IconButton compact icon={Minus} label="Zoom out" onClick={() => map?.zoomOut()} />
        <IconButton compact icon={Maximize} label="Show all places" onClick={fit} />
      </div>
      {tiles.shown && <span className="map-credit">{tiles.credit}</span>}
      {view && (
        <MapContext value={view}>
          {surface === "globe" && !tiles.shown && <StreetBackdrop />}
          {children}
        </MapContext>
      )}
    </div>
  );
}

function createMap(frame: HTMLElement, surface: Surface): L.Map {
  const element = frame.appendChild(document.createElement("div"));
  const onGlobe = surface === "globe";
  const map = L.map(element, {
    crs: onGlobe ? L.CRS.EPSG3857 : L.CRS.Simple,
    center: [20, 0],
    zoom: 2,
    minZoom: onGlobe ? 1 : -16,
    maxZoom: 19,
    zoomSnap: 0.1,
    preferCanvas: true,
    zoomControl: false,
    attributionControl: false,
  });
  map.on("unload", () => element.remove());
  map.createPane("backdrop").style.zIndex = "250";
  if (onGlobe) L.control.scale({ imperial: false }).addTo(map);
  return map;
}

function fitPlaces(map: L.Map, places: readonly Located[], surface: Surface): void {
  const points = places.map((place) => position(place, surface)).filter((point) => point !== null);
  if (points.length === 0) return;
  map.invalidateSize();
  map.fitBounds(points, { padding: [28, 28], maxZoom: 17, animate: false });
}
