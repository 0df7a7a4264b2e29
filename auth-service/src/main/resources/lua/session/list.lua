-- Reads one session, or all of a user's, as far as they are live.
-- args:   id?, user?
-- result: a list of sessions
-- keys:   live:<user>, session:<id>
-- uses:   outbox, losses, sessions

local found = {}
for _, id in ipairs(a.id and {a.id} or redis.call('ZRANGE', P .. 'live:' .. a.user, 0, -1)) do
  local session = hash(P .. 'session:' .. id)
  if is_live(session) then
    session.id = id
    found[#found + 1] = session
  end
end
return found
