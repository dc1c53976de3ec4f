/** A stop, in a dispatcher's words. */
import { formatLoad } from "../format";
import type { Task } from "./board";
import { amounts } from "./day";

export function taskTitle({ stop, place }: Task): string {
  if (stop.type === "break") return "Break";
  const where = place?.label ?? stop.place;
  return stop.type === "reload" ? `Reload at ${where}` : `${where}`;
}

/** What is done there: `Deliver O7, 6 units`. Empty for a break or a reload. */
export function taskAction({ stop, order, place, collects }: Task): string {
  if (stop.type === "stock") return collects ? "Collect stock" : "Drop off stock";
  if (!order) return "";
  const verb = collects ? "Pick up" : place?.kind === "locker" ? "Into locker:" : "Deliver";
  const size = formatLoad(amounts(order.size));
  return `${verb} ${order.name || order.id}${size && `, ${size}`}`;
}
