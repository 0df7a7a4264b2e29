-- Finds, updates or creates the account of a provider's subject. A removed role ends its sessions. The account stays
-- out of "emails", so no password leads to it.
-- args:   link, provider, name, email, listed (its name in the list of users), provided (JSON: the roles that the
--         provider gives now, in place of those that it gave before), id (for a new account), roles (JSON, for a new
--         account), issued_ms? (of the assertion)
-- result: the account, or {error = too_many_roles | logged_out}
-- keys:   links, users, deleted:<link>, user:<id>; via public_user, emit_user, end_all_sessions
-- uses:   outbox, losses, sessions, users

actor_is('provider', a.provider)
local id = redis.call('HGET', P .. 'links', a.link)
local old = id and public_user(id)
if old and old.email == a.email and old.name == a.name and old.provider == a.provider
  and (old.provided or '[]') == a.provided and not loses_any(a.provided, old.roles) then return old end
local before = old and old.roles or a.roles
local after = with_provided(before, old and old.provided or '[]', a.provided)
if not after then return {error = 'too_many_roles'} end
if old then
  redis.call('ZREM', P .. 'users', old.listed .. ' ' .. id)
else
  -- An assertion from before the account was deleted must not bring it back.
  local deleted = tonumber(redis.call('GET', P .. 'deleted:' .. a.link))
  if deleted and a.issued_ms and a.issued_ms <= deleted then return {error = 'logged_out'} end
  id = a.id
  put(P .. 'user:' .. id, {link = a.link, roles = a.roles, claims = '{}', disabled = '0', created = now, version = 1,
    logged_out_ms = deleted})
  redis.call('HSET', P .. 'links', a.link, id)
  redis.call('DEL', P .. 'deleted:' .. a.link)
end
put(P .. 'user:' .. id, {email = a.email, name = a.name, provider = a.provider, listed = a.listed, roles = after,
  provided = a.provided ~= (old and old.provided or '[]') and a.provided or nil})
redis.call('ZADD', P .. 'users', 0, a.listed .. ' ' .. id)
local user = emit_user(old and 'user.updated' or 'user.created', id)
local changes = {}
for _, name in ipairs(old and {'email', 'name', 'provider', 'roles'} or {}) do
  if user[name] ~= old[name] then changes[#changes + 1] = name end
end
audit(old and 'user.updated' or 'user.created',
  {user = id, changes = changes[1] and changes, roles = (not old or before ~= after) and after or nil})
if loses_any(before, after) then end_all_sessions(id, 'role_removed') end
return user
