import {
  type Call,
  type Handlers,
  type Post,
  profileOf,
  type Reply,
  refuse,
  signedIn,
  texts,
  toggled,
} from './server-data.js'
import type { Article, Comment } from './types.js'

function articleOf(call: Call, { authorId, fans, comments: _comments, ...post }: Post): Article {
  const favorited = !!call.caller && fans.includes(call.caller.id)
  return { ...post, favorited, favoritesCount: fans.length, author: profileOf(call, authorId) }
}

function commentOf(
  call: Call,
  { authorId, ...comment }: Post['comments'][number],
): Comment & { updatedAt: string } {
  return { ...comment, updatedAt: comment.createdAt, author: profileOf(call, authorId) }
}

function found({ data, params }: Call): Post {
  return data.posts.find(({ slug }) => slug === params[0]) ?? refuse(404, 'article', 'not found')
}

function owned(call: Call): Post {
  const { id } = signedIn(call)
  return found(call).authorId === id ? found(call) : refuse(403, 'article', 'forbidden')
}

function contentOf(fields: Record<string, unknown>) {
  const [title = '', description = '', body = ''] = texts(fields, 'title', 'description', 'body')
  const { tagList = [] } = fields
  if (!Array.isArray(tagList)) return refuse(422, 'tagList', 'must be a list')
  return {
    title,
    description,
    body,
    tagList: tagList.map(String),
    updatedAt: new Date().toISOString(),
  }
}

function list(call: Call, isWanted: (post: Post) => boolean): Reply {
  const posts = call.data.posts.filter(isWanted)
  const offset = Number(call.query.get('offset'))
  const articles = posts.slice(offset, offset + Number(call.query.get('limit') ?? 20)).map(post => {
    const { body: _body, ...preview } = articleOf(call, post)
    return preview
  })
  return [200, { articles, articlesCount: posts.length }]
}

function favorite(call: Call, isFavorite: boolean): Reply {
  const { id } = signedIn(call)
  const post = found(call)
  post.fans = toggled(post.fans, id, isFavorite)
  return [200, { article: articleOf(call, post) }]
}

export const articleHandlers: Handlers = {
  'GET /tags': ({ data }) => [
    200,
    { tags: [...new Set(data.posts.flatMap(post => post.tagList))] },
  ],

  'GET /articles': call => {
    const [tag, author, fan] = ['tag', 'author', 'favorited'].map(name => call.query.get(name))
    const includes = (ids: number[], name?: string | null): boolean =>
      !name || ids.some(id => profileOf(call, id).username === name)
    return list(
      call,
      post =>
        (!tag || post.tagList.includes(tag)) &&
        includes([post.authorId], author) &&
        includes(post.fans, fan),
    )
  },

  'GET /articles/feed': call => {
    const { follows } = signedIn(call)
    return list(call, post => follows.includes(post.authorId))
  },

  'POST /articles': call => {
    const authorId = signedIn(call).id
    const content = contentOf(call.fields)
    const slug = [
      ...(content.title.toLowerCase().match(/[a-z\d]+/g) ?? []),
      ++call.data.lastId,
    ].join('-')
    const post = {
      ...content,
      slug,
      authorId,
      createdAt: content.updatedAt,
      fans: [],
      comments: [],
    }
    call.data.posts.unshift(post)
    return [201, { article: articleOf(call, post) }]
  },

  'GET /articles/*': call => [200, { article: articleOf(call, found(call)) }],

  'PUT /articles/*': call => {
    const post = owned(call)
    Object.assign(post, contentOf({ ...post, ...call.fields }))
    return [200, { article: articleOf(call, post) }]
  },

  'DELETE /articles/*': call => {
    call.data.posts.splice(call.data.posts.indexOf(owned(call)), 1)
    return [204]
  },

  'POST /articles/*/favorite': call => favorite(call, true),
  'DELETE /articles/*/favorite': call => favorite(call, false),

  'GET /articles/*/comments': call => [
    200,
    { comments: found(call).comments.map(one => commentOf(call, one)) },
  ],

  'POST /articles/*/comments': call => {
    const authorId = signedIn(call).id
    const { comments } = found(call)
    const [body = ''] = texts(call.fields, 'body')
    const comment = { id: ++call.data.lastId, body, authorId, createdAt: new Date().toISOString() }
    comments.unshift(comment)
    return [201, { comment: commentOf(call, comment) }]
  },

  'DELETE /articles/*/comments/*': call => {
    const caller = signedIn(call)
    const { comments } = found(call)
    const comment =
      comments.find(({ id }) => `${id}` === call.params[1]) ?? refuse(404, 'comment', 'not found')
    if (comment.authorId !== caller.id) refuse(403, 'comment', 'forbidden')
    comments.splice(comments.indexOf(comment), 1)
    return [204]
  },
}
