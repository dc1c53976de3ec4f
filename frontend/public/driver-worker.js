// Serves the driver's page from the copy that src/driver/storage.ts keeps, when the network fails.
self.addEventListener("fetch", (event) => {
  const { request } = event;
  if (new URL(request.url).pathname.startsWith("/api/")) return;
  const kept = async () => (await caches.match(request, { ignoreVary: true })) ?? Response.error();
  event.respondWith(fetch(request).catch(kept));
});
