-- uses: outbox, losses, sessions
local found = {}
for _, id in ipairs(a.id and {a.id} or redis.call('ZRANGE', P .. 'live:' .. a.user, 0, -1)) do
  local session = hash(P .. 'session:' .. id)
  if is_live(session) then
    session.id = id
    found[#found + 1] = session
  end
end
return found
