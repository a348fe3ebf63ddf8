// Small views that several pages use.

import { html, type Template } from 'nanny-ts'
import { path, request } from './api.js'
import { favorite, follow } from './guesses.js'
import { sendOnClick } from './send.js'
import type { Here, Person, Preview, Profile } from './types.js'

export const ProfileLink = (route: Here, { username }: Person): Template =>
  html`<a class="author" href=${route.Href(path`/profile/${username}`)}>${username}</a>`

export const NavLink = (
  route: Here,
  to: string,
  label: unknown,
  isActive = route.path === to,
): Template => html`
  <a class=${['nav-link', { active: isActive }]} href=${route.Href(to)}
    aria-current=${isActive ? 'page' : null}>${label}</a>
`

export const Avatar = ({ image }: Person, kind?: string): Template =>
  html`<img class=${['avatar', kind]} src=${image || './default-avatar.svg'} alt="">`

export const Day = (time: string): Template =>
  html`<small>${new Date(time).toLocaleDateString('en', { dateStyle: 'long' })}</small>`

export const Meta = (
  route: Here,
  { author, createdAt }: Preview,
  buttons: unknown,
): Template => html`
  <div class="article-meta row">
    ${Avatar(author)}
    <div class="info">${ProfileLink(route, author)}${Day(createdAt)}</div>
    ${buttons}
  </div>
`

export const Tags = (tags: string[]): Template =>
  html`<div class="tag-list">${tags.map(tag => html`<span class="tag-default tag-pill">${tag}</span>`)}</div>`

export function FavoriteButton(
  route: Here,
  { slug, favorited, favoritesCount }: Preview,
  noun = '',
): Template {
  const toggle = sendOnClick(
    route,
    () => request(favorited ? 'DELETE' : 'POST', path`/articles/${slug}/favorite`),
    favorite(slug, !favorited),
  )
  return html`
    <button class=${favorited ? 'btn-primary primary' : 'btn-outline-primary'} onclick=${toggle}>
      ${favorited ? 'Unfavorite' : 'Favorite'} ${noun} (${favoritesCount})
    </button>
  `
}

export function FollowButton(route: Here, { username, following }: Profile): Template {
  const toggle = sendOnClick(
    route,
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
export const SubmitButton = (route: Here, label: string): Template => html`
  <button type="submit" class="primary" aria-busy=${route.Sending}>${label}</button>
`
