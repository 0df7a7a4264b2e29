-- Deletes an account and its consents, and ends its sessions.
-- args:   id
-- result: {revoked}, or {error = not_found}
-- keys:   user:<id>, emails, links, deleted:<link>, users, consents:<user>, mail-links:<user>; via end_all_sessions, emit
-- uses:   outbox, losses, sessions

local user = hash(P .. 'user:' .. a.id)
if not user then return {error = 'not_found'} end
audit('user.deleted', {user = a.id})
local count = end_all_sessions(a.id, 'account_deleted')
emit('user.deleted', a.id, {})
if redis.call('HGET', P .. 'emails', user.email) == a.id then redis.call('HDEL', P .. 'emails', user.email) end
if user.link then
  redis.call('HDEL', P .. 'links', user.link)
  -- With no expiry, so that Redis does not evict it.
  redis.call('SET', P .. 'deleted:' .. user.link, a.now_ms)
end
redis.call('ZREM', P .. 'users', (user.listed or user.email) .. ' ' .. a.id)
redis.call('DEL', P .. 'user:' .. a.id, P .. 'consents:' .. a.id, P .. 'mail-links:' .. a.id)
return {revoked = count}
