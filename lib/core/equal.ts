import { entriesOf, isCollection, isContainer, itemAt } from './containers.js'
import { isKind } from './objects.js'

/** Whether two values hold the same data. The order of an object's keys does not count. */
export function isEqual(one: unknown, other: unknown, open = new Set<unknown>()): boolean {
  if (Object.is(one, other)) return true
  if (isKind(one, Date) && isKind(other, Date)) return Object.is(+one, +other)
  if (!isContainer(one) || !isContainer(other) || kindOf(one) !== kindOf(other)) return false
  // A cycle leads back to what is already being compared.
  if (open.has(one)) return true
  open.add(one)
  const [left, right] = [entriesOf(one), entriesOf(other)]
  const isSame =
    left.length === right.length &&
    left.every(([key, item], index) =>
      isCollection(one)
        ? isEqual([key, item], right[index], open)
        : Object.hasOwn(other, key as string) && isEqual(item, itemAt(other, key), open),
    )
  open.delete(one)
  return isSame
}

const kindOf = (value: object): string => Object.prototype.toString.call(value)
