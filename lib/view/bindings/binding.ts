/** Keeps one spot in one row up to date. Each file in this folder holds the bindings for one job. */
export interface Binding {
  /** Takes the spot's value, each time that its row is drawn. */
  set(value: unknown): void
  /** The rows that it shows, if it is a hole between tags. */
  rows?: { bindings: Binding[] }[] | undefined
  /** Called when its row leaves the page. */
  cleanUp?(): void
  /** Called when the app is destroyed. */
  silence?(): void
}

/** Visits the bindings of a hole's rows, and of every row inside those. */
export function forEachBinding(
  hole: Pick<Binding, 'rows'>,
  visit: (binding: Binding) => void,
): void {
  for (const row of hole.rows ?? []) {
    for (const binding of row.bindings) {
      visit(binding)
      forEachBinding(binding, visit)
    }
  }
}
