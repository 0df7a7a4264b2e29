-- uses: outbox, losses, sessions
local session = hash(P .. 'session:' .. a.id)
if not session and a.horizon then
  return {revoked = end_lost_session(a.id, a.user, a.reason, a.voluntary, a.horizon)}
end
-- A genuine refresh token of an unknown session: that has long expired, unless the shard has lost data.
if not session and a.secret then
  relies_on_list()
  local lost = out.losses.lost_at or out.losses.evicted_at
  out.losses = nil
  if lost then return {revoked = end_lost_session(a.id, nil, a.reason, a.voluntary, 0)} end
end
if not session or (a.secret and session.secret ~= a.secret) or (not a.secret and session.user ~= a.user) then
  return {error = 'not_found'}
end
if a.client and session.client ~= a.client then return {error = 'other_client'} end
if session.earlier then relies_on_sessions_of(session.user) end
return {revoked = end_session(a.id, a.reason, a.voluntary)}
