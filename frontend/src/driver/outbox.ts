/**
 * Taps wait here, in the phone's storage, until the server has them. Each carries an id of its own,
 * so one that is sent twice, because the answer was lost, still counts once.
 */
import type { Schemas } from "../api/client";
import { ApiError } from "../api/errors";
import { createStore } from "../ui/store";
import { recall, remember } from "./storage";

export type Tap = Schemas["Tap"];

export interface OutboxState {
  waiting: Tap[];
  /** Why the server last turned a tap down for good. */
  refusal?: string;
}

/** A tap that the server can never accept. Anything else is worth another try. */
const isHopeless = (error: unknown) => error instanceof ApiError && error.status === 422;

export function createOutbox(token: string, send: (tap: Tap) => Promise<unknown>) {
  const key = `taps:${token}`;
  const state = createStore<OutboxState>({ waiting: recall<Tap[]>(key) ?? [] });
  let sending = false;

  /** Storage comes first, since another tab may have added to it. */
  function update(change: (waiting: Tap[]) => Tap[], refusal = state.get().refusal) {
    const known = [...(recall<Tap[]>(key) ?? []), ...state.get().waiting];
    const waiting = change([...new Map(known.map((tap) => [tap.id, tap])).values()]);
    remember(key, waiting);
    state.set({ waiting, refusal });
  }

  /** Send what is waiting, oldest first, until one does not get through. */
  async function flush(): Promise<void> {
    if (sending) return;
    sending = true;
    for (let tap; (tap = state.get().waiting[0]);) {
      const { id } = tap;
      const error: unknown = await send(tap).then(
        () => undefined,
        (failure) => failure,
      );
      if (error && !isHopeless(error)) break;
      update((waiting) => waiting.filter((t) => t.id !== id), (error as ApiError)?.message);
    }
    sending = false;
  }

  function add(stop: string, status: Tap["status"], note = ""): Promise<void> {
    const tap = { id: randomId(), stop, status, note, at: localTime(new Date()) };
    update((waiting) => [...waiting, tap], "");
    return flush();
  }

  return { state, add, flush };
}

/** `crypto.randomUUID` exists only over HTTPS, and a depot's own network may have none. */
function randomId(): string {
  return [...crypto.getRandomValues(new Uint32Array(4))].map((n) => n.toString(36)).join("-");
}

/** ISO 8601 with the phone's own offset, which tells the server the driver's time of day. */
function localTime(moment: Date): string {
  const offset = -moment.getTimezoneOffset();
  const iso = (milliseconds: number) => new Date(milliseconds).toISOString();
  const zone = (offset < 0 ? "-" : "+") + iso(Math.abs(offset) * 60_000).slice(11, 16);
  return iso(moment.getTime() + offset * 60_000).replace("Z", zone);
}
