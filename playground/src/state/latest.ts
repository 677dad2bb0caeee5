/**
 * Wraps slow work so that requests never pile up: one that comes while it is busy replaces any
 * other that waits.
 */
export function latestOnly<T>(perform: (value: T) => Promise<void>): (value: T) => void {
  let waiting: [T] | undefined;
  let isBusy = false;
  return async (value) => {
    waiting = [value];
    if (isBusy) return;
    for (isBusy = true; waiting;) {
      const [next] = waiting;
      waiting = undefined;
      await perform(next);
    }
    isBusy = false;
  };
}
