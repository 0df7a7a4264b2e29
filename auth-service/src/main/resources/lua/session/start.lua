-- Starts a session, or joins or continues that of a credential, and books an access token. At the user's limit of
-- live sessions it ends an old one.
-- args:   id, user, version (of the account as the caller read it), client, secret (the refresh token's digest),
--         device, address, attributes (JSON), lifetime, idle, token_lifetime, context_lifetime, limit (live
--         sessions), daily_limit, network, pace (seconds between one network's logins past the daily limit), parent?
--         (the login under which a grant is made), by_consent? (the consent must still be there), earlier? (the login
--         that it replaces in a browser), credential_until?, credential_issued_ms?, once? (the credential may not be
--         shown again), group? (of the credential), leave? (a session that it has just joined, and that is revoked)
-- result: {session, user, joined?}, or {error = refused | limit}
-- keys:   session:<id>, consents:<user>, spent:<id>, paced:<user>:<network>, user:<id>, live:<user>, losses; via public_user,
--         is_usable, extend_session, sessions_of, count_issued, tidy_sessions, end_session, emit
-- uses:   outbox, losses, sessions, users

local user = public_user(a.user)
if not user or user.disabled == '1' or tonumber(user.version) ~= a.version then return {error = 'refused'} end
local parent = a.parent and hash(P .. 'session:' .. a.parent)
if a.parent and not (is_usable(a.parent, parent) and parent.user == a.user) then return {error = 'refused'} end
if a.by_consent and redis.call('HEXISTS', P .. 'consents:' .. a.user, a.client) == 0 then return {error = 'refused'} end

actor_is('user', a.user)

local function continue(id, session, joined)
  session.address = a.address
  extend_session(id, session)
  return {session = session, user = user, joined = joined}
end

-- The live session of the credential's group, if it can last as long as the credential.
local function session_to_join()
  for _, id in ipairs(sessions_of(a.user, {'live:'})) do
    local session = id ~= a.leave and redis.call('HGET', P .. 'session:' .. id, 'group') == a.group and hash(P .. 'session:' .. id)
    if session and is_live(session) and session.created + a.lifetime >= math.min(a.credential_until, now + a.token_lifetime) then
      return id, session
    end
  end
end

-- A credential that is shown again and again, as a SAML assertion is, has one session, and none once that has ended.
-- spent:<id> names that session. Release 0.1.0 wrote 1 there, and gave each credential a session of its own id.
if a.credential_until then
  local spent = P .. 'spent:' .. a.id
  local used_in = redis.call('GET', spent)
  if used_in == a.leave then used_in = false end
  local id = used_in and used_in ~= '1' and used_in or a.id
  local known = hash(P .. 'session:' .. id)
  if is_usable(id, known) and not a.once then return continue(id, known) end
  if known or used_in or a.credential_issued_ms <= (tonumber(user.logged_out_ms) or -1) then return {error = 'refused'} end
  local shared
  -- Only the store knows which session a credential joined. After a loss, an older one may have been logged out.
  if a.credential_issued_ms > 0 then
    count_issued(0)
    for _, at in ipairs(redis.call('HMGET', P .. 'losses', 'lost_at', 'evicted_at')) do
      if at and a.credential_issued_ms < at * 1000 then return {error = 'refused'} end
    end
    id, shared = session_to_join()
  end
  redis.call('SET', spent, shared and id or a.id, 'EX', math.max(1, a.credential_until + MARGIN - now))
  if shared then
    count_issued(1)
    shared.deadline = math.max(tonumber(shared.deadline), math.min(a.credential_until, shared.created + a.lifetime))
    put(P .. 'session:' .. id, {deadline = shared.deadline})
    return continue(id, shared, true)
  end
  a.lifetime = math.min(a.lifetime, a.credential_until - now)
end
-- Past the daily limit each network is slowed on its own, so a loop elsewhere cannot keep the owner out. A provider
-- vouches for each credential, so those are not slowed.
local today = math.floor(now / 86400)
local started = tonumber(user.started_on) == today and tonumber(user.started) or 0
if not a.credential_until and started >= a.daily_limit
  and not redis.call('SET', P .. 'paced:' .. a.user .. ':' .. a.network, 1, 'NX', 'EX', a.pace) then
  return {error = 'limit'}
end

-- The logins that this one replaces in its browser, as far as they or their grants are live. Its logout ends them too.
local function replaced()
  local owners, kept = {[a.earlier] = true}, {}
  for _, id in ipairs(cjson.decode(redis.call('HGET', P .. 'session:' .. a.earlier, 'earlier') or '[]')) do owners[id] = true end
  for _, id in ipairs(sessions_of(a.user, {'live:'})) do
    local owner = redis.call('HGET', P .. 'session:' .. id, 'parent') or id
    if owners[owner] then owners[owner], kept[#kept + 1] = nil, owner end
  end
  return #kept > 0 and cjson.encode(kept) or nil
end

-- This is the first write and go_on_when_full has not been called, so a full Redis refuses the login as a whole.
local session = {user = a.user, client = a.client, parent = a.parent, device = a.device, address = a.address,
  attributes = a.attributes, secret = a.secret, generation = 0, created = now, created_ms = a.now_ms, deadline = now + a.lifetime,
  earlier = a.earlier and replaced(), group = a.group}
-- PasswordCheck has asked for a code, since adding a second factor changes the version that was compared above.
if parent then session.otp = parent.otp else session.otp = user.has_totp end
put(P .. 'session:' .. a.id, session)
count_issued(1)
put(P .. 'user:' .. a.user, {started_on = today, started = started + 1})
if parent then redis.call('HSET', P .. 'session:' .. a.parent, 'has_grants', 1) end

tidy_sessions(a.user)
local live = P .. 'live:' .. a.user
while redis.call('ZCARD', live) >= a.limit do
  -- The oldest of the client that holds the most, so that one app cannot log the user out of their devices.
  local candidates, held = {}, {[a.client] = 1}
  for _, id in ipairs(redis.call('ZRANGE', live, 0, -1)) do
    local found = redis.call('HMGET', P .. 'session:' .. id, 'client', 'created_ms')
    local client = found[1] or ''
    held[client] = (held[client] or 0) + 1
    if id ~= a.parent then candidates[#candidates + 1] = {id = id, client = client, created = tonumber(found[2]) or 0} end
  end
  local oldest, since, most = nil, 0, 0
  for _, other in ipairs(candidates) do
    local count = held[other.client]
    if count > most or (count == most and other.created < since) then oldest, since, most = other.id, other.created, count end
  end
  if not oldest then break end
  end_session(oldest, 'displaced', true)
  redis.call('ZREM', live, oldest)
end

extend_session(a.id, session)
emit('session.started', a.user, {session_id = a.id, client_id = a.client, device = a.device, address = a.address})
audit('session.started', {user = a.user, target = a.id, client_id = a.client})
return {session = session, user = user}
