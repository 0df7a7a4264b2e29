-- Ends and extends sessions. Needs outbox and losses.

-- Past this many, the oldest are revoked by force and forgotten, which bounds the work of one script.
local MAX_PAST = 1000

-- Says whether a session has neither ended nor expired.
-- args:   session? (its hash)
-- result: true or false
-- keys:   none
local function is_live(session)
  return session ~= nil and not session.ended and tonumber(session.expires) > now
end

-- As is_live, but the session must also be on its user's list. If that was evicted, "log out everywhere" would miss
-- it.
-- args:   id, session? (its hash)
-- result: true or false
-- keys:   live:<user>
local function is_usable(id, session)
  return is_live(session) and redis.call('ZSCORE', P .. 'live:' .. session.user, id) ~= false
end

-- Lists a user's sessions.
-- args:   user, indexes? (the lists to read; both by default)
-- result: a list of ids
-- keys:   past:<user>, live:<user>
local function sessions_of(user, indexes)
  local ids = {}
  for _, index in ipairs(indexes or {'past:', 'live:'}) do
    for _, id in ipairs(redis.call('ZRANGE', P .. index .. user, 0, -1)) do ids[#ids + 1] = id end
  end
  return ids
end

-- Calls relies_on_list for a user's lists of sessions.
-- args:   user
-- result: nil; sets out.losses
-- keys:   user:<id>; via relies_on_list
local function relies_on_sessions_of(user)
  relies_on_list(tonumber(redis.call('HGET', P .. 'user:' .. user, 'created')))
end

-- As relies_on_sessions_of, for a caller whose unexpired token names a session that is missing. That proves a loss,
-- even one that the counters do not show.
-- args:   user
-- result: nil; sets out.losses
-- keys:   via relies_on_sessions_of, note_loss
local function relies_on_sessions_after_loss(user)
  relies_on_sessions_of(user)
  local losses = out.losses
  if math.max(losses.lost_at or -1, losses.evicted_at or -1) < (losses.since or 0) then
    note_loss()
    losses.lost_at = now
  end
end

-- Extends a key's life to an instant and the margin. It never shortens it.
-- args:   key, instant
-- result: nil
-- keys:   the one given
local function keep_until(key, instant)
  if redis.call('TTL', key) < instant + MARGIN - now then redis.call('EXPIRE', key, instant + MARGIN - now) end
end

local end_session
local visited = {}
-- The login under which a.keep was granted, or false if it is a login itself. Nil until is_kept has read it.
local kept_login

-- Says whether a session is spared for the caller's sake. A grant's tokens end with its login, so that login is kept
-- with it, and so is a later one in the same browser, whose logout must still end them.
-- args:   id, a.keep? (the caller's session)
-- result: true or false
-- keys:   session:<id>
local function is_kept(id)
  if not a.keep or id == a.keep then return a.keep ~= nil end
  if kept_login == nil then kept_login = redis.call('HGET', P .. 'session:' .. a.keep, 'parent') end
  if not kept_login then return false end
  if id == kept_login then return true end
  return string.find(redis.call('HGET', P .. 'session:' .. id, 'earlier') or '', kept_login, 1, true) ~= nil
end

-- Ends the grants made under a session, and the logins that it replaced in its browser with their grants.
-- args:   user, id, earlier? (JSON: those logins), reason, voluntary
-- result: how many live sessions it ended
-- keys:   session:<id>; via sessions_of, end_session
local function end_dependents(user, id, earlier, reason, voluntary)
  local owners, count = {[id] = true}, 0
  for _, other in ipairs(cjson.decode(earlier or '[]')) do owners[other] = true end
  for _, other in ipairs(sessions_of(user, voluntary and {'live:'} or nil)) do
    if owners[other] or owners[redis.call('HGET', P .. 'session:' .. other, 'parent')] then
      count = count + end_session(other, reason, voluntary)
    end
  end
  return count
end

-- Moves a session from the live list to the past one, and emits the event of its end. It revokes nothing.
-- args:   id, session (its hash), state (voluntary, forced or covered), last (until when to keep it), reason
-- result: nil
-- keys:   session:<id>, live:<user>, past:<user>; via emit
local function close_session(id, session, state, last, reason)
  local key = P .. 'session:' .. id
  redis.call('ZREM', P .. 'live:' .. session.user, id)
  put(key, {ended = state, ['until'] = last})
  redis.call('HDEL', key, 'device', 'address')
  redis.call('EXPIRE', key, math.max(1, last + MARGIN - now))
  redis.call('ZADD', P .. 'past:' .. session.user, last, id)
  keep_until(P .. 'past:' .. session.user, last)
  if not session.ended then
    emit('session.ended', session.user,
      {session_id = id, client_id = session.client, reason = reason, voluntary = state == 'voluntary'})
  end
end

-- Revokes and closes a session and those that depend on it, unless it is kept.
-- args:   id, reason, voluntary, a.span
-- result: how many live sessions it ended
-- keys:   session:<id>, outbox, live:<user>, past:<user>; via is_kept, revoke, close_session, end_dependents
function end_session(id, reason, voluntary)
  local session = hash(P .. 'session:' .. id)
  if not session or is_kept(id) or visited[id .. tostring(voluntary)] then return 0 end
  visited[id .. tostring(voluntary)] = true
  go_on_when_full()
  if session.ended == 'forced' and not redis.call('ZSCORE', P .. 'outbox', id) then
    redis.call('ZREM', P .. 'live:' .. session.user, id)
    redis.call('ZREM', P .. 'past:' .. session.user, id)
    return 0
  end
  local count = is_live(session) and 1 or 0
  -- A whole span from now also covers a refresh that a failover made the store forget.
  local last = math.max(tonumber(session['until']), count == 1 and now + a.span or 0)
  revoke('session', id, session.user, reason, voluntary, last)
  close_session(id, session, (voluntary and session.ended ~= 'forced') and 'voluntary' or 'forced', last, reason)
  if session.has_grants or session.earlier then
    count = count + end_dependents(session.user, id, session.earlier, reason, voluntary)
  end
  return count
end

-- Revokes a session that the store has lost and, if its user is known, ends the grants under it.
-- args:   id, user?, reason, voluntary, horizon (of the token that proves it, or 0), a.span
-- result: how many sessions it ended, this one included
-- keys:   via revoke, end_dependents
local function end_lost_session(id, user, reason, voluntary, horizon)
  revoke('session', id, user, reason, voluntary, math.max(horizon, now + a.span))
  return 1 + (user and end_dependents(user, id, nil, reason, voluntary) or 0)
end

-- Ends all of a user's sessions that are not kept. That includes past ones, since messages that they queued may still
-- be waiting.
-- args:   user, reason
-- result: how many live sessions it ended
-- keys:   user:<id>, past:<user>, live:<user>; via relies_on_sessions_of, sessions_of, end_session, is_kept,
--         end_lost_session
local function end_all_sessions(user, reason)
  relies_on_sessions_of(user)
  -- A provider may have issued assertions that have not been presented yet.
  if redis.call('HEXISTS', P .. 'user:' .. user, 'link') == 1 then
    redis.call('HSET', P .. 'user:' .. user, 'logged_out_ms', a.now_ms)
  end
  redis.call('ZREMRANGEBYSCORE', P .. 'past:' .. user, '-inf', now - MARGIN)
  local count = 0
  for _, id in ipairs(sessions_of(user)) do count = count + end_session(id, reason, false) end
  -- A session that is still on the live list now has had its hash evicted.
  for _, id in ipairs(redis.call('ZRANGEBYSCORE', P .. 'live:' .. user, now, '+inf')) do
    if not is_kept(id) then
      redis.call('ZREM', P .. 'live:' .. user, id)
      count = count + end_lost_session(id, user, reason, false, 0)
    end
  end
  return count
end

-- Moves a user's expired sessions to the past list, and keeps that list within MAX_PAST.
-- args:   user
-- result: nil
-- keys:   live:<user>, past:<user>, session:<id>; via end_session
local function tidy_sessions(user)
  local live, past = P .. 'live:' .. user, P .. 'past:' .. user
  for _, id in ipairs(redis.call('ZRANGEBYSCORE', live, '-inf', now)) do
    local last = tonumber(redis.call('HGET', P .. 'session:' .. id, 'until'))
    redis.call('ZREM', live, id)
    if last then
      redis.call('ZADD', past, last, id)
      keep_until(past, last)
    end
  end
  redis.call('ZREMRANGEBYSCORE', past, '-inf', now - MARGIN)
  for _, id in ipairs(redis.call('ZRANGE', past, 0, -MAX_PAST - 1)) do
    end_session(id, 'session_ended', false)
    redis.call('ZREM', past, id)
  end
end

-- Restarts a session's idle time, and books an access token: a revocation of the session will outlast that token and
-- all that is derived from it.
-- args:   id, session (its hash), a.idle, a.token_lifetime, a.context_lifetime
-- result: nil; sets id, used, expires, token_expires, horizon and until in session
-- keys:   session:<id>, live:<user>
local function extend_session(id, session)
  local key = P .. 'session:' .. id
  session.id = id
  session.used = now
  session.expires = math.min(now + a.idle, tonumber(session.deadline))
  session.token_expires = math.min(now + a.token_lifetime, session.expires)
  session.horizon = session.token_expires + a.context_lifetime
  session['until'] = math.max(tonumber(session['until']) or 0, session.horizon)
  put(key, {used = now, expires = session.expires, ['until'] = session['until'], address = session.address})
  local last = math.max(session.expires, session['until'])
  keep_until(key, last)
  redis.call('ZADD', P .. 'live:' .. session.user, session.expires, id)
  keep_until(P .. 'live:' .. session.user, last)
end
