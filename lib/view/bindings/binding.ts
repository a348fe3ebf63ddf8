/** Keeps one spot in one row up to date. Each file in this folder holds the bindings for one job. */
export interface Binding {
  /** Takes the spot's value, each time that its row is drawn. */
  set(value: unknown): void
  /** The rows that it shows, if it is a hole between tags. */
  rows?: { bindings: Binding[] }[] | undefined
  /** Called when the app is destroyed. */
  silence?(): void
}

/** Visits a binding, and those of every row inside it. */
export function forEachBinding(binding: Binding, visit: (binding: Binding) => void): void {
  visit(binding)
  for (const row of binding.rows ?? []) {
    for (const inner of row.bindings) forEachBinding(inner, visit)
  }
}
