-- Removes the second factor. An admin's reset also ends the sessions, since a lost phone may hold some. So does an
-- admin's own removal where the role needs the factor, as any lost role does.
-- args:   id, version? (in the user's own call, of the account whose password was checked), admins_need_it?,
--         mail? (see MailLimits.Terms)
-- result: {revoked}, or {error = not_found | conflict}
-- keys:   user:<id>; via remove_totp, end_all_sessions
-- uses:   outbox, losses, sessions, mail, credentials

local user = hash(P .. 'user:' .. a.id)
if not user then return {error = 'not_found'} end
if a.version and tonumber(user.version) ~= a.version then return {error = 'conflict'} end
local had = remove_totp(a.id, user, a.version and 'user' or 'admin')
if not a.version then return {revoked = end_all_sessions(a.id, 'second_factor_reset')} end
local loses_role = had and a.admins_need_it and not loses_any('["admin"]', user.roles)
return {revoked = loses_role and end_all_sessions(a.id, 'role_removed') or 0}
