import L from "leaflet";
import { useEffect } from "react";

import { useMap } from "../map/context";
import { useNetworks, versionOf } from "./queries";

/** The stored networks under a map that has no tiles. The server draws them, a tile at a time. */
export function StreetBackdrop() {
  const { map } = useMap();
  const { data } = useNetworks();
  const networks = data?.networks;
  useEffect(() => {
    if (!networks?.length) return;
    const bounds = networks.flatMap(({ south, west, north, east }) => [
      L.latLng(south, west),
      L.latLng(north, east),
    ]);
    const layer = L.tileLayer(`/api/v1/streets/{z}/{x}/{y}?v=${versionOf(networks)}`, {
      pane: "backdrop",
      bounds: L.latLngBounds(bounds),
      maxZoom: 19,
      updateWhenZooming: false,
    }).addTo(map);
    return () => void layer.remove();
  }, [map, networks]);
  return networks?.length ? <span className="map-credit">{data?.credit}</span> : null;
}
