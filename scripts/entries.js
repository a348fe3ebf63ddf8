/** Each file in dist/, and the source that it is built from. */
export const entries = {
  nanny: 'lib/index.ts',
  store: 'lib/store/index.ts',
  focus: 'lib/focus/index.ts',
  live: 'lib/live/index.ts',
  plugins: 'lib/plugins/index.ts',
  react: 'lib/react/index.ts',
  router: 'lib/router/index.ts',
  compat: 'lib/compat/index.ts',
}
