-- Changes an account. Disabling it, a new password or a removed role ends its sessions.
-- args:   id, roles? (JSON), claims? (JSON), disabled?, verified? (each '0' or '1'), password? (its hash), version?
--         (in the user's own change of password, that of the old one), keep? (with version, the session to spare),
--         mail? (see MailLimits.Terms)
-- result: {revoked, user, reason?}, or {error = not_found | conflict | linked | too_many_roles}
-- keys:   user:<id>, session:<id>; via emit_user, end_links, set_password, end_all_sessions, public_user
-- uses:   outbox, losses, sessions, users, mail, credentials

local key = P .. 'user:' .. a.id
local user = hash(key)
if not user then return {error = 'not_found'} end
if a.version and (tonumber(user.version) ~= a.version or not is_live(hash(P .. 'session:' .. a.keep))) then
  return {error = 'conflict'}
end
if a.password and user.link then return {error = 'linked'} end
if a.roles and user.provided and not with_provided(a.roles, '[]', user.provided) then return {error = 'too_many_roles'} end
local reason
if a.roles and loses_any(user.roles, a.roles) then reason = 'role_removed' end
if a.password then reason = a.keep and 'password_changed' or 'password_reset' end
if a.disabled == '1' then reason = 'account_disabled' end
if reason then go_on_when_full() end
if a.roles or a.claims or a.disabled or a.verified then
  put(key, {roles = a.roles, claims = a.claims, disabled = a.disabled,
    verified_email = a.verified and (a.verified == '1' and user.email or '')})
  local after, changes = emit_user('user.updated', a.id), {}
  for _, name in ipairs({'roles', 'claims', 'verified_email'}) do
    if (after[name] or '') ~= (user[name] or '') then changes[#changes + 1] = name == 'verified_email' and 'email_verified' or name end
  end
  if #changes > 0 then audit('user.updated', {user = a.id, changes = changes, roles = after.roles ~= user.roles and after.roles or nil}) end
  if after.disabled ~= user.disabled then audit(after.disabled == '1' and 'user.disabled' or 'user.enabled', {user = a.id}) end
end
if a.disabled == '1' then end_links(a.id, user.email) end
if a.password then set_password(a.id, user, 'password.changed', a.keep and 'user' or 'admin') end
return {revoked = reason and end_all_sessions(a.id, reason) or 0, reason = reason, user = public_user(a.id)}
