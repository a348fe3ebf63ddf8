// Runs inside a packed page, as a classic script. Such a page has no folder, so this lets it fetch
// the project's JSON files from inside itself.

const { files = '' } = document.currentScript?.dataset ?? {}
const urls = new Map<string, string>(JSON.parse(decodeURIComponent(files)))
const originalFetch = fetch

window.fetch = (input, options) =>
  originalFetch(urls.get(String(input).replace(/^\.\/|\?.*/g, '')) ?? input, options)
