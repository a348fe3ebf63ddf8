/**
 * Listens for each type on each target. A target may be missing, or have no events, as Node's
 * `globalThis` has none. Returns the function that stops it.
 */
export function listen(
  targets: (Partial<EventTarget> | null)[],
  types: string[],
  listener: (event: Event) => void,
  isCapturing = false,
): () => void {
  function forAll(method: 'addEventListener' | 'removeEventListener'): void {
    for (const target of targets) {
      for (const type of types) target?.[method]?.(type, listener, isCapturing)
    }
  }
  forAll('addEventListener')
  return () => forAll('removeEventListener')
}
