-- Spends a link, and marks the address as its user's.
-- args:   id, digest
-- result: the account, or {error = refused}
-- keys:   mail-links:<user>, user:<id>; via find_link, emit_user
-- uses:   outbox, users, mail

local link = find_link(a.id, 'verification', a.digest)
if not link then return {error = 'refused'} end
actor_is('user', a.id)
redis.call('HSET', P .. 'user:' .. a.id, 'verified_email', redis.call('HGET', P .. 'user:' .. a.id, 'email'))
redis.call('HDEL', P .. 'mail-links:' .. a.id, link)
audit('email.verified', {user = a.id})
return emit_user('user.updated', a.id)
