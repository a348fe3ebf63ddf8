/** Shows a field's state if the draw calls for that, or if `answered` is that field or its form. */
export type FieldTask = (answered?: HTMLInputElement) => void

/** Work that waits until every node of a draw is in the page: first the fields, and then the refs. */
export type Queues = [fields: FieldTask[], refs: (() => void)[]]

/** Takes the value for one spot in one row, each time that the row is drawn. */
export type Binding = (value: unknown, queues: Queues) => void

/** Makes the binding for a node of a new row. */
export type Bind = (node: never) => Binding

/** An element, which also keeps its handlers for edits, as `@input` and `@change`. */
export type Bound<Kind> = Kind & Record<string, unknown>
