import MarkdownIt from 'markdown-it'
import { html, memo, type Template } from 'nanny-ts'
import { page } from 'nanny-ts/router'
import { path, request, Token } from './api.js'
import { isMe, whoAsks } from './app.js'
import {
  Avatar,
  Day,
  FavoriteButton,
  FollowButton,
  Meta,
  ProfileLink,
  SubmitButton,
  Tags,
} from './parts.js'
import { sendOnClick, sendOnSubmit } from './send.js'
import type { Article, Comment, Here, State } from './types.js'

interface Data {
  article: Article
  comments: Comment[]
}

// With `html` off it escapes all markup, and it refuses links that run code.
const markdown = new MarkdownIt({ html: false })

const Body = memo(
  (text: string) => html`<div class="article-content" .innerHTML=${markdown.render(text)}></div>`,
)

export const article = page({
  path: '/article/:slug',
  async load({ params }, { signal }): Promise<Data> {
    const address = path`/articles/${params.slug}`
    const [{ article }, { comments }] = await Promise.all([
      request<{ article: Article }>('GET', address, { signal }),
      request<{ comments: Comment[] }>('GET', `${address}/comments`, { signal }),
    ])
    return { article, comments }
  },
  keep: whoAsks,
  title: (_state: State, { data }) => data.article.title,
  layout: (_state, content) => html`<div class="article-page">${content}</div>`,
  view: (_state, route) => ArticleView(route),
})

function ArticleView(route: Here<Data>): Template {
  const { article, comments } = route.data
  const address = path`/articles/${article.slug}`
  const buttons = isMe(article.author.username)
    ? AuthorButtons(route, article, address)
    : [FollowButton(route, article.author), FavoriteButton(route, article, 'Article')]
  return html`
    <article key=${article.slug}>
      <div class="banner">
        <div class="container"><h1>${article.title}</h1>${Meta(route, article, buttons)}</div>
      </div>
      <div class="container narrow">
        ${Body(article.body)} ${Tags(article.tagList)}
        <h2>Comments</h2>
        ${Token.State ? CommentForm(route, address) : html`<p><a href=${route.Href('/login')}>Sign in</a> to add a comment.</p>`}
        ${comments.map(comment => CommentCard(route, comment, address))}
      </div>
    </article>
  `
}

function AuthorButtons(route: Here, { slug }: Article, address: string): Template {
  async function remove(button: Element): Promise<void> {
    await request('DELETE', address)
    if (button.isConnected) route.Go('/', { replace: true })
  }
  return html`
    <a class="button" href=${route.Href(path`/editor/${slug}`)}>Edit Article</a>
    <button class="btn-outline-danger" onclick=${sendOnClick(route, remove)}>Delete Article</button>
  `
}

function CommentForm(route: Here, address: string): Template {
  const post = sendOnSubmit(route, async (comment, form) => {
    await request('POST', `${address}/comments`, { body: { comment } })
    // Unless the user has gone on typing.
    if (new FormData(form).get('body') === comment.body) form.reset()
  })
  return html`
    <div class="card comment-form"><form onsubmit=${post}>
      <div class="field">
        <textarea name="body" rows="3" aria-label="Comment" placeholder="Write a comment..."></textarea>
      </div>
      ${SubmitButton(route, 'Post Comment')}
    </form></div>
  `
}

function CommentCard(
  route: Here,
  { id, body, author, createdAt }: Comment,
  address: string,
): Template {
  const onRemove = sendOnClick(
    route,
    () => request('DELETE', `${address}/comments/${id}`),
    (data: Data) => ({ ...data, comments: data.comments.filter(one => one.id !== id) }),
  )
  const remove = html`
    <span class="mod-options">
      <button aria-label="Delete comment" onclick=${onRemove}>
        <i class="ion-trash-a">×</i>
      </button>
    </span>
  `
  return html`
    <div key=${id} class="card">
      <div class="card-block">${body}</div>
      <div class="row">
        ${Avatar(author, 'comment-author-img')}
        <div class="info">${ProfileLink(route, author)}${Day(createdAt)}</div>
        ${isMe(author.username) && remove}
      </div>
    </div>
  `
}
