// From version 25, Node has storage of its own, which keeps Vitest from putting jsdom's in its place.
for (const name of globalThis.jsdom ? ['localStorage', 'sessionStorage', 'Storage'] : []) {
  const value = globalThis.jsdom.window[name]
  Object.defineProperty(globalThis, name, { value, configurable: true, writable: true })
}
