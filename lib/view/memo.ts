import { unwrap } from '../core/markers.js'
import { isObject, isSameList } from '../core/objects.js'
import { Template } from './template.js'

/** The last call that had a certain first argument. */
interface Call<Result> {
  inputs: unknown[]
  output: Result
  /** The call that came after this one last time. In a list, that is the next row's. */
  next: Call<Result> | undefined
  /** What the inputs stood for, if any is a cursor: it stays the same while its value changes. */
  inputValues?: unknown[] | undefined
}

/**
 * Returns a component that is neither called nor patched while its arguments stay the same.
 * It remembers one result for each object passed first, so one component serves a whole list.
 *
 * @example
 * const Row = memo(todo => html`<li key=${todo.id}>${todo.title}</li>`)
 * html`<ul>${todos.map(todo => Row(todo))}</ul>`
 */
export function memo<Inputs extends unknown[], Result>(
  Component: (...inputs: Inputs) => Result,
): (...inputs: Inputs) => Result {
  const calls = new WeakMap<object, Call<Result>>()
  // A primitive cannot be a weak key, so those calls share one entry.
  const ownerOf = (first: unknown): object =>
    isObject(first) || typeof first === 'function' ? first : calls

  let latest: Call<Result> | undefined

  function call(entry: Call<Result> | undefined, ...inputs: Inputs): Call<Result> {
    const inputValues = inputs.some(isCursor) ? inputs.map(unwrap) : undefined
    const output = Component(...inputs)
    markMemoized(output)
    if (entry) Object.assign(entry, { inputs, output })
    else {
      entry = { inputs, output, next: undefined }
      calls.set(ownerOf(inputs[0]), entry)
    }
    if (inputValues || entry.inputValues) entry.inputValues = inputValues
    return entry
  }

  /** Left as it is, the chain would keep rows alive that have been removed from its end. */
  function endChain(): void {
    ;(latest as Call<Result>).next = undefined
    latest = undefined
  }

  // This runs for every row on every render. While `inputs` is only indexed or spread, engines
  // need not make the array.
  return (...inputs) => {
    // Rows come in the order that they did last time, which spares a slow look in the WeakMap.
    let entry = latest?.next
    if (!entry || entry.inputs[0] !== inputs[0]) entry = calls.get(ownerOf(inputs[0]))
    let isFresh = entry?.inputs.length === inputs.length
    for (let index = 0; isFresh && index < inputs.length; index++) {
      isFresh = isSame(inputs[index], entry?.inputs[index])
    }
    if (!entry || !isFresh || hasMovedCursor(entry)) entry = call(entry, ...inputs)
    if (latest) latest.next = entry
    // `queueMicrotask` is slower.
    else Promise.resolve().then(endChain)
    latest = entry
    return entry.output
  }
}

const hasMovedCursor = ({ inputs, inputValues }: Call<unknown>): boolean =>
  !!inputValues && !isSameList(inputValues, inputs.map(unwrap))

/** `Object.is`, which is slow to call, is needed only for NaN and for the sign of zero. */
const isSame = (one: unknown, other: unknown): boolean =>
  (one === other && one !== 0) || Object.is(one, other)

const isCursor = (input: unknown): boolean => unwrap(input) !== input

function markMemoized(output: unknown): void {
  if (output instanceof Template) output.isMemoized = true
  else if (Array.isArray(output)) output.forEach(markMemoized)
}
