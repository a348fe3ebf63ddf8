import { copyFileSync, writeFileSync } from 'node:fs'
import { pathToFileURL } from 'node:url'
import { expect, ROOT, test } from './fixtures.js'

for (const folder of ['dist', 'dist/dev']) {
  test(`the classic script in ${folder} runs from disk, and adds one global`, async ({
    page,
  }, info) => {
    copyFileSync(`${ROOT}/${folder}/nanny.global.js`, info.outputPath('nanny.global.js'))
    writeFileSync(
      info.outputPath('index.html'),
      `<!doctype html><body><script>const before = Object.keys(window)</script>
      <script src="nanny.global.js"></script>
      <script>
        const { html, router, undo, live } = Nanny
        const pages = router([
          { path: '/', view: () => html\`<a href="#/count">Start</a>\` },
          { path: '/count', view: state => html\`<button onclick=\${() => root.count++}>\${state.count}</button>\` },
        ], { mode: 'hash' })
        const root = live(Nanny({ count: 0, View: pages.View, Plugins: [pages, undo()] }))
        const added = Object.keys(window).filter(key => !before.includes(key))
      </script>`,
    )
    await page.goto(pathToFileURL(info.outputPath('index.html')).href)
    await page.click('a')
    await page.click('button')
    await expect(page.locator('button')).toHaveText('1')
    expect(await page.evaluate('added')).toEqual(['Nanny'])
    const carried = await page.evaluate('Object.keys(Nanny)')
    for (const name of [
      'svg',
      'memo',
      'component',
      'define',
      'Store',
      'focus',
      'observe',
      'resource',
      'url',
    ]) {
      expect(carried).toContain(name)
    }
  })
}

const slips = {
  'two copies': 'development.Nanny({ View: () => main.html`<p />` })',
  'If you did neither': 'main.Nanny({ View: () => development.html`<p />` })',
  'strict()': 'development.Nanny({ Plugins: [strict] })',
  'needs load': `const fetchBook = async () => Update({ isLoading: true })
    const pages = router([{ path: '/', update: () => void fetchBook() }])
    const Update = development.Nanny({ View: pages.View, Plugins: [pages] })`,
}

for (const [advice, code] of Object.entries(slips)) {
  test(`the development build says "${advice}"`, async ({ page, host, errors }) => {
    host.html = `<!doctype html><link rel="icon" href="data:,"><script type="module">
      import * as main from '/dist/nanny.js'
      import * as development from '/dist/dev/nanny.js'
      import { strict } from '/dist/dev/plugins.js'
      import { router } from '/dist/dev/router.js'
      console.warn = text => (document.title += text)
      ${code}
    </script>`
    await page.goto('/')
    await expect.poll(() => page.evaluate('document.title')).toContain(advice)
    if (advice !== 'needs load') return
    await expect.poll(() => errors).toEqual([expect.stringMatching(/initializ/)])
    errors.pop()
  })
}
