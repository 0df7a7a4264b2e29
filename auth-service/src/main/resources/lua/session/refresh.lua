-- Spends a refresh token, and books an access token. A token that is reused after the grace period ends the session.
-- args:   id, secret (the token's digest), generation, client, address (empty to keep the stored one), grace_ms,
--         reuse_reason, repeatable? (a refresh that was never answered may be sent again), audiences? (JSON), idle,
--         token_lifetime, context_lifetime
-- result: {session, user}, or {error = refused | reused}
-- keys:   session:<id>; via is_usable, public_user, end_session, extend_session
-- uses:   outbox, losses, sessions, users

local key = P .. 'session:' .. a.id
local session = hash(key)
if not is_usable(a.id, session) or session.secret ~= a.secret or session.client ~= a.client then return {error = 'refused'} end
local user = public_user(session.user)
if not user or user.disabled == '1' then return {error = 'refused'} end

-- The generations spent within the grace period, each with the time of its first use.
local spent, in_grace = {}, false
for _, use in ipairs(cjson.decode(session.spent or '[]')) do
  if a.now_ms - use[2] < a.grace_ms then
    spent[#spent + 1] = use
    in_grace = in_grace or use[1] == a.generation
  end
end

-- A generation above the stored one is genuine: the store was set back by a failover or a backup.
if a.generation >= tonumber(session.generation) then
  spent[#spent + 1] = {a.generation, a.now_ms}
  if #spent > 16 then table.remove(spent, 1) end
  session.generation = a.generation + 1
  session.audiences = a.audiences or session.audiences
  put(key, {generation = session.generation, spent = cjson.encode(spent), audiences = a.audiences,
    unanswered = a.repeatable and session.generation or nil})
elseif not in_grace and a.repeatable and a.generation + 1 == tonumber(session.generation)
  and session.unanswered == session.generation then
  -- The refresh that spent this token got a 503, or its instance died, so nobody holds the successor.
  spent[#spent + 1] = {a.generation, a.now_ms}
  put(key, {spent = cjson.encode(spent)})
elseif not in_grace then
  -- RFC 9700 section 4.14.2: one of the two holders is a thief, and there is no telling which.
  actor_is('system', 'rescind')
  end_session(a.id, a.reuse_reason, false)
  return {error = 'reused'}
end
-- A client's server refreshes from its own address, which says nothing of the user.
if a.address ~= '' then session.address = a.address end
extend_session(a.id, session)
return {session = session, user = user}
