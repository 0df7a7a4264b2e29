-- Spends a code or a recovery code at a login. The latter is too long to guess, so it works while codes are locked.
-- args:   id, recovery? (its digest), secret? (sealed, as the caller read it), step?, attempts?, window?
-- result: {}, {retry_after}, or {error = refused}
-- keys:   user:<id>; via judge_code
-- uses:   outbox, mail, credentials

local key = P .. 'user:' .. a.id
local user = hash(key)
if not user or not user.totp then return {error = 'refused'} end
if not a.recovery then return user.totp ~= a.secret and {error = 'refused'} or judge_code(a.id, user) or {} end
local from, to = string.find(user.recovery, a.recovery .. ' ', 1, true)
if not from then return {error = 'refused'} end
put(key, {recovery = string.sub(user.recovery, 1, from - 1) .. string.sub(user.recovery, to + 1)})
redis.call('HDEL', key, 'totp_failures', 'totp_locked_until')
actor_is('user', a.id)
audit('recovery_code.used', {user = a.id})
return {}
