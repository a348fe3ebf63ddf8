import { unwrap } from '../store/markers.js'
import { isObject, isSameList } from '../store/objects.js'
import { Template } from './template.js'

interface Call<Result> {
  inputs: unknown[]
  /** What the inputs stood for, if any is a cursor: it stays the same while its value changes. */
  inputValues: unknown[] | undefined
  output: Result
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
  return (...inputs) => {
    const first = inputs[0]
    // A primitive cannot be a weak key, so those calls share one entry.
    const owner = isObject(first) || typeof first === 'function' ? first : calls
    const last = calls.get(owner)
    if (last && isSameCall(last, inputs)) return last.output

    const hasCursor = inputs.some(isCursor)
    const inputValues = hasCursor ? inputs.map(unwrap) : undefined
    const output = Component(...inputs)
    markMemoized(output)
    calls.set(owner, { inputs, inputValues, output })
    return output
  }
}

const isCursor = (input: unknown): boolean => unwrap(input) !== input

function isSameCall(last: Call<unknown>, inputs: unknown[]): boolean {
  return (
    isSameList(last.inputs, inputs) &&
    (!last.inputValues || isSameList(last.inputValues, inputs.map(unwrap)))
  )
}

function markMemoized(output: unknown): void {
  if (output instanceof Template) output.isMemoized = true
  else if (Array.isArray(output)) output.forEach(markMemoized)
}
