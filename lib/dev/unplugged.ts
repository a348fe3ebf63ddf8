// Notices a router or a resource that a view reads, though no app has it in `Plugins`.

import { warnOnce } from './warn.js'

/** Each entry has its own copy of this module, so they share the count through the global object. */
const DRAWS = Symbol.for('nanny.draws')
const shared = globalThis as { [DRAWS]?: number }

export function whileDrawing(draw: () => void): void {
  shared[DRAWS] = (shared[DRAWS] ?? 0) + 1
  try {
    draw()
  } finally {
    shared[DRAWS]--
  }
}

export function watchUse<Plugin extends object>(plugin: Plugin, kind: string): Plugin {
  let isPlugged = false

  function check(): void {
    if (!isPlugged) warnOnce(`A view reads a ${kind} that no app has in Plugins. Add it there.`)
  }

  return new Proxy(plugin, {
    apply(target, self, inputs) {
      isPlugged = true
      return Reflect.apply(target as () => unknown, self, inputs)
    },
    get(target, member) {
      // Its own app may start on the next line.
      if (shared[DRAWS] && !isPlugged) queueMicrotask(check)
      return Reflect.get(target, member)
    },
  })
}
