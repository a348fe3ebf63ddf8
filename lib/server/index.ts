export { renderPage } from './page.js'
export { renderToString } from './string.js'
