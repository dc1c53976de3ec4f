import L from "leaflet";
import { useEffect, useState } from "react";

import { useConfig } from "../api/config";

const PATIENCE_MS = 3000;

/** Lays the configured tiles under a map, and tells whether any have arrived. */
export function useTiles(map: L.Map | null): { shown: boolean; credit: string | undefined } {
  const config = useConfig().data;
  const url = config?.tile_url;
  const [failed, setFailed] = useState(false);
  useEffect(() => {
    if (!map || !url) return;
    let loaded = false;
    const layer = L.tileLayer(url, { maxZoom: 19, referrerPolicy: "origin" })
      .on("tileload", () => {
        loaded = true;
        setFailed(false);
      })
      .on("tileerror", () => setFailed(!loaded))
      .addTo(map);
    // A server that a firewall hides never fails; it only stays silent.
    const patience = setTimeout(() => setFailed(!loaded), PATIENCE_MS);
    return () => {
      clearTimeout(patience);
      layer.remove();
    };
  }, [map, url]);
  return { shown: Boolean(map && url) && !failed, credit: config?.tile_attribution };
}
