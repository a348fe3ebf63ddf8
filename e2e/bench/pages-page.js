// Runs in the browser: times a keystroke in a form, and a page's first render.

const main = document.querySelector('main')

/** The mean time of 1,000 keystrokes, from the `input` event until the page has followed. */
export async function keystroke(name) {
  if (!main.firstChild) (await import(/* @vite-ignore */ `/pages/${name}.js`)).default.form(main)
  const field = main.querySelector('[name=field25]')
  field.focus()
  let time = 0
  for (let index = 0; index < 1000; index++) {
    field.value = `text ${index}`
    const started = performance.now()
    field.dispatchEvent(new InputEvent('input', { bubbles: true }))
    time += performance.now() - started
  }
  if (main.querySelector('output').textContent !== field.value) throw new Error(`${name} lags`)
  return time / 1000
}

/** The time to compile and run a module that has already arrived, and to render with it. */
export async function firstRender(name) {
  const url = URL.createObjectURL(await (await fetch(`/pages/${name}.js`)).blob())
  const started = performance.now()
  const { default: pages } = await import(/* @vite-ignore */ url)
  pages.sections(main)
  const time = performance.now() - started
  if (main.querySelectorAll('.part a[href]').length !== 30) throw new Error(`${name} drew wrongly`)
  return time
}
