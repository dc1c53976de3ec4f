/** Links that hand one destination to a navigation app. */

export const APPS = { google: "Google Maps", apple: "Apple Maps", waze: "Waze" };
export type App = keyof typeof APPS;

/** To the coordinates if there are any, else to the address; null with neither. */
export function navigationLink(app: App, point: number[] | null, address: string): string | null {
  const target = encodeURIComponent(point ? point.join(",") : address);
  if (!target) return null;
  return {
    google: `https://www.google.com/maps/dir/?api=1&destination=${target}&travelmode=driving`,
    apple: `https://maps.apple.com/?daddr=${target}`,
    waze: `https://waze.com/ul?${point ? "ll" : "q"}=${target}&navigate=yes`,
  }[app];
}
