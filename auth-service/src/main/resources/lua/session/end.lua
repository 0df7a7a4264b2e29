-- Ends one session, and what depends on it. The caller names its owner or shows its refresh token.
-- args:   id, reason, voluntary, user?, secret? (the refresh token's digest), client? (which must be the session's),
--         horizon? (of an access token that proves the session), proven? (an ID token proves it), browser? (it came
--         as a cookie, and so may have stood for earlier logins that only it listed)
-- result: {revoked}, or {error = not_found | other_client}
-- keys:   session:<id>, user:<id>; via relies_on_sessions_after_loss, end_lost_session, relies_on_list,
--         relies_on_sessions_of, end_session
-- uses:   outbox, losses, sessions

local session = hash(P .. 'session:' .. a.id)
if not session and a.horizon then
  if a.browser then relies_on_sessions_after_loss(a.user) end
  return {revoked = end_lost_session(a.id, a.user, a.reason, a.voluntary, a.horizon)}
end
-- A genuine refresh token or ID token of an unknown session: that has long expired, unless the shard has lost data.
if not session and (a.secret or a.proven) then
  relies_on_list()
  local lost = out.losses.lost_at or out.losses.evicted_at
  if not (lost and a.browser) then out.losses = nil end
  if lost then return {revoked = end_lost_session(a.id, nil, a.reason, a.voluntary, 0)} end
elseif not session and redis.call('EXISTS', P .. 'user:' .. a.user) == 1 then
  -- An id alone proves nothing, so it is not revoked; but "no such session" may be untrue.
  relies_on_sessions_of(a.user)
end
if not session or (a.secret and session.secret ~= a.secret) or (not a.secret and session.user ~= a.user) then
  return {error = 'not_found'}
end
if a.client and session.client ~= a.client then return {error = 'other_client'} end
if session.earlier then relies_on_sessions_of(session.user) end
return {revoked = end_session(a.id, a.reason, a.voluntary)}
