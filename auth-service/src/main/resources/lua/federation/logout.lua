-- Ends the logins under one session of a provider, or else all of the subject's up to issued_at. Later logins are
-- spared, so that a replayed logout token ends nothing new.
-- args:   link (empty if the subject is unknown), session?, issued_at (of the logout token), since (when the provider
--         was registered), provider, reason
-- result: {revoked}
-- keys:   links, session:<id>; via relies_on_list, relies_on_sessions_of, sessions_of, end_session
-- uses:   outbox, losses, sessions

actor_is('provider', a.provider)
local user = redis.call('HGET', P .. 'links', a.link)
if not user then
  -- With no link, the note of the provider's session was not found, and Redis may evict that one.
  relies_on_list(a.since, a.link ~= '')
  return {revoked = 0}
end
relies_on_sessions_of(user)
local count = 0
for _, id in ipairs(sessions_of(user)) do
  local login = cjson.decode(redis.call('HGET', P .. 'session:' .. id, 'attributes') or '{}')
  if login.upstream and (login.upstream[a.session or ''] or (not a.session and login.upstream_at <= a.issued_at)) then
    count = count + end_session(id, a.reason, false)
  end
end
return {revoked = count}
