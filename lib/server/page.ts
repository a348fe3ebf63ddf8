// Runs an app for one request, until nothing is loading.

import { createApp } from '../app/create.js'
import type { Data, FirstState, Renderer, Settings, Update } from '../core/types.js'
import type { LoadError } from '../loading/answer.js'
import type { PageOutcome, PageRequest } from '../loading/request.js'
import { PageWriter } from './data.js'
import { renderToString } from './string.js'

/** A timer that is set for longer goes off at once. */
const LONGEST_TIMEOUT = 2 ** 31 - 1

interface Options<S> {
  /** A patch for this request, such as who is signed in. It is sent to the browser. */
  state?: Partial<S>
  /** What loaders get as `fetch`. */
  fetch?: typeof fetch
  /** How many milliseconds the loads may take. It is 10,000 by default. */
  timeout?: number
}

interface Page {
  /** The view, and then the data for `hydrate`. It is empty for a redirect. */
  html: string
  /** Escaped, ready for `<title>`. */
  title: string
  status: number
  /** With status 302: a path on this site. */
  redirect: string | undefined
  /** What went wrong with a load or a route's view. It is for your log, and is not sent. */
  error: LoadError | undefined
}

/**
 * Renders the page for one request, with its data. `createApp` returns what `Nanny` takes, with a new
 * router and new resources each time.
 *
 * @example
 * const { html, title, status } = await renderPage(createApp, request.url, { state: { user } })
 */
export function renderPage<S extends object>(
  createApp: () => FirstState<S> & NoInfer<Settings<Data<S>>>,
  address: string | URL,
  options?: NoInfer<Options<Data<S>>>,
): Promise<Page>
export async function renderPage(
  createFirst: () => unknown,
  address: string | URL,
  { state = {}, fetch, timeout = 10_000 }: Options<object> = {},
): Promise<Page> {
  if (typeof createFirst !== 'function') {
    throw new TypeError(
      'renderPage takes a function that makes the app: renderPage(createApp, path).',
    )
  }
  const writer = new PageWriter(state)
  const request: PageRequest = {
    path: pathOf(address),
    load: (subject, load, context) =>
      writer.load(subject, load, { ...context, fetch: fetch ?? context.fetch }),
  }
  let markup = ''

  const createRenderer = (Update: Update<unknown>): Renderer => ({
    render: now => (markup = renderToString(Update.Setting('View')?.(now, Update))),
    whenFree: work => work(),
    clear() {},
  })

  return new Promise<Page>((resolve, reject) => {
    function watch(Update: Update<unknown>): () => void {
      function finish(lateness?: LoadError): void {
        const [outcome] = Update.Ask('nanny:outcome') as PageOutcome[]
        const isLoading = Update.Ask('loading').includes(true)
        if (isLoading && !lateness && !outcome?.redirect) return
        resolve(describe(Update, outcome, writer.addTo(markup), lateness))
        Update.Destroy()
      }

      Update.Hook({
        'nanny:request': () => request,
        // This is the first plugin, so it looks before any load of the same update begins.
        rendered: () => queueMicrotask(finish),
        abandoned(error) {
          reject(error)
          Update.Destroy()
        },
      })
      if (Object.keys(state).length) Update(state)
      const giveUp = (): void => finish(new Error(`The page took more than ${timeout} ms to load.`))
      const timer = setTimeout(giveUp, Math.min(timeout, LONGEST_TIMEOUT))
      return () => clearTimeout(timer)
    }

    createApp(createFirst(), undefined, [watch], createRenderer)
  })
}

/** A request's `//one/two` is a path, and names no host. */
function pathOf(address: string | URL): string | undefined {
  const text = `${address}`
  try {
    const url = new URL(/^https?:/i.test(text) ? text : `http://host${text.replace(/^\/?/, '/')}`)
    return url.pathname + url.search + url.hash
  } catch {
    return undefined
  }
}

function describe(
  Update: Update<unknown>,
  outcome: PageOutcome | undefined,
  html: string,
  lateness: LoadError | undefined,
): Page {
  const { redirect, title } = outcome ?? {}
  if (redirect) return { html: '', title: '', status: 302, redirect, error: undefined }
  const resources = Update.Ask('nanny:resource') as { Error?: LoadError }[]
  const error = lateness ?? outcome?.error ?? resources.find(one => one.Error)?.Error
  const status = lateness ? 504 : outcome ? statusOf(outcome) : 200
  return { html, title: renderToString(title), status, redirect, error }
}

function statusOf({ error, isFound, isViewToBlame }: PageOutcome): number {
  if (!error) return isFound ? 200 : 404
  const { status } = error as LoadError
  return !isViewToBlame && /^[45]\d\d$/.test(`${status}`) ? Number(status) : 500
}
