/**
 * On a cursor or a live reference: the value that it stands for now. It is a registered symbol
 * because each entry is built on its own.
 */
export const VALUE: unique symbol = Symbol.for('nanny.value')

/** The value that a cursor or a live reference stands for. Any other value is itself. */
export function unwrap(value: unknown): unknown {
  if (typeof value !== 'object' && typeof value !== 'function') return value
  const read = (value as { [VALUE]?: () => unknown } | undefined)?.[VALUE]
  return read ? read() : value
}

/** On a template, so that `renderToString` knows one without importing the renderer. */
export const TEMPLATE: unique symbol = Symbol.for('nanny.template')

/** On an element made by `define`: the name of the prop that is its value, as a field's is. */
export const FIELD: unique symbol = Symbol.for('nanny.field')
