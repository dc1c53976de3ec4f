import L from "leaflet";
import { useEffect, useRef } from "react";

import { useMap } from "./context";

/** What a layer draws on: the view and a margin around it, in CSS pixels. */
export interface Scene {
  context: CanvasRenderingContext2D;
  project: (at: L.LatLngTuple) => L.Point;
  size: L.Point;
  bounds: L.LatLngBounds;
  zoom: number;
}

/** The share of the view that is drawn beyond each edge, so that a short drag shows no gap. */
const MARGIN = 0.25;

/**
 * One canvas on the map, for thousands of shapes. It is drawn again when the view settles or
 * `draw` changes, so memoise `draw`. Later layers of a pane lie above earlier ones.
 */
export function useCanvasLayer(
  draw: (scene: Scene) => void,
  pane: "backdrop" | "overlayPane" = "overlayPane",
): void {
  const { map } = useMap();
  const canvas = useRef<HTMLCanvasElement>(null);

  useEffect(() => {
    const created = L.DomUtil.create("canvas", "leaflet-zoom-animated", map.getPane(pane));
    created.style.pointerEvents = "none";
    canvas.current = created;
    return () => created.remove();
  }, [map, pane]);

  useEffect(() => {
    const element = canvas.current!;
    let scene: Scene;
    const redraw = () => {
      scene = prepare(map, element);
      draw(scene);
    };
    const handlers = {
      moveend: redraw,
      zoomanim: (event: L.ZoomAnimEvent) => stretch(map, element, scene, event),
    };
    redraw();
    map.on(handlers);
    return () => void map.off(handlers);
  }, [map, pane, draw]);
}

function prepare(map: L.Map, canvas: HTMLCanvasElement): Scene {
  const margin = map.getSize().multiplyBy(MARGIN).round();
  const size = map.getSize().add(margin.multiplyBy(2));
  const corner = map.containerPointToLayerPoint(margin.multiplyBy(-1));
  const origin = corner.add(map.getPixelOrigin());
  const ratio = window.devicePixelRatio;
  const zoom = map.getZoom();
  L.DomUtil.setPosition(canvas, corner);
  Object.assign(canvas, { width: size.x * ratio, height: size.y * ratio });
  Object.assign(canvas.style, { width: `${size.x}px`, height: `${size.y}px` });
  const context = canvas.getContext("2d")!;
  context.scale(ratio, ratio);
  return {
    context,
    size,
    zoom,
    project: (at) => map.project(at, zoom).subtract(origin),
    bounds: L.latLngBounds(map.unproject(origin, zoom), map.unproject(origin.add(size), zoom)),
  };
}

/** Scale the last drawing along with Leaflet's zoom animation. */
function stretch(map: L.Map, canvas: HTMLElement, scene: Scene, to: L.ZoomAnimEvent): void {
  const fromCentre = map
    .project(scene.bounds.getNorthWest(), to.zoom)
    .subtract(map.project(to.center, to.zoom));
  const corner = map.containerPointToLayerPoint(fromCentre.add(map.getSize().divideBy(2)));
  L.DomUtil.setTransform(canvas, corner, map.getZoomScale(to.zoom, scene.zoom));
}
