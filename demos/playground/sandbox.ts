// Runs inside the preview, before the project, as a classic script: it cannot import anything.
// It passes console output and errors to the playground, and stands in for the storage that a
// sandboxed page is denied.

type Items = Record<string, string>

const { saved = '', limit } = document.currentScript?.dataset ?? {}
const send = (message: object): void => parent.postMessage(message, '*')

function describe(value: unknown): string {
  if (typeof value === 'function') return `ƒ ${value.name}`
  if (value instanceof Element) return `<${value.localName}>`
  if (typeof value !== 'object' || value instanceof Error) return String(value)
  try {
    return JSON.stringify(value, (_key, item) => {
      if (item instanceof Map || item instanceof Set) return [...item]
      const isJson = !(item instanceof Element || /function|bigint/.test(typeof item))
      return isJson ? item : describe(item)
    })
  } catch {
    return '(an object that cannot be shown)'
  }
}

// An error from deep in the library still has to reach back to the project's own line.
Object.assign(Error, { stackTraceLimit: 100 })

/** The innermost place in the project's own files. The library's names have a slash in them. */
function placeIn(stack = ''): { file: string; line: number } | undefined {
  const [, file = 'index.html', line] =
    /(?:about:srcdoc|[ (@]([\w-]+\.[jt]s)):(\d+)/.exec(stack) ?? []
  return line ? { file, line: Number(line) } : undefined
}

function report(level: string, values: unknown[], fallbackPlace?: string): void {
  const stack = values.find(value => value instanceof Error)?.stack
  send({
    level,
    text: values.map(describe).join(' '),
    ...(placeIn(stack) ?? placeIn(fallbackPlace)),
  })
}

for (const level of ['log', 'info', 'debug', 'warn', 'error'] as const) {
  const original = console[level]
  console[level] = (...values: unknown[]) => {
    report(level, values)
    original(...values)
  }
}

function onError({ error, message, filename, lineno, target }: ErrorEvent): void {
  const file = /^data:[^,]*;file=([^;]+)/.exec(filename)?.[1] ?? filename
  if (target === window) report('error', [error ?? message], ` ${file}:${lineno}`)
  if (target instanceof HTMLScriptElement) report('error', ['A script or an import did not load.'])
}
addEventListener('error', onError, true)
addEventListener('unhandledrejection', ({ reason }) => report('error', [reason]))

// A page that focuses a field as it starts would take the keyboard from the editor on every rerun.
const originalFocus = HTMLElement.prototype.focus
HTMLElement.prototype.focus = function (this: HTMLElement, options?: FocusOptions): void {
  if (document.hasFocus()) originalFocus.call(this, options)
}

function createStorage(first: Items, onChange?: (text: string) => void): object {
  let items = new Map(Object.entries(first))

  function change(edit: (copy: Map<string, string>) => unknown): void {
    const copy = new Map(items)
    edit(copy)
    const text = JSON.stringify(Object.fromEntries(copy))
    if (text.length > Number(limit)) {
      throw new DOMException(`A preview can save ${limit} characters.`, 'QuotaExceededError')
    }
    items = copy
    onChange?.(text)
  }

  const methods = {
    getItem: (key: unknown) => items.get(String(key)) ?? null,
    setItem: (key: unknown, text: unknown) => change(copy => copy.set(String(key), String(text))),
    removeItem: (key: unknown) => change(copy => copy.delete(String(key))),
    clear: () => change(copy => copy.clear()),
    key: (index: number) => [...items.keys()][index] ?? null,
    get length() {
      return items.size
    },
  }
  // The real one also takes `localStorage.name = text`.
  return new Proxy(methods, {
    get: (_methods, key) => Reflect.get(methods, key) ?? items.get(String(key)),
    set(_methods, key, text) {
      methods.setItem(key, text)
      return true
    },
    deleteProperty(_methods, key) {
      methods.removeItem(key)
      return true
    },
  })
}

const restored: Items = JSON.parse(decodeURIComponent(saved))
Object.defineProperties(window, {
  localStorage: { value: createStorage(restored, storage => send({ storage })) },
  sessionStorage: { value: createStorage({}) },
})
