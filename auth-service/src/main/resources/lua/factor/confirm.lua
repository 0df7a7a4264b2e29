-- Turns the second factor on, and ends the other sessions, which began without it.
-- args:   id, keep (the caller's session), secret (sealed, as the caller read it), step?, attempts, window, recovery
--         (the codes' digests, each followed by a space), mail? (see MailLimits.Terms)
-- result: {revoked}, {retry_after}, or {error = conflict | refused}
-- keys:   user:<id>, session:<id>; via judge_code, emit, tell_owner, end_all_sessions
-- uses:   outbox, losses, sessions, mail, credentials

local key = P .. 'user:' .. a.id
local user = hash(key)
if not user or user.totp_pending ~= a.secret or not is_live(hash(P .. 'session:' .. a.keep)) then return {error = 'conflict'} end
local refusal = judge_code(a.id, user)
if refusal then return refusal end
-- The new version stops a login that has checked the password alone and is about to start its session.
put(key, {totp = a.secret, recovery = a.recovery, version = user.version + 1})
redis.call('HDEL', key, 'totp_pending', 'totp_pending_until')
put(P .. 'session:' .. a.keep, {otp = 1})
emit('credential.changed', a.id, {credential = 'totp', change = 'create', by = 'user'})
audit('totp.added', {user = a.id})
tell_owner('totp_added', a.id, user.email)
return {revoked = end_all_sessions(a.id, 'second_factor_added')}
