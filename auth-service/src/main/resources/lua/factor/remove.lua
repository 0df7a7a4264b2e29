-- Removes the second factor. An admin's reset also ends the sessions, since a lost phone may hold some.
-- args:   id, version? (in the user's own call, of the account whose password was checked), mail? (see MailLimits.Terms)
-- result: {revoked}, or {error = not_found | conflict}
-- keys:   user:<id>; via remove_totp, end_all_sessions
-- uses:   outbox, losses, sessions, mail, credentials

local user = hash(P .. 'user:' .. a.id)
if not user then return {error = 'not_found'} end
if a.version and tonumber(user.version) ~= a.version then return {error = 'conflict'} end
remove_totp(a.id, user, a.version and 'user' or 'admin')
return {revoked = a.version and 0 or end_all_sessions(a.id, 'second_factor_reset')}
