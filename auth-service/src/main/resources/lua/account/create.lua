-- Creates a local account.
-- args:   id, email, password? (its hash), roles? (JSON), claims? (JSON), disabled?, verified? (each '0' or '1'),
--         first_admin?, signed_up?
-- result: the account, or {error = taken}
-- keys:   first-admins, emails, user:<id>, users; via emit_user
-- uses:   outbox, users

-- The first admin is made once for each address, so that a restart brings back no deleted admin.
if a.first_admin then
  if redis.call('SISMEMBER', P .. 'first-admins', a.email) == 1 then return {error = 'taken'} end
  redis.call('SADD', P .. 'first-admins', a.email)
end
if redis.call('HSETNX', P .. 'emails', a.email, a.id) == 0 then return {error = 'taken'} end
put(P .. 'user:' .. a.id, {email = a.email, password = a.password, roles = a.roles or '["user"]',
  claims = a.claims or '{}', disabled = a.disabled or '0', created = now, version = 1,
  verified_email = a.verified == '1' and a.email or nil, vouched = not a.signed_up and 1 or nil})
redis.call('ZADD', P .. 'users', 0, a.email .. ' ' .. a.id)
if a.signed_up then actor_is('user', a.id) end
audit('user.created', {user = a.id, roles = a.roles})
return emit_user('user.created', a.id)
