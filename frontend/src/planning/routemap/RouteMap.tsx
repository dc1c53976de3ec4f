import "./routemap.css";

import { useQuery } from "@tanstack/react-query";
import type { LatLngTuple, LeafletMouseEvent } from "leaflet";
import { useCallback, useEffect, useEffectEvent, useMemo } from "react";

import { api, unwrap } from "../../api/client";
import { BaseMap } from "../../map/BaseMap";
import { useMap } from "../../map/context";
import { type Scene, useCanvasLayer } from "../../map/useCanvasLayer";
import { useStore } from "../../ui/store";
import { type Board, partnerOf } from "../board";
import { useWorkspace } from "../context";
import { hover, hovered, unhover } from "../focus";
import { type Features, featuresOf } from "./features";
import { hitTester } from "./hitTest";
import { Legend } from "./Legend";
import { paintLine, paintPin, paintPins } from "./paint";

export function RouteMap() {
  const { board } = useWorkspace();
  const { places } = board.day;
  // The view stays from run to run, unless places have come or moved.
  const extent = useMemo(() => places.reduce((sum, p) => sum + (p.lat ?? p.y ?? 0), 0), [places]);
  return (
    <BaseMap label="Map of the routes" places={places} fitKey={extent}>
      <Routes board={board} />
    </BaseMap>
  );
}

function Routes({ board }: { board: Board }) {
  const { surface, hasTiles } = useMap();
  const streets = useStreets(board);
  const features = useMemo(
    () => featuresOf(board, surface, streets.data?.lines),
    [board, surface, streets.data],
  );
  usePointer(features);
  return (
    <>
      <AllRoutes features={features} />
      <Highlight features={features} />
      <Legend pins={features.pins} />
      {streets.isError && (
        <span className="map-credit">Drawn as straight lines: {streets.error.message}</span>
      )}
      {streets.data?.credit && !hasTiles && (
        <span className="map-credit">{streets.data.credit}</span>
      )}
    </>
  );
}

/** The way that each vehicle drives, on days that are planned on streets. */
function useStreets({ day, plan }: Board) {
  const path = { plan_id: plan?.id ?? 0 };
  return useQuery({
    queryKey: ["geometry", plan?.id],
    queryFn: async ({ signal }) => {
      const { routes, credit } = await unwrap(
        api.GET("/api/v1/plans/{plan_id}/geometry", { params: { path }, signal }),
      );
      const lines = new Map(routes.map((r) => [r.vehicle, r.legs.flat() as LatLngTuple[]]));
      return { lines, credit };
    },
    enabled: Boolean(plan) && ["streets", "osrm"].includes(day.travelSource),
    staleTime: Infinity,
    gcTime: 60_000,
  });
}

function AllRoutes({ features }: { features: Features }) {
  useCanvasLayer(
    useCallback(
      (scene: Scene) => {
        const width = features.pins.length > 1000 ? 1 : 2;
        features.lines.forEach((line) => paintLine(scene, line, width));
        paintPins(scene, features.pins);
      },
      [features],
    ),
  );
  return null;
}

/** Lifts the hovered or selected route above the rest, on a canvas of its own that is quick to draw. */
function Highlight({ features }: { features: Features }) {
  const { map } = useMap();
  const { board, selected } = useWorkspace();
  const over = useStore(hovered, (focus) => focus);
  const chosen = selected.lane?.route && selected.lane.vehicle.id;

  const draw = useCallback(
    (scene: Scene) => {
      const vehicles = [chosen, over.vehicle];
      const lines = features.lines.filter((line) => vehicles.includes(line.vehicle));
      if (lines.length > 0) {
        scene.context.fillStyle = `rgb(248 249 251 / ${chosen ? 68 : 50}%)`;
        scene.context.fillRect(0, 0, scene.size.x, scene.size.y);
        lines.forEach((line) => paintLine(scene, line, 3));
        const lifted = features.pins.filter(({ shape, focus }) =>
          focus.vehicle ? vehicles.includes(focus.vehicle) : shape === "depot",
        );
        paintPins(scene, lifted);
      }
      for (const key of [selected.key, over.key]) {
        const task = board.tasks.get(key ?? "");
        for (const end of task ? [partnerOf(board, task), task] : [{ key, number: undefined }]) {
          const pin = end?.key && features.pins.find(({ keys }) => keys.includes(end.key!));
          if (pin)
            paintPin(scene.context, scene.project(pin.at), { ...pin, number: end.number }, 12);
        }
      }
    },
    [features, board, chosen, selected.key, over],
  );
  useCanvasLayer(draw);

  const reveal = useEffectEvent((key: string) => {
    const pin = features.pins.find(({ keys }) => keys.includes(key));
    if (pin) map.panInside(pin.at, { padding: [20, 20] });
  });
  useEffect(() => void (selected.key && reveal(selected.key)), [selected.key]);
  return null;
}

function usePointer(features: Features): void {
  const { map } = useMap();
  const { select, selected } = useWorkspace();
  const hitAt = useMemo(() => hitTester(map, features), [map, features]);
  const preferred = selected.lane?.vehicle.id;
  useEffect(() => {
    const handlers = {
      mousemove: ({ latlng, originalEvent }: LeafletMouseEvent) => {
        if (originalEvent.buttons) return;
        const focus = hitAt(latlng, preferred);
        map.getContainer().style.cursor = focus.key || focus.vehicle ? "pointer" : "";
        hover(focus, originalEvent);
      },
      click: ({ latlng }: LeafletMouseEvent) => {
        const focus = hitAt(latlng, preferred);
        select(focus.key?.startsWith("place:") ? {} : focus);
      },
      mouseout: unhover,
      dragstart: unhover,
    };
    map.on(handlers);
    return () => void map.off(handlers);
  }, [map, hitAt, select, preferred]);
}
