const given = new Set<string>()

export function warnOnce(message: string): void {
  if (given.has(message)) return
  given.add(message)
  console.warn(`nanny-ts: ${message}`)
}

export const sourceOf = (callback: unknown): string => Function.prototype.toString.call(callback)
