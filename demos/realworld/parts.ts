// Small views that several pages use.

import { html, type Template } from 'nanny-ts'
import { path, request } from './api.js'
import { pages } from './app.js'
import { favorite, follow } from './guesses.js'
import { sendOnClick } from './send.js'
import type { Person, Preview, Profile } from './types.js'

export const profileHref = ({ username }: Person): string => pages.Href(path`/profile/${username}`)

export const NavLink = (
  to: string,
  label: unknown,
  isActive = pages.Route.path === to,
): Template => html`
  <a class=${['nav-link', { active: isActive }]} href=${pages.Href(to)}
    aria-current=${isActive ? 'page' : null}>${label}</a>
`

export const Avatar = ({ image }: Person, kind?: string): Template =>
  html`<img class=${['avatar', kind]} src=${image || './default-avatar.svg'} alt="">`

export const Day = (time: string): Template =>
  html`<small>${new Date(time).toLocaleDateString('en', { dateStyle: 'long' })}</small>`

export const Meta = ({ author, createdAt }: Preview, buttons: unknown): Template => html`
  <div class="article-meta row">
    ${Avatar(author)}
    <div class="info"><a class="author" href=${profileHref(author)}>${author.username}</a>${Day(createdAt)}</div>
    ${buttons}
  </div>
`

export const Tags = (tags: string[]): Template =>
  html`<div class="tag-list">${tags.map(tag => html`<span class="tag-default tag-pill">${tag}</span>`)}</div>`

export function FavoriteButton({ slug, favorited, favoritesCount }: Preview, noun = ''): Template {
  const toggle = sendOnClick(
    () => request(favorited ? 'DELETE' : 'POST', path`/articles/${slug}/favorite`),
    favorite(slug, !favorited),
  )
  return html`
    <button class=${favorited ? 'btn-primary primary' : 'btn-outline-primary'} onclick=${toggle}>
      ${favorited ? 'Unfavorite' : 'Favorite'} ${noun} (${favoritesCount})
    </button>
  `
}

export function FollowButton({ username, following }: Profile): Template {
  const toggle = sendOnClick(
    () => request(following ? 'DELETE' : 'POST', path`/profiles/${username}/follow`),
    follow(username, !following),
  )
  return html`
    <button onclick=${toggle}>
      ${following ? 'Unfollow' : 'Follow'} ${username}
    </button>
  `
}

/** It is never `disabled`, which would take the focus away. */
export const SubmitButton = (label: string): Template => html`
  <button type="submit" class="primary" aria-busy=${pages.Sending}>${label}</button>
`
