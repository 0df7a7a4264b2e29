-- Forgets a user's consent to a client, and ends the user's grants to it.
-- args:   user, client, reason
-- result: {revoked}
-- keys:   consents:<user>, session:<id>; via relies_on_sessions_of, sessions_of, end_session
-- uses:   outbox, losses, sessions

if redis.call('HDEL', P .. 'consents:' .. a.user, a.client) == 1 then
  audit('consent.withdrawn', {user = a.user, target = a.client})
end
relies_on_sessions_of(a.user)
local count = 0
for _, id in ipairs(sessions_of(a.user)) do
  if redis.call('HGET', P .. 'session:' .. id, 'client') == a.client then count = count + end_session(id, a.reason, false) end
end
return {revoked = count}
