import { useSyncExternalStore } from "react";

/** A value outside React's tree, for state that changes too often to render a whole page for. */
export function createStore<T>(initial: T) {
  let value = initial;
  const listeners = new Set<() => void>();
  function subscribe(listener: () => void) {
    listeners.add(listener);
    return () => void listeners.delete(listener);
  }
  return {
    get: () => value,
    set(next: T) {
      value = next;
      listeners.forEach((listener) => listener());
    },
    subscribe,
  };
}

export type Store<T> = ReturnType<typeof createStore<T>>;

/** Renders again only when the selected part changes; `select` must not build a new object. */
export function useStore<T, Part>(store: Store<T>, select: (value: T) => Part): Part {
  return useSyncExternalStore(store.subscribe, () => select(store.get()));
}
