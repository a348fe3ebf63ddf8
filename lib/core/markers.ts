// Private markers shared between entries. They are registered symbols because each entry is built
// on its own.

/** On a cursor or a live reference: the value that it stands for now. */
export const VALUE: unique symbol = Symbol.for('nanny.value')

/** On `Update`: the first state, as it was before saved data was restored into it. */
export const DEFAULTS: unique symbol = Symbol.for('nanny.defaults')

/** The value that a cursor or a live reference stands for. Any other value is itself. */
export function unwrap(value: unknown): unknown {
  if (typeof value !== 'object' && typeof value !== 'function') return value
  const read = (value as { [VALUE]?: () => unknown } | undefined)?.[VALUE]
  return read ? read() : value
}
