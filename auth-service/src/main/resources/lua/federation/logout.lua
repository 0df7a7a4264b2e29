-- uses: outbox, losses, sessions
-- Spares logins made after the provider signed its token, so that a replay of it ends nothing new.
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
