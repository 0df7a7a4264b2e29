-- Notes that a session's user has just proved who they are again, and replaces its attributes.
-- args:   id, user, attributes (JSON)
-- result: false if the session has ended or is another user's, else true
-- keys:   session:<id>, user:<id>; via is_usable
-- uses:   outbox, losses, sessions

local session = hash(P .. 'session:' .. a.id)
if not is_usable(a.id, session) or session.user ~= a.user then return false end
-- A logout of any of the provider's sessions that vouched for this one must still find it.
local before, after = cjson.decode(session.attributes), cjson.decode(a.attributes)
local kept = 0
for id in pairs(after.upstream and before.upstream or {}) do
  kept = kept + 1
  if kept <= 16 then after.upstream[id] = true end
end
for id in pairs(after.providers and before.providers or {}) do after.providers[id] = true end
put(P .. 'session:' .. a.id, {authenticated_ms = a.now_ms, attributes = cjson.encode(after),
  otp = redis.call('HEXISTS', P .. 'user:' .. a.user, 'totp')})
return true
