import { unwrap } from '../core/markers.js'
import { isObject, isSameList } from '../core/objects.js'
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
  // A primitive cannot be a weak key, so those calls share one entry.
  const ownerOf = (first: unknown): object =>
    isObject(first) || typeof first === 'function' ? first : calls

  function call(...inputs: Inputs): Result {
    const inputValues = inputs.some(isCursor) ? inputs.map(unwrap) : undefined
    const output = Component(...inputs)
    markMemoized(output)
    calls.set(ownerOf(inputs[0]), { inputs, inputValues, output })
    return output
  }

  // This runs for every row on every render. While `inputs` is only indexed or spread, engines
  // need not make the array.
  return (...inputs) => {
    const last = calls.get(ownerOf(inputs[0]))
    if (last?.inputs.length !== inputs.length) return call(...inputs)
    for (let index = 0; index < inputs.length; index++) {
      if (!isSame(inputs[index], last.inputs[index])) return call(...inputs)
    }
    const isStale = last.inputValues && !isSameList(last.inputValues, last.inputs.map(unwrap))
    return isStale ? call(...inputs) : last.output
  }
}

/** `Object.is`, which is slow to call, is needed only for NaN and for the sign of zero. */
const isSame = (one: unknown, other: unknown): boolean =>
  (one === other && one !== 0) || Object.is(one, other)

const isCursor = (input: unknown): boolean => unwrap(input) !== input

function markMemoized(output: unknown): void {
  if (output instanceof Template) output.isMemoized = true
  else if (Array.isArray(output)) output.forEach(markMemoized)
}
