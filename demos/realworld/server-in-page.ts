// Stands in for `fetch` where there is no server. The data is saved, so an account outlasts a reload.

import { Store, type Update } from 'nanny-ts/store'
import { answer } from './server.js'
import { createDatabase, type Database } from './server-data.js'

let Data: Update<Database> | undefined

export async function fetchInPage(
  url: string,
  { method, headers, body }: { method: string; headers: Headers; body?: string },
): Promise<Response> {
  Data ??= Store(createDatabase(), { LocalStorageKey: 'conduit-api' })
  const data = structuredClone(Data.State)
  const authorization = headers.get('Authorization')
  const [status, content] = answer(data, { method, url, authorization, body })
  if (method !== 'GET') Data(data)
  return new Response(JSON.stringify(content), { status })
}
