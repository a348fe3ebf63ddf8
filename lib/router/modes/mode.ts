/** Where the app's address is kept. Whatever the mode, the router sees it as an ordinary URL. */
export interface Mode {
  /** Whether links spell the address in their hash. */
  isHash?: boolean
  isInMemory?: boolean
  read(): URL
  /** With an `entry`, it adds to the history. Otherwise it replaces the current entry. */
  write(url: URL, entry?: { state: unknown }): void
  /** The parameters that `url()` keeps outside the app's address. */
  extraQuery?(): [string, string][]
  /** What to put in a link's `href`, for a path that has its base. */
  toHref(path: string): string
  /** Where a link's `href` leads, if it can lead into the app. It throws if that is malformed. */
  fromHref(href: string, current: URL): URL | undefined
}

/** With more than one leading slash, a path would name another site. */
export const rooted = (path: string): string => path.replace(/^[^!-\uffff]*[/\\\s]*/, '/')

export const tailOf = (url: URL): string => url.pathname + url.search + url.hash
