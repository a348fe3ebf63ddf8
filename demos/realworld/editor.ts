// The fields belong to the state, which saves them, so a draft outlasts a reload.

import { html, type Template } from 'nanny-ts'
import { page } from 'nanny-ts/router'
import { path, request } from './api.js'
import { membersOnly, session, tags } from './app.js'
import { SubmitButton } from './parts.js'
import { sendOnSubmit } from './send.js'
import type { Article, Draft, Here, State } from './types.js'

const EMPTY: Draft = { title: '', description: '', body: '', tagList: [], tag: '' }

export const editor = page({
  path: '/editor/:slug?',
  title: 'Editor',
  redirect: membersOnly,
  async load({ params }, { signal }): Promise<Draft> {
    if (!params.slug) return EMPTY
    const address = path`/articles/${params.slug}`
    const { article } = await request<{ article: Article }>('GET', address, { signal })
    const { title, description, body, tagList } = article
    const original = [title, description, body, tagList.join(', ')].join('\n\n')
    return { title, description, body, tagList, tag: '', original }
  },
  view: Editor,
})

const idOf = (email: unknown, slug = ''): string => path`${email}/${slug}`

/** Drafts are kept by their author's email, so they follow when that changes. */
export const moveDrafts =
  (from: string, to: string) =>
  ({ drafts }: State): Partial<State> => {
    const move = (id: string): string =>
      id.startsWith(idOf(from)) ? idOf(to) + id.slice(idOf(from).length) : id
    return {
      drafts: Object.fromEntries(Object.entries(drafts).map(([id, one]) => [move(id), one])),
    }
  }

const Newer = (text: string | undefined): Template => html`
  <div class="card" role="status">
    <p>This article has changed since you began your draft. Publishing will replace this text:</p>
    <p class="card-block">${text}</p>
  </div>
`

function withTagAdded(draft: Draft): Draft {
  const tagList = [...new Set([...draft.tagList, draft.tag.trim()])].filter(Boolean)
  return { ...draft, tagList, tag: '' }
}

function Editor(state: State, route: Here<Draft>): Template {
  const { data, params, Update } = route
  const { slug } = params
  const id = idOf(session.Value?.email, slug)
  const saved = state.drafts[id]
  const draft = saved ?? data

  const keep = (next: Draft): State =>
    Update(({ drafts }) => ({ drafts: { ...drafts, [id]: next } }))
  const discard = (): State => Update(({ drafts: { [id]: _dropped, ...drafts } }) => ({ drafts }))

  function edit({ target }: Event): void {
    if (target instanceof HTMLInputElement || target instanceof HTMLTextAreaElement) {
      keep({ ...draft, [target.name]: target.value })
    }
  }

  function addTagOnEnter(event: KeyboardEvent): void {
    if (event.key !== 'Enter' || event.isComposing) return
    event.preventDefault()
    keep(withTagAdded(draft))
  }

  const publish = sendOnSubmit(route, async (_fields, form) => {
    const { tag: _typed, original: _original, ...article } = withTagAdded(draft)
    const [method, address] = slug ? ['PUT', path`/articles/${slug}`] : ['POST', '/articles']
    const answer = await request<{ article: Article }>(method, address, { body: { article } })
    tags.Reload()
    if (form.isConnected) route.Go(path`/article/${answer.article.slug}`)
    // What was typed while the request was on its way is kept.
    if (Update.State.drafts[id] === saved) discard()
  })

  function removeTag(tag: string, { detail }: MouseEvent): void {
    // The second click of a double click lands on the next tag.
    if (detail < 2) keep({ ...draft, tagList: draft.tagList.filter(other => other !== tag) })
  }

  const Tag = (tag: string): Template => html`
    <span key=${tag} class="tag-default tag-pill">
      ${tag}
      <button type="button" aria-label="Remove ${tag}"
        onclick=${(event: MouseEvent) => removeTag(tag, event)}><i>×</i></button>
    </span>
  `

  return html`
    <div key=${id} class="container narrow"><form onsubmit=${publish} oninput=${edit}>
      <h1>${slug ? 'Edit article' : 'New article'}</h1>
      ${draft.original !== data.original && Newer(data.original)}
      <label class="field">Title <input name="title" value=${draft.title}></label>
      <label class="field">What is it about? <input name="description" value=${draft.description}></label>
      <label class="field">Text, in Markdown <textarea name="body" rows="8" value=${draft.body}></textarea></label>
      <label class="field">
        Tags <input name="tag" placeholder="Enter tags" value=${draft.tag} onkeydown=${addTagOnEnter}>
      </label>
      <div class="tag-list">${draft.tagList.map(Tag)}</div>
      <p class="row">
        ${SubmitButton(route, 'Publish Article')}
        ${saved && html`<button type="button" onclick=${discard}>Discard draft</button>`}
      </p>
    </form></div>
  `
}
