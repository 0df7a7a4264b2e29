-- Spends a link, sets a new password, and ends every session and every other link.
-- args:   id, digest, password (its hash), mail? (see MailLimits.Terms)
-- result: {revoked}, or {error = refused}
-- keys:   user:<id>, consents:<user>, mailed:<kind>:<recipient>; via find_link, public_user, remove_totp, emit_user,
--         set_password, end_all_sessions
-- uses:   outbox, losses, sessions, users, mail, credentials

if not find_link(a.id, 'reset', a.digest) then return {error = 'refused'} end
actor_is('user', a.id)
go_on_when_full()
local key, user = P .. 'user:' .. a.id, public_user(a.id)
-- Whoever made the account never showed that the address is theirs, so nothing that they set up may stay.
if user.address_unproven then
  remove_totp(a.id, user, 'user')
  for _, client in ipairs(redis.call('HKEYS', P .. 'consents:' .. a.id)) do audit('consent.withdrawn', {user = a.id, target = client}) end
  redis.call('DEL', P .. 'consents:' .. a.id)
  put(key, {owner = user.version + 1})
end
if user.verified_email ~= user.email then
  put(key, {verified_email = user.email})
  audit('email.verified', {user = a.id})
  emit_user('user.updated', a.id)
end
set_password(a.id, user, 'password.reset', 'user')
redis.call('DEL', P .. 'mailed:reset:' .. redis.sha1hex(user.email))
return {revoked = end_all_sessions(a.id, 'password_reset')}
