-- live:<user> scores sessions by when they expire; past:<user> scores ended and expired ones by their "until".

-- Past this many, the oldest are revoked by force and forgotten, which bounds the work of one script.
local MAX_PAST = 1000

local function is_live(session)
  return session ~= nil and not session.ended and tonumber(session.expires) > now
end

-- A session whose list was evicted is out of reach of "log out everywhere", so it is good for nothing more.
local function is_usable(id, session)
  return is_live(session) and redis.call('ZSCORE', P .. 'live:' .. session.user, id) ~= false
end

local function sessions_of(user, indexes)
  local ids = {}
  for _, index in ipairs(indexes or {'past:', 'live:'}) do
    for _, id in ipairs(redis.call('ZRANGE', P .. index .. user, 0, -1)) do ids[#ids + 1] = id end
  end
  return ids
end

local function relies_on_sessions_of(user)
  relies_on_list(tonumber(redis.call('HGET', P .. 'user:' .. user, 'created')))
end

-- An unexpired token whose session is missing shows a loss, even one that Redis's counters no longer do.
local function relies_on_sessions_after_loss(user)
  relies_on_sessions_of(user)
  local losses = out.losses
  if math.max(losses.lost_at or -1, losses.evicted_at or -1) < (losses.since or 0) then
    note_loss()
    losses.lost_at = now
  end
end

local function keep_until(key, instant)
  if redis.call('TTL', key) < instant + MARGIN - now then redis.call('EXPIRE', key, instant + MARGIN - now) end
end

local end_session
local visited = {}
-- The login under which a.keep was granted, or false if it is a login itself. Nil until is_kept has read it.
local kept_login

-- The caller's session, a.keep. A grant's tokens end with its login, so that login is kept with it, and so is a later
-- one in the same browser, whose logout must still end them.
local function is_kept(id)
  if not a.keep or id == a.keep then return a.keep ~= nil end
  if kept_login == nil then kept_login = redis.call('HGET', P .. 'session:' .. a.keep, 'parent') end
  if not kept_login then return false end
  if id == kept_login then return true end
  return string.find(redis.call('HGET', P .. 'session:' .. id, 'earlier') or '', kept_login, 1, true) ~= nil
end

-- Ends the grants made under a session, and the logins that it replaced in its browser ("earlier") with their grants.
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

-- Takes the session off the live list and tells of its end. It is kept, as "state", for as long as "last".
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

-- Returns how many live sessions it ended: this one, and those that depend on it.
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

-- For a session that a token proves and that the store has lost.
local function end_lost_session(id, user, reason, voluntary, horizon)
  revoke('session', id, user, reason, voluntary, math.max(horizon, now + a.span))
  return 1 + (user and end_dependents(user, id, nil, reason, voluntary) or 0)
end

-- Reaches past sessions too, since messages that they queued may still be waiting. Spares what is kept.
local function end_all_sessions(user, reason)
  relies_on_sessions_of(user)
  -- A provider may have issued assertions that have not been presented yet.
  if redis.call('HEXISTS', P .. 'user:' .. user, 'link') == 1 then
    redis.call('HSET', P .. 'user:' .. user, 'logged_out_ms', a.now_ms)
  end
  redis.call('ZREMRANGEBYSCORE', P .. 'past:' .. user, '-inf', now - MARGIN)
  local count = 0
  for _, id in ipairs(sessions_of(user)) do count = count + end_session(id, reason, false) end
  -- What is still listed as live has been evicted.
  for _, id in ipairs(redis.call('ZRANGEBYSCORE', P .. 'live:' .. user, now, '+inf')) do
    if not is_kept(id) then
      redis.call('ZREM', P .. 'live:' .. user, id)
      count = count + end_lost_session(id, user, reason, false, 0)
    end
  end
  return count
end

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

-- Restarts the idle time and makes room for a new access token, whose expiry it sets in the session it is given.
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
