// What the API sends, and what the app keeps.

import type { Route } from 'nanny-ts/router'

export interface Person {
  username: string
  bio: string | null
  image: string | null
}

export interface User extends Person {
  email: string
  token: string
}

export interface Profile extends Person {
  following: boolean
}

/** An article as a list has it, with no body. */
export interface Preview {
  slug: string
  title: string
  description: string
  tagList: string[]
  createdAt: string
  favorited: boolean
  favoritesCount: number
  author: Profile
}

export interface Article extends Preview {
  body: string
}

export interface Feed {
  articles: Preview[]
  articlesCount: number
}

export interface Comment {
  id: number
  body: string
  createdAt: string
  author: Profile
}

export interface Draft extends Pick<Article, 'title' | 'description' | 'body' | 'tagList'> {
  /** A tag that is still being typed. */
  tag: string
  /** The published text that it started from. */
  original?: string
}

export interface State {
  /** The editor's unpublished work, by author and slug. */
  drafts: Record<string, Draft>
  /** Why the last change was refused. */
  problems: string[]
}

/** A page's route, with `Update`, `Go`, `Href` and `Send`. */
export type Here<Data = unknown> = Route<Data, State>
