import { execSync } from 'node:child_process'
import {
  cpSync,
  existsSync,
  mkdirSync,
  mkdtempSync,
  readdirSync,
  readFileSync,
  rmSync,
  symlinkSync,
  writeFileSync,
} from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { pathToFileURL } from 'node:url'
import { build } from 'vite'
import { expect, ROOT, serve, test } from './fixtures.js'

test.describe.configure({ mode: 'serial', timeout: 600_000 })

const run = (command, cwd) => execSync(command, { cwd, encoding: 'utf8', stdio: 'pipe' })
let folder
let source
let tarball

function install(name, specifier) {
  const project = join(folder, name)
  mkdirSync(project)
  writeFileSync(join(project, 'package.json'), '{ "type": "module" }')
  run(`npm install --prefer-offline --no-audit "${specifier}"`, project)
  return project
}

// Packing builds dist/ again, so it is done in a copy, away from the tests that are reading it.
test.beforeAll(() => {
  test.setTimeout(600_000)
  folder = mkdtempSync(join(tmpdir(), 'nanny-package-'))
  source = join(folder, 'source')
  for (const name of [
    'lib',
    'testing/react-18/package.json',
    'scripts',
    'package.json',
    'package-lock.json',
    'tsconfig.json',
    'LICENSE',
    'README.md',
    '.gitignore',
  ]) {
    cpSync(join(ROOT, name), join(source, name), { recursive: true })
  }
  run(
    'git init && git add . && git -c user.name=test -c user.email=test@localhost -c commit.gpgsign=false commit -m test',
    source,
  )
  symlinkSync(join(ROOT, 'node_modules'), join(source, 'node_modules'), 'junction')
  run('npm pack --pack-destination ..', source)
  tarball = join(
    folder,
    readdirSync(folder).find(name => name.endsWith('.tgz')),
  )
})

test.afterAll(() => rmSync(folder, { recursive: true, force: true }))

test('publint and arethetypeswrong pass', () => {
  expect(run(`npx publint run --strict "${tarball}"`, ROOT)).toContain('All good')
  expect(() => run(`npx attw "${tarball}" --ignore-rules cjs-resolves-to-esm`, ROOT)).not.toThrow()
})

test('an app runs from the tarball, by URL and through a bundler', async ({ page }) => {
  const project = install('from-tarball', tarball)
  expect(readdirSync(join(project, 'node_modules')).filter(name => name[0] !== '.')).toEqual([
    'nanny-ts',
  ])
  const app = specifier => `<link rel="icon" href="data:,"><script type="module">
    import { Nanny, html } from '${specifier}'
    const Update = Nanny(0, { View: n => html\`<button onclick=\${() => Update(n + 1)}>\${n}</button>\` })
  </script>`
  writeFileSync(join(project, 'plain.html'), app('./node_modules/nanny-ts/dist/nanny.js'))
  writeFileSync(join(project, 'index.html'), app('nanny-ts'))
  await build({ root: project, base: './', configFile: false, logLevel: 'error' })

  const server = await serve({ '/': project })
  try {
    for (const path of ['plain.html', 'dist/index.html']) {
      await page.goto(`${server.origin}/${path}`)
      await page.click('button')
      await expect(page.locator('button')).toHaveText('1')
    }
  } finally {
    server.close()
  }
  const notices = readFileSync(
    join(project, 'node_modules/nanny-ts/dist/THIRD-PARTY-NOTICES.txt'),
    'utf8',
  )
  expect(notices).toMatch(/^uhtml 4\.7\.1$/m)
})

test('an install from a git URL builds itself, and its store runs in Node', () => {
  const project = install('from-git', `git+${pathToFileURL(source)}`)
  writeFileSync(
    join(project, 'main.js'),
    `import { Store } from 'nanny-ts/store'
    import { focus } from 'nanny-ts/focus'
    import { live } from 'nanny-ts/live'
    import { undo } from 'nanny-ts/plugins'
    const steps = undo()
    const Update = Store({ list: [1] }, { Plugins: [steps] })
    focus(Update).list[0](2)
    live(Update).list.push(3)
    live(Update).list.push(4)
    steps.Undo()
    console.log(JSON.stringify(Update.State))`,
  )
  expect(run('node main.js', project).trim()).toBe('{"list":[2,3]}')
  expect(existsSync(join(project, 'node_modules/nanny-ts/dist/types/index.d.ts'))).toBe(true)

  const page = "import { html, Nanny } from 'nanny-ts'; Nanny({ View: () => html`<p />` })"
  writeFileSync(join(project, 'page.js'), page)
  expect(() => run('node page.js', project)).toThrow(/Error: .*nanny-ts\/store/)
  writeFileSync(join(project, 'where.js'), "console.log(import.meta.resolve('nanny-ts/router'))")
  expect(run('node where.js', project)).toContain('dist/router.js')
  expect(run('node --conditions development where.js', project)).toContain('dist/dev/router.js')
  for (const file of ['react.js', 'dev/react.js']) {
    const code = readFileSync(join(project, 'node_modules/nanny-ts/dist', file), 'utf8')
    expect(code).toMatch(/^'use client'/)
  }
})
