import { resolve } from 'node:path'
import { build } from 'vite'

/** What a bundler makes of this module's source: one minified file. */
export async function bundle(source) {
  const input = resolve('bundled-source.js')
  const given = {
    name: 'given-source',
    enforce: 'pre',
    resolveId: id => (id === input ? id : null),
    load: id => (id === input ? source : null),
  }
  const { output } = await build({
    configFile: false,
    logLevel: 'error',
    define: { 'process.env.NODE_ENV': '"production"' },
    plugins: [given],
    build: { write: false, rolldownOptions: { input, preserveEntrySignatures: 'strict' } },
  })
  return output[0].code
}

export const bundlePackage = name => bundle(`export * from '${name}'`)

/** Lets the playground import `bundled:name`: a package that has no single file, as text. */
export const bundledPackages = {
  name: 'bundled-packages',
  resolveId: id => (id.startsWith('bundled:') ? `\0${id}` : null),
  async load(id) {
    const [, name] = id.split('\0bundled:')
    return name ? `export default ${JSON.stringify(await bundlePackage(name))}` : null
  },
}
