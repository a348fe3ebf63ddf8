import type { Update } from '../core/types.js'

type GetApp = () => Update<unknown>

const forwarding: ProxyHandler<GetApp> = {
  apply: (getApp, _this, changes) => getApp()(...changes),
  get: (getApp, key) => getApp()[key as 'State'],
}

/** An `Update` that costs next to nothing until it is used. `getApp` gives the real one then. */
export const onDemand = (getApp: GetApp): Update<unknown> =>
  new Proxy(getApp, forwarding) as unknown as Update<unknown>
