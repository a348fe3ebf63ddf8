import {
  type Call,
  type Handlers,
  type Member,
  profileOf,
  type Reply,
  refuse,
  signedIn,
  texts,
  toggled,
} from './server-data.js'

function userReply(status: number, { username, email, bio, image, token }: Member): Reply {
  return [status, { user: { username, email, bio, image, token } }]
}

/** The member with the request's fields laid over, if the result is valid. */
function edited({ data, fields }: Call, member: Member): Member {
  const given = { ...member, ...fields }
  const [username = '', email = '', password = ''] = texts(given, 'username', 'email', 'password')
  const others = data.members.filter(other => other.id !== member.id)
  if (others.some(other => other.username === username))
    refuse(409, 'username', 'has already been taken')
  if (others.some(other => other.email === email)) refuse(409, 'email', 'has already been taken')
  if (password.length < 8) refuse(422, 'password', 'must have at least 8 characters')
  const optional = (text: unknown): string | null => (text ? String(text) : null)
  return {
    ...member,
    username,
    email,
    password,
    bio: optional(given.bio),
    image: optional(given.image),
  }
}

function named({ data, params }: Call): Member {
  return (
    data.members.find(({ username }) => username === params[0]) ??
    refuse(404, 'profile', 'not found')
  )
}

function follow(call: Call, isFollowing: boolean): Reply {
  const caller = signedIn(call)
  const { id } = named(call)
  caller.follows = toggled(caller.follows, id, isFollowing)
  return [200, { profile: profileOf(call, id) }]
}

export const userHandlers: Handlers = {
  'POST /users': call => {
    const token = crypto.getRandomValues(new Uint32Array(4)).join('.')
    const blank = { username: '', email: '', password: '', bio: null, image: null, follows: [] }
    const member = edited(call, { ...blank, id: ++call.data.lastId, token })
    call.data.members.push(member)
    return userReply(201, member)
  },

  'POST /users/login': ({ data, fields }) => {
    const [email, password] = texts(fields, 'email', 'password')
    const member = data.members.find(one => one.email === email && one.password === password)
    return userReply(200, member ?? refuse(401, 'credentials', 'invalid'))
  },

  'GET /user': call => userReply(200, signedIn(call)),
  'PUT /user': call => userReply(200, Object.assign(signedIn(call), edited(call, signedIn(call)))),
  'GET /profiles/*': call => [200, { profile: profileOf(call, named(call).id) }],
  'POST /profiles/*/follow': call => follow(call, true),
  'DELETE /profiles/*/follow': call => follow(call, false),
}
