/** Shows a field's state if the draw calls for that, or if `answered` is that field or its form. */
export type FieldTask = (answered?: HTMLInputElement) => void

/** Work that waits until every node of a draw is in the page: first the fields, and then the refs. */
export type Queues = [fields: FieldTask[], refs: (() => void)[]]

/** Takes the value for one spot in one row, each time that the row is drawn. */
export type Binding = (value: unknown, queues: Queues) => void

/** An element, which also keeps its handler for each type of event, as in `@input`. */
export type Bound<Kind> = Kind & Record<string, unknown>
