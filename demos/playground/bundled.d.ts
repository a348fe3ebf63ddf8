/** A package as the text of one module. scripts/bundle.js makes it. */
declare module 'bundled:*' {
  const text: string
  export default text
}
