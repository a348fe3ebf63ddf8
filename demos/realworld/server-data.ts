// What the API holds, and what its handlers have in common.

import type { Person, Profile } from './types.js'

export interface Member extends Person {
  id: number
  email: string
  password: string
  token: string
  follows: number[]
}

export interface Post {
  slug: string
  title: string
  description: string
  body: string
  tagList: string[]
  createdAt: string
  updatedAt: string
  authorId: number
  fans: number[]
  comments: { id: number; body: string; createdAt: string; authorId: number }[]
}

export interface Database {
  members: Member[]
  /** The newest first. */
  posts: Post[]
  lastId: number
}

export interface Call {
  data: Database
  /** The member whose token came with the request. */
  caller: Member | undefined
  params: string[]
  query: URLSearchParams
  /** The one object in the request's body. */
  fields: Record<string, unknown>
}

export type Reply = [status: number, body?: object]

/** By method and path, where `*` is a parameter. */
export type Handlers = Record<string, (call: Call) => Reply>

export class Refused extends Error {
  readonly reply: Reply

  constructor(status: number, errors: Record<string, string[]>) {
    super('The request was refused.')
    this.reply = [status, { errors }]
  }
}

export function refuse(status: number, field: string, problem: string): never {
  throw new Refused(status, { [field]: [problem] })
}

export const signedIn = ({ caller }: Call): Member => caller ?? refuse(401, 'token', 'is missing')

/** The named fields as text. Refuses the request if any is blank. */
export function texts(fields: Record<string, unknown>, ...names: string[]): string[] {
  const blank = names.filter(name => typeof fields[name] !== 'string' || !fields[name].trim())
  if (!blank.length) return names.map(name => String(fields[name]))
  throw new Refused(422, Object.fromEntries(blank.map(name => [name, ["can't be blank"]])))
}

export function toggled(ids: number[], id: number, isIn: boolean): number[] {
  return [...ids.filter(other => other !== id), ...(isIn ? [id] : [])]
}

export function profileOf({ data, caller }: Call, id: number): Profile {
  const { username, bio, image } =
    data.members.find(member => member.id === id) ?? refuse(404, 'profile', 'not found')
  return { username, bio, image, following: !!caller?.follows.includes(id) }
}

const TEAS =
  'Assam Darjeeling Ceylon Keemun Sencha Matcha Longjing Genmaicha Rooibos Mint Camomile Hibiscus'

/** Enough samples for a second page. Nobody can sign in as their author. */
export function createDatabase(): Database {
  const author = { id: 1, username: 'teapot', bio: 'A sample account.', image: null }
  const posts = TEAS.split(' ').map((tea, index): Post => {
    const createdAt = new Date(Date.UTC(2026, 0, 20 - index, 12)).toISOString()
    return {
      slug: tea.toLowerCase(),
      title: `How to brew ${tea}`,
      description: 'A sample article.',
      body: `Good **${tea}** needs little.\n\n## Steps\n\n1. Warm the pot.\n2. Pour the water.\n3. Wait.`,
      tagList: ['tea', ['black', 'green', 'herbal'][Math.floor(index / 4)] ?? ''],
      createdAt,
      updatedAt: createdAt,
      authorId: author.id,
      fans: [],
      comments: [],
    }
  })
  return {
    members: [{ ...author, email: '', password: '', token: '', follows: [] }],
    posts,
    lastId: 1,
  }
}
