/** Each file in dist/, and the source that it is built from. */
export const entries = {
  nanny: 'lib/index.ts',
  store: 'lib/store/index.ts',
}
