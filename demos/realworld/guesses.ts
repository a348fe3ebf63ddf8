// What the server will make of a change, so that the page can show it at once.

import type { Preview, Profile } from './types.js'

/** The parts of any page's data that these changes touch. */
export interface PageData {
  article?: Preview
  articles?: Preview[]
  profile?: Profile
}

function withArticles(data: PageData, change: (article: Preview) => Preview): PageData {
  return {
    ...data,
    article: data.article && change(data.article),
    articles: data.articles?.map(change),
  }
}

export const favorite =
  (slug: string, favorited: boolean) =>
  (data: PageData): PageData =>
    withArticles(data, article =>
      article.slug === slug && article.favorited !== favorited
        ? { ...article, favorited, favoritesCount: article.favoritesCount + (favorited ? 1 : -1) }
        : article,
    )

export const follow =
  (username: string, following: boolean) =>
  (data: PageData): PageData => {
    const change = (one: Profile): Profile =>
      one.username === username ? { ...one, following } : one
    const changed = withArticles(data, article => ({ ...article, author: change(article.author) }))
    return { ...changed, profile: data.profile && change(data.profile) }
  }
