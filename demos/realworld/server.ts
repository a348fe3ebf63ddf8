// A small RealWorld API, for trying the app. It keeps passwords as they are, so never deploy it.

import { articleHandlers } from './server-articles.js'
import { type Database, Refused, type Reply, refuse } from './server-data.js'
import { userHandlers } from './server-users.js'

export interface Question {
  method: string
  /** The path and query, after the API's own address. */
  url: string
  authorization?: string | null
  body?: string
}

const routes = Object.entries({ ...userHandlers, ...articleHandlers }).map(([route, handle]) => ({
  pattern: new RegExp(`^${route.replaceAll('*', '([^/]+)')}$`),
  handle,
}))

export function answer(data: Database, question: Question): Reply {
  try {
    return route(data, question)
  } catch (error) {
    if (error instanceof Refused) return error.reply
    if (error instanceof SyntaxError || error instanceof URIError) {
      return [422, { errors: { request: ['could not be read'] } }]
    }
    throw error
  }
}

function route(data: Database, { method, url, authorization, body }: Question): Reply {
  const [path, query] = url.split('?')
  const caller = data.members.find(({ token }) => token && authorization === `Token ${token}`)
  const [content] = Object.values(JSON.parse(body || '{}') ?? {})
  for (const { pattern, handle } of routes) {
    const params = pattern.exec(`${method} ${path}`)?.slice(1).map(decodeURIComponent)
    if (params)
      return handle({
        data,
        caller,
        params,
        query: new URLSearchParams(query),
        fields: Object(content),
      })
  }
  return refuse(404, 'address', 'not found')
}
