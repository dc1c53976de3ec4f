/** The phone's storage. Where it is full or forbidden, the page goes on from memory. */

export function recall<T>(key: string): T | undefined {
  try {
    return JSON.parse(localStorage.getItem(`fleetfront:${key}`) ?? "null") ?? undefined;
  } catch {
    return undefined;
  }
}

/** Keep a value; `undefined` forgets it. */
export function remember(key: string, value: unknown): void {
  try {
    if (value === undefined) localStorage.removeItem(`fleetfront:${key}`);
    else localStorage.setItem(`fleetfront:${key}`, JSON.stringify(value));
  } catch {
    // See above.
  }
}

/** Keep this page's own files, so that it opens again with no signal. It needs HTTPS. */
export async function keepPageOffline(): Promise<void> {
  if (!("serviceWorker" in navigator)) return;
  await navigator.serviceWorker.register("/driver-worker.js", { scope: "/driver/" });
  const loaded = performance.getEntriesByType("resource").map((entry) => entry.name);
  const assets = loaded.filter((url) => url.startsWith(`${location.origin}/assets/`));
  const cache = await caches.open("fleetfront-driver");
  const page = new Request(location.href, { headers: { Accept: "text/html" } });
  await cache.addAll([page, ...new Set(assets)]);
}
