-- Gives a client's grant tag: the id on which every token that users granted to it depends. The tag is kept as an API
-- key that nobody can present, so it is revoked and written back as keys are.
-- args:   id, record (the client as the caller read it), fresh (the tag to use if there is none), span
-- result: the tag, or nil if the client is gone, changed or disabled
-- keys:   client:<id>, api-key:<id>, api-key-sessions, losses

local record = redis.call('GET', P .. 'client:' .. a.id)
if record ~= a.record or cjson.decode(record).disabled then return nil end
local id = 'grants:' .. a.id
local tag = hash(P .. 'api-key:' .. id)
if not tag then
  tag = {client = a.id, session = a.fresh, ['until'] = 0}
  redis.call('HSET', P .. 'api-key-sessions', a.fresh, id)
  -- Counted as lib/losses.lua does, since a store that loses the tag cannot revoke it.
  redis.call('HINCRBY', P .. 'losses', 'issued', 1)
end
if tonumber(tag['until']) < now + a.span + 10 then
  tag['until'] = now + a.span + 60
  put(P .. 'api-key:' .. id, tag)
end
return tag.session
